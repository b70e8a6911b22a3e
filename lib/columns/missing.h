/* missing.h - asks for what a label cannot do without, and about what it must not leave off. */
#ifndef DS_COLUMNS_MISSING_H
#define DS_COLUMNS_MISSING_H

#include <stdbool.h>

#include "columns/columns.h"
#include "columns/required.h"

/* To be used once every field is matched. */
bool ds_columns_check_missing(const ds_columns *columns, const ds_column_hints *hints,
                              const ds_report *report, ds_error *err);

#endif
