/* model_sources.h - where the models' figures come from. */
#ifndef DS_PRINTER_MODEL_SOURCES_H
#define DS_PRINTER_MODEL_SOURCES_H

typedef enum {
    DS_BASIS_GENERIC, /* stands for no one printer */
    DS_BASIS_MAKER,   /* the maker's own driver or manual */
    DS_BASIS_OTHERS,  /* another driver's table, or a data sheet as others quote it */
    DS_BASIS_ASSUMED, /* nothing gives the head's width, so it is that of the generic model */
} ds_basis;

/* What gives a model's language, resolution and width of head. */
typedef enum {
    DS_SRC_GENERIC = 1,
    DS_SRC_BROTHER,
    DS_SRC_DYMO,
    DS_SRC_STAR,
    DS_SRC_TSC,
    DS_SRC_BROTHER_QL,
    DS_SRC_ENCODER,
    DS_SRC_ESCPOS_DB,
    DS_SRC_LABELMANAGER,
    DS_SRC_NIIMBLUE,
    DS_SRC_PARTDB,
    DS_SRC_PHOMYMO,
    DS_SRC_QUOTED,
    DS_SRC_ZEBRA_MAC,
    DS_SRC_ZJ58,
    DS_SRC_LPRINT,
    DS_SRC_OWNERS,
    DS_SRC_TSPL_CUPS,
    DS_SRC_NONE,
    DS_SRC_END,
} ds_source_key;

typedef struct {
    ds_basis basis;
    const char *title;
} ds_model_source;

extern const ds_model_source ds_model_sources[DS_SRC_END];

/* "generic", "maker", "others" or "assumed". */
const char *ds_basis_name(ds_basis basis);

#endif
