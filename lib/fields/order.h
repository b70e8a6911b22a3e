/* order.h - an order's sums. */
#ifndef DS_FIELDS_ORDER_H
#define DS_FIELDS_ORDER_H

#include <stdbool.h>

#include "fields/source.h"

/* {subtotal} is the sum of the lines of {items}, and {order_total} what is to be paid. */
ds_derivation ds_line_total_add, ds_deduction_add, ds_subtotal_add, ds_order_total_add;

/* In the locale's form. */
ds_derivation ds_quantity_add;

#endif
