/* row_lines.h - a row's words, a line for each column, with a caption before each date. */
#ifndef DS_PRODUCT_ROW_LINES_H
#define DS_PRODUCT_ROW_LINES_H

#include "product/product.h"

/* Whether the text is more than one cell as it stands. */
bool ds_row_has_lines(const ds_columns *columns);

void ds_row_lines_read(const ds_columns *columns, const ds_rows *rows,
                       const ds_product_rules *rules, ds_buffer *lines);

/* Tells of each date among them that has passed, or cannot be. */
void ds_row_lines_check(const ds_columns *columns, const ds_rows *rows,
                        const ds_product_rules *rules, const ds_report *report);

#endif
