/* labelary_wish.h - what a request to Labelary's routes asks for, from its path and its headers. */
#ifndef DS_WORKER_LABELARY_WISH_H
#define DS_WORKER_LABELARY_WISH_H

#include "base/sheet.h"
#include "worker/label_pages.h"
#include "json/wire.h"

typedef struct {
    ds_stock stock;
    int index; /* from 0, or -1 for all labels */
    enum { WISH_PNG, WISH_PDF, WISH_JSON } format;
    int turns;
    bool is_grey, lints;
    label_pages pages; /* with no file yet */
} labelary_wish;

/* The ask has "density", "size" and "index" as the path spells them, "type", and "headers". */
bool labelary_wish_read(const json_t *ask, labelary_wish *wish, ds_error *err);

#endif
