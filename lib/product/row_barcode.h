/* row_barcode.h - a row's barcode, with what a spreadsheet did to it undone. */
#ifndef DS_PRODUCT_ROW_BARCODE_H
#define DS_PRODUCT_ROW_BARCODE_H

#include <stdbool.h>

#include "product/product.h"

/* For a product that has a column for it. */
bool ds_row_barcode_read(const ds_columns *columns, const ds_rows *rows,
                         const ds_product_rules *rules, ds_product *product, ds_error *err);

#endif
