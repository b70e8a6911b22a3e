/* first_row.h - whether the first row of a list of bare words is a heading or a label. */
#ifndef DS_COLUMNS_FIRST_ROW_H
#define DS_COLUMNS_FIRST_ROW_H

#include <stdbool.h>

#include "columns/columns.h"

/* Whether the cell is a word such as "Name" or "Room", which heads what is labelled. */
bool ds_names_a_kind(const char *cell);

/* The same, or a heading of dates, QR codes or people. */
bool ds_heads_a_list(const char *cell);

/* For a list in which no headings were found. It takes two signs to leave the row off: a word that
 * heads columns, and codes below it. Codes alone raise the question. So does any row that is not
 * like another, above several columns, or on a panel, where a mistake moves every name. */
bool ds_first_row_weigh(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                        const ds_report *report, ds_error *err);

#endif
