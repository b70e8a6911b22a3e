/* symbology.h - the kinds of symbol, and what their standards say of each. */
#ifndef DS_SYMBOL_SYMBOLOGY_H
#define DS_SYMBOL_SYMBOLOGY_H

#include <stdbool.h>

#include "base/error.h"

/* AUTO, ISBN, ISSN and ISMN can be asked for; the symbol that results is of another kind. */
typedef enum {
    DS_AUTO,
    DS_EAN13,
    DS_EAN8,
    DS_UPCA,
    DS_UPCE,
    DS_ISBN,
    DS_ISSN,
    DS_ISMN,
    DS_CODE128,
    DS_GS1_128,
    DS_ITF14,
    DS_ITF,
    DS_CODE39,
    DS_CODE93,
    DS_CODABAR,
    DS_DATABAR,
    DS_DATABAR_EXPANDED,
    DS_QR,
    DS_DATAMATRIX,
    DS_GS1_DATAMATRIX,
    DS_GS1_LINK,
    DS_PDF417,
    DS_AZTEC,
    DS_SYMBOLOGY_COUNT,

    /* Only a ZPL program can ask for these, and they are never looked for on a page. */
    DS_ADDON = DS_SYMBOLOGY_COUNT,
    DS_CODE11,
    DS_INDUSTRIAL_2_OF_5,
    DS_STANDARD_2_OF_5,
    DS_MSI,
    DS_PLESSEY,
    DS_DATABAR_LIMITED,
    DS_DATABAR_STACKED,
    DS_COMPOSITE,
    DS_CODE49,
    DS_CODABLOCK,
    DS_MICRO_PDF417,
    DS_POSTNET,
    DS_PLANET,
    DS_INTELLIGENT_MAIL,
    DS_MAXICODE
} ds_symbology;

typedef enum {
    DS_SHAPE_RETAIL,    /* EAN/UPC */
    DS_SHAPE_MODULAR,   /* elements of one or more modules */
    DS_SHAPE_TWO_WIDTH, /* narrow and wide elements */
    DS_SHAPE_MATRIX,    /* square modules */
    DS_SHAPE_STACKED,   /* rows that are taller than a module is wide */
} ds_shape;

/* The least EAN/UPC module without the on-demand allowance. */
enum { DS_RETAIL_80_PERCENT_UM = 264 };

typedef struct {
    const char *name;  /* in options and tags */
    const char *title; /* in messages */
    ds_shape shape;
    int min_um, nominal_um, max_um; /* module width */
    int quiet_left, quiet_right;    /* in modules; all round a grid */
    int height_um;                  /* of the bars, at the nominal module width */
} ds_symbology_spec;

const ds_symbology_spec *ds_symbology_get(ds_symbology symbology);

static inline bool ds_symbology_takes_gtin(ds_symbology symbology)
{
    return symbology <= DS_ISMN || symbology == DS_ITF14 || symbology == DS_DATABAR ||
           symbology == DS_GS1_LINK;
}

bool ds_symbology_parse(const char *name, ds_symbology *symbology, ds_error *err);

#endif
