/* remarks.h - a column of notes, which no label shows, may change what a row's label should say. */
#ifndef DS_COLUMNS_REMARKS_H
#define DS_COLUMNS_REMARKS_H

#include "columns/columns.h"
#include "columns/required.h"

/* To be used once every field is matched. Refuses the first such note of each column. */
void ds_remarks_check(const ds_columns *columns, ds_rows *rows, const ds_field_uses *uses,
                      const ds_report *report);

#endif
