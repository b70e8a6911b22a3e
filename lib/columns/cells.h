/* cells.h - a cell of the current row, read as its field's type. */
#ifndef DS_COLUMNS_CELLS_H
#define DS_COLUMNS_CELLS_H

#include <stdbool.h>

#include "columns/columns.h"

enum { DS_CELL_ROOM = 128 };

/* 0 if the cell has none. It serves to compare columns, and not to print. */
ds_decimal ds_cell_amount(const ds_columns *columns, const ds_rows *rows, int column);

/* A size with the unit that a bare number has in its heading or in the column of units. It is
 * written to `room` if need be. */
const char *ds_size_cell(const ds_columns *columns, const ds_rows *rows, int column, bool as_value,
                         char room[DS_CELL_ROOM]);

/* Whether it is empty, a placeholder or, for a type in which that means none, zero. */
bool ds_cell_is_blank(const ds_rows *rows, int column, ds_field_type type);

/* For two cells that are not blank. */
bool ds_cells_differ(const ds_columns *columns, const ds_rows *rows, ds_field_type type, int one,
                     int other);

#endif
