/* terms.h - what a row's money leaves to its heading and its other cells: a currency, a unit, a
 * count. */
#ifndef DS_PRODUCT_TERMS_H
#define DS_PRODUCT_TERMS_H

#include <stdbool.h>

#include "product/product.h"

typedef struct {
    const ds_columns *columns;
    const ds_product_rules *rules;
    ds_product *product;
    ds_currency currency;  /* that the row names, if it does */
    char per[DS_PER_SIZE]; /* the amount that it is sold by, if it says so */
} ds_terms;

/* Fills the last two members, and the product's `sold`. */
bool ds_terms_find(ds_terms *terms, ds_error *err);

/* Makes a cell's value say it all. `count` is the field with the number that it buys, or
 * DS_OWN_FIELD. */
bool ds_terms_complete(const ds_terms *terms, ds_field field, ds_field count, ds_error *err);

#endif
