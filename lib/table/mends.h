/* mends.h - cells that the user has corrected without changing the file. */
#ifndef DS_TABLE_MENDS_H
#define DS_TABLE_MENDS_H

#include <stdbool.h>

#include "table/rows.h"

/* Reads a cell's address, such as C12, and gives what follows it; NULL if it is none. */
const char *ds_cell_address_read(const char *text, int *row, int *column);

/* `text` has a line such as "C12:1.99" for each cell, or is NULL. A vertical tab in one is a
 * line break. A corrected row loses the empty cells that it has beyond the table's `columns`. Any
 * earlier mends are taken back. */
bool ds_rows_mend(ds_rows *rows, const char *text, int columns, ds_error *err);

#endif
