/* compare.h - whether a field has the value that a condition or where= asks for. */
#ifndef DS_FIELDS_COMPARE_H
#define DS_FIELDS_COMPARE_H

#include <stdbool.h>

#include "fields/field.h"
#include "value/money.h"

/* Case does not count, and amounts are compared as amounts: 2 is 2.00. A code, such as a SKU or
 * anything with a leading zero, is no amount. */
bool ds_field_has_value(ds_field field, const char *value, const char *wanted,
                        const ds_price_style *style);

#endif
