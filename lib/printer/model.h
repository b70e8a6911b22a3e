/* model.h - the printers that dotsnap knows. */
#ifndef DS_PRINTER_MODEL_H
#define DS_PRINTER_MODEL_H

#include <stdbool.h>

#include "printer/language.h"

enum {
    DS_RECEIPTS = 1 << 0, /* prints on plain rolls rather than on labels */
    DS_CUTTER = 1 << 1,
};

struct ds_model {
    const char *name;
    const char *maker;
    const char *title;
    const ds_language *language;
    ds_pitch pitch;
    int head_dots;
    int widest_paper_mm;
    const char *media; /* the default */
    unsigned traits;
};

/* The first is the default. */
extern const ds_model ds_models[];
extern const int ds_model_count;

bool ds_model_find(const char *name, const ds_model **model, ds_error *err);

#endif
