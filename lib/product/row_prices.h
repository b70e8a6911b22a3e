/* row_prices.h - the price that a row means: with its terms, its surcharge, and its sale or
 * discount. */
#ifndef DS_PRODUCT_ROW_PRICES_H
#define DS_PRODUCT_ROW_PRICES_H

#include <stdbool.h>

#include "product/product.h"

/* Completes the cells that are money. The size must have been read. */
bool ds_row_prices_read(const ds_columns *columns, const ds_product_rules *rules,
                        ds_product *product, ds_error *err);

#endif
