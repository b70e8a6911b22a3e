/* match.h - the one matcher from a table's columns to the fields.
 *
 * A column claims a field by a known export's signature, by its heading and by its cells. Each
 * field then has a contest of its claims, in the order of the table of fields. */
#ifndef DS_COLUMNS_MATCH_H
#define DS_COLUMNS_MATCH_H

#include <stdbool.h>

#include "columns/columns.h"

/* The headings must have been found. Decides each field's columns, or says which option would. */
bool ds_columns_match(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                      const ds_report *report, ds_error *err);

#endif
