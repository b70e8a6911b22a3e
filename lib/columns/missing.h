/* missing.h - asks for what a label cannot do without, and about what it must not leave off. */
#ifndef DS_COLUMNS_MISSING_H
#define DS_COLUMNS_MISSING_H

#include <stdbool.h>

#include "columns/columns.h"

/* Whether the template shows a name, a price or a barcode, and a label is not whole without it: a
 * pallet has an SSCC and no barcode. */
bool ds_field_is_required(const ds_field_uses *uses, ds_field field);

/* To be used once every field is matched. */
bool ds_columns_check_missing(const ds_columns *columns, const ds_column_hints *hints,
                              const ds_report *report, ds_error *err);

#endif
