/* panel.h - a table with a row for each port of a panel. */
#ifndef DS_COLUMNS_PANEL_H
#define DS_COLUMNS_PANEL_H

#include <stdbool.h>

#include "columns/columns.h"

/* For a template of ports, turns such a table into one row with all the names. They go by a column
 * of port numbers if there is one, and else by their rows. */
bool ds_panel_gather(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                     const char *scratch_folder, ds_error *err);

#endif
