/* order_line.h - what one line of an order costs. */
#ifndef DS_FIELDS_ORDER_LINE_H
#define DS_FIELDS_ORDER_LINE_H

#include <stdbool.h>

#include "fields/source.h"

/* A field that is not given is zero. */
bool ds_order_read_money(const ds_fields *fields, ds_field field, ds_money *money, ds_error *err);

/* Without its minus. One in per cent is a share of `from`. */
bool ds_order_discount(const ds_fields *fields, ds_money from, ds_money *discount, ds_error *err);

bool ds_order_line_before_discount(const ds_fields *fields, ds_money *total, ds_error *err);

/* An item's own total, or else its quantity times its price. */
bool ds_order_line_total(const ds_fields *fields, ds_money *total, ds_error *err);

#endif
