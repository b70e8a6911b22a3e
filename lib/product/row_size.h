/* row_size.h - a row's size, from one column or two, or from the product's name. */
#ifndef DS_PRODUCT_ROW_SIZE_H
#define DS_PRODUCT_ROW_SIZE_H

#include <stdbool.h>

#include "product/product.h"

typedef enum {
    DS_NO_GARMENT,
    DS_GARMENT,          /* XL, 42, 34DD */
    DS_LIKELY_GARMENT,   /* 32L, 34G */
    DS_POSSIBLE_GARMENT, /* 2 L, 3 m, 18 ct */
} ds_garment_size;

ds_garment_size ds_garment_size_of(const char *size);

/* Fills the size and the drained weight, and their values. The name must be there already. */
void ds_row_size_read(const ds_columns *columns, const ds_rows *rows, const ds_product_rules *rules,
                      ds_product *product);

#endif
