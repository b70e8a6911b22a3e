/* row_shape.h - finds the rows of a CSV in which an unquoted separator has moved the later cells.
 */
#ifndef DS_PRODUCT_ROW_SHAPE_H
#define DS_PRODUCT_ROW_SHAPE_H

#include <stdbool.h>

#include "product/product.h"

bool ds_row_check_shape(const ds_columns *columns, const ds_rows *rows,
                        const ds_product_rules *rules, ds_error *err);

/* Counts the current row, for the survey. */
void ds_row_count_neighbours(const ds_columns *columns, const ds_rows *rows,
                             ds_price_neighbours *neighbours);

#endif
