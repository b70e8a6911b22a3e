/* heading_row.h - finds a table's headings, which may take two rows or stand under a title. */
#ifndef DS_COLUMNS_HEADING_ROW_H
#define DS_COLUMNS_HEADING_ROW_H

#include "columns/columns.h"
#include <stdbool.h>

/* columns->heading_row stays 0 if there are none. */
bool ds_columns_find_headings(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                              ds_error *err);

#endif
