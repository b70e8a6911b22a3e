/* column_uses.h - lists what becomes of each column of the maker's table. */
#ifndef DS_MERGE_COLUMN_USES_H
#define DS_MERGE_COLUMN_USES_H

#include <stdbool.h>

#include "merge/maker.h"

/* Adds each column to the plan, and sets is_shown for those that the labels have a use for. */
bool ds_column_uses_list(const ds_maker *maker, ds_merge_plan *plan, bool is_shown[DS_MOST_COLUMNS],
                         ds_error *err);

/* Warns if rows that differ in their names or codes all give the same label. */
void ds_column_uses_check_alike(const ds_maker *maker, ds_products *products,
                                const bool is_shown[DS_MOST_COLUMNS], const ds_report *report);

#endif
