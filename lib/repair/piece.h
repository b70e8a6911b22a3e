/* piece.h - one label of a page: placed so that its symbols scan, reduced and repaired. */
#ifndef DS_REPAIR_PIECE_H
#define DS_REPAIR_PIECE_H

#include <stdbool.h>

#include "page/context.h"

typedef struct {
    ds_box box;
    int number;
    const ds_label_grid *grid_before;
} ds_page_piece;

/* Adds it to the plan, and hands its sheet to the sink. */
bool ds_piece_print(ds_page_context *ctx, const ds_page *page, const ds_page_piece *piece,
                    const ds_report *report, ds_error *err);

#endif
