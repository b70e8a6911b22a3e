/* products.h - a table's rows as products, each with its fields cleaned. */
#ifndef DS_PRODUCT_PRODUCTS_H
#define DS_PRODUCT_PRODUCTS_H

#include <stdbool.h>

#include "product/variants.h"

typedef enum {
    DS_ROW_PRODUCT,
    DS_ROW_BAD,    /* see the error */
    DS_ROW_LAYOUT, /* a title or headings */
    DS_ROW_PART,   /* of a product in another row: its picture, or the parent of its variants */
    DS_ROW_NOTE,   /* one text by itself, such as a section's name or a footer */
    DS_ROW_TOTAL,  /* below the last product */
    DS_ROW_END,
} ds_row_kind;

typedef struct {
    ds_rows rows;
    ds_columns columns;
    ds_product_rules rules;
    ds_product row; /* the current one */

    ds_field matched[DS_FIELD_COUNT + 1]; /* those that have a column, up to DS_OWN_FIELD */
    ds_variants variants;
    ds_buffer ticked[2]; /* the allergens that the row contains, and that it may */
    ds_buffer lines;     /* of a text that has several columns */
} ds_products;

/* To be used once the columns are matched. */
void ds_products_start(ds_products *products);

bool ds_products_rewind(ds_products *products, ds_error *err);

/* Moves to the next row. *err says what is wrong with a bad one. */
ds_row_kind ds_products_next(ds_products *products, ds_error *err);

/* The current row's basic field as it prints, if that is this column's; else NULL. */
const char *ds_product_as_printed(const ds_products *products, ds_field field, int column);

/* All that it takes to come back to a row: a variant takes its name from an earlier one. */
typedef struct {
    int64_t offset, named_at;
} ds_row_mark;

static inline ds_row_mark ds_products_mark(const ds_products *products)
{
    return (ds_row_mark){products->rows.offset, products->variants.named_at};
}

/* The first makes it the next row, and the second the current one. */
bool ds_products_go_before(ds_products *products, ds_row_mark mark, ds_error *err);
bool ds_products_go_to(ds_products *products, ds_row_mark mark, ds_error *err);

void ds_products_close(ds_products *products);

#endif
