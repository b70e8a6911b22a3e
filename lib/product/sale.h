/* sale.h - whether a row's sale is on today. */
#ifndef DS_PRODUCT_SALE_H
#define DS_PRODUCT_SALE_H

#include <stdbool.h>

#include "product/product.h"

/* Fails if that hangs on a date that cannot be read, or can be read in two ways. */
bool ds_sale_is_on(const ds_product *product, const ds_product_rules *rules, bool *is_on,
                   ds_error *err);

/* The sale's last day as the row has it; empty if it has none. */
const char *ds_sale_last_day(const ds_product *product);

/* Whether its first day is surely still to come. */
bool ds_sale_is_ahead(const ds_product *product, const ds_product_rules *rules);

bool ds_sale_has_begun(const ds_product *product, const ds_product_rules *rules, bool *has_begun,
                       ds_error *err);

#endif
