/* products.h - a table's rows as products, each with its fields cleaned. */
#ifndef DS_TABLE_PRODUCTS_H
#define DS_TABLE_PRODUCTS_H

#include <stdbool.h>

#include "table/cells.h"
#include "table/columns.h"

typedef enum {
    DS_ROW_PRODUCT,
    DS_ROW_BAD,    /* see the error */
    DS_ROW_LAYOUT, /* a title, headings, or a shop system's row for one more picture */
    DS_ROW_NOTE,   /* one text by itself, such as a section's name or a footer */
    DS_ROW_TOTAL,  /* below the last product */
    DS_ROW_END,
} ds_row_kind;

typedef struct {
    ds_rows rows;
    ds_columns columns;
    bool restores_zeros, trims_skus;
    int total_row; /* the number of the first closing total; 0 if there is none */

    /* Of the current row. */
    const char *fields[DS_FIELD_COUNT]; /* NULL where there is no column */
    bool zeros_restored, is_on_sale;

    char code[DS_CODE_SIZE];
    char amounts[DS_FIELD_COUNT][64];
    ds_buffer variant, handle, product_name, product_brand;
} ds_products;

bool ds_products_rewind(ds_products *products, ds_error *err);
ds_row_kind ds_products_next(ds_products *products, ds_error *err);
void ds_products_close(ds_products *products);

/* Sets total_row, and trims_skus if every SKU with a point in it is a whole number and ".0". */
bool ds_products_survey(ds_products *products, ds_error *err);

/* Sets restores_zeros if that makes every code of 10 or 11 digits in the column valid. */
bool ds_products_survey_zeros(ds_products *products, ds_error *err);

#endif
