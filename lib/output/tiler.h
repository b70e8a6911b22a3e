/* tiler.h - several sheets side by side on one: number-up, or a roll with labels across. */
#ifndef DS_OUTPUT_TILER_H
#define DS_OUTPUT_TILER_H

#include <stdbool.h>

#include "base/sheet.h"

typedef struct {
    const ds_sink *next;
    int columns, rows;
    int step_x, step_y; /* from one cell to the next, in dots */
    int width, height;  /* of the whole; a height of 0 follows the sheets */
    bool cells_are_labels;

    /* The rest starts as zeros. */
    ds_sheet sheet;
    int filled;
} ds_tiler;

/* The `take` of a sink whose context is a ds_tiler. Each copy takes a cell. */
bool ds_tiler_take(void *context, ds_sheet *sheet, ds_error *err);

/* Hands on a sheet that is part filled, if `send`, and frees it. */
bool ds_tiler_end(ds_tiler *tiler, bool send, ds_error *err);

#endif
