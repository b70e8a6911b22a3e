/* panel.h - a table with a row for each port of a panel. */
#ifndef DS_COLUMNS_PANEL_H
#define DS_COLUMNS_PANEL_H

#include <stdbool.h>

#include "columns/columns.h"

/* For a template of ports, turns such a table into a row of names for each panel. They go by a
 * column of port numbers if there is one, and else by their rows. The first panel is row 1, and the
 * others follow the table's last row, so that a correction is never taken for a port's. */
bool ds_panel_gather(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                     const char *scratch_folder, const ds_report *report, ds_error *err);

int ds_panel_last_row(const ds_columns *columns, ds_rows *rows);

#endif
