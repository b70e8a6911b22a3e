/* variants.h - a product's variants: what they take from its row, and what tells them apart. */
#ifndef DS_PRODUCT_VARIANTS_H
#define DS_PRODUCT_VARIANTS_H

#include <stdbool.h>

#include "base/digests.h"
#include "product/product.h"

/* Starts as {0}. */
typedef struct {
    int64_t named_at; /* the offset of the latest row with a name, or -1 */
    ds_buffer texts;  /* of that row */
    struct {
        size_t text, value; /* places in those; 0 for none */
        int column;
    } kept[DS_FIELD_COUNT];

    ds_digests namesakes; /* which the survey fills */
    ds_buffer wording;
} ds_variants;

/* Whether the current row only heads the variants that follow it. It looks ahead, so the row's
 * cells must be taken afterwards. */
bool ds_row_is_parent(const ds_columns *columns, ds_rows *rows);

/* Remembers a row that has a name, and gives a variant without one what it lacks. */
void ds_variants_inherit(ds_variants *variants, const ds_columns *columns, const ds_rows *rows,
                         ds_product *product);

/* Makes a row's options its variant. Products of one name also get the attributes, such as their
 * colours, in which they differ. */
void ds_variants_describe(ds_variants *variants, const ds_columns *columns, const ds_rows *rows,
                          const ds_product_rules *rules, ds_product *product);

/* For the survey: notes the current product among its namesakes. Gives a bit for each attribute in
 * which they differ. */
unsigned ds_variants_meet(const ds_variants *variants, const ds_columns *columns,
                          const ds_rows *rows, const ds_product *product);

void ds_variants_free(ds_variants *variants);

#endif
