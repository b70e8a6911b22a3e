/* panel_shape.h - whether a table has a row for each port, or for each panel. */
#ifndef DS_COLUMNS_PANEL_SHAPE_H
#define DS_COLUMNS_PANEL_SHAPE_H

#include <stdbool.h>

#include "columns/columns.h"

/* Starts as {0}. */
typedef struct {
    bool has_panel_rows;
    bool is_measure[DS_MOST_COLUMNS]; /* it says how the ports lie, as their pitch does */
} ds_panel_shape;

/* Fails with a question where the table may be either. Needs columns->filled. */
bool ds_panel_shape_find(ds_panel_shape *shape, const ds_columns *columns, ds_rows *rows,
                         const ds_options *options, ds_error *err);

#endif
