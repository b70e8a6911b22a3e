/* compare.h - whether a field has the value that a condition or where= asks for. */
#ifndef DS_SHOP_COMPARE_H
#define DS_SHOP_COMPARE_H

#include <stdbool.h>

#include "value/money.h"

/* Case does not count, and amounts are compared as amounts: 2 is 2.00. A code, such as a SKU or
 * anything with a leading zero, is no amount. `field` is the field's name or its heading. */
bool ds_field_has_value(const char *field, const char *value, const char *wanted,
                        const ds_price_style *style);

#endif
