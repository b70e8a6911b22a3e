/* model.h - what is known of one printer. */
#ifndef DS_PRINTER_MODEL_H
#define DS_PRINTER_MODEL_H

#include <stdbool.h>

#include "printer/language.h"
#include "printer/model_sources.h"

enum {
    DS_RECEIPTS = 1 << 0, /* prints on plain rolls rather than on labels */
    DS_CUTTER = 1 << 1,
    DS_DIRECT_ONLY = 1 << 2, /* has no place for a ribbon, though its language knows of them */
    DS_NEVER_ASKED = 1 << 3, /* takes a question about its status amiss */
    DS_NO_PAUSES = 1 << 4,   /* may drop a label that comes seconds after the one before */
    DS_TAPE = 1 << 5,        /* prints along narrow tapes, which are its model's rolls */
    DS_ONLY_HEARD = 1 << 6,  /* knows no question, but tells unasked how each label goes */
    DS_READ_ALONG = 1 << 7,  /* its labels are narrow, and read along the feed */
    DS_ROLL_UNTOLD = 1 << 8, /* what it says of its roll means nothing, though its language tells */

    /* This bit and those above it are each language's own. */
    DS_DIALECT = 1 << 16,
};

struct ds_model {
    const char *name;
    const char *maker;
    const char *title;
    ds_source_key source;
    const ds_language *language;
    ds_pitch pitch;
    int head_dots;
    int widest_paper_mm;
    const char *media; /* the default */
    unsigned traits;
    /* IEEE 1284, or NULL if it is not known. Without a CMD, it gets the language's. */
    const char *device_id;
    int dots_at_58mm; /* what a wider receipt printer reaches of such paper, if that is known */
    int least_rows, most_rows; /* of a label, if the printer has limits of its own */
    const ds_roll *rolls;      /* if they are not those of its language */
    int cutter_rows;           /* from the head to the cutter, if the job must feed that itself */
};

/* When it is asked. */
static inline bool ds_model_tells_roll(const ds_model *model)
{
    return model->language->tells_roll && !(model->traits & (DS_ONLY_HEARD | DS_ROLL_UNTOLD));
}

/* NULL if it takes any size. */
static inline const ds_roll *ds_model_rolls(const ds_model *model)
{
    return model->rolls ? model->rolls : model->language->rolls;
}

#endif
