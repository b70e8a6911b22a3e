/* row_plan.h - plans a label for each row of a table. Every row is checked before any is drawn. */
#ifndef DS_MERGE_ROW_PLAN_H
#define DS_MERGE_ROW_PLAN_H

#include <stdbool.h>

#include "input/content.h"
#include "merge/maker.h"
#include "merge/tally.h"

/* The maker's template must be loaded, and `errors` may hold its errors. The products are opened,
 * and become the maker's values; close them whatever happens. */
void ds_rows_plan(ds_maker *maker, const ds_content *table, ds_products *products, ds_tally *tally,
                  ds_merge_plan *plan, ds_errors *errors);

/* After a plan that has succeeded: lays these rows out anew, and checks them against each other.
 * Their steps follow all others in the index, and their labels the plan's, whose count grows. */
bool ds_rows_plan_again(ds_maker *maker, ds_products *products, const ds_row_mark *rows, int count,
                        int64_t *labels, const ds_report *report, ds_error *err);

#endif
