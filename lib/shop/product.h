/* product.h - one row of a table as a product, and the rules that it is read by. */
#ifndef DS_SHOP_PRODUCT_H
#define DS_SHOP_PRODUCT_H

#include <stdbool.h>
#include <time.h>

#include "shop/codes.h"
#include "shop/column_map.h"
#include "value/locale.h"

/* Of the rows whose price has a decimal point: how many, and what the next cell has in them. */
typedef struct {
    int rows, small_numbers, decimals;
} ds_price_neighbours;

typedef struct {
    /* From the job. */
    struct tm today;
    const ds_locale *locale;
    const char *unit_price_per; /* may be NULL */
    ds_price_style prices;
    bool reads_prices; /* the template shows them, so that a doubt about one stops its row */
    bool reads_sizes, reads_addresses;
    bool reads_gtins;    /* no option has named a symbology */
    bool size_is_chosen; /* by an option */

    /* From the survey of the whole table. */
    bool restores_zeros, trims_skus, has_gtins;
    bool names_have_sizes;
    enum { DS_NO_GARMENTS, DS_SOME_GARMENTS, DS_MOSTLY_GARMENTS } garments;
    ds_price_neighbours neighbours;
    int usual_cells; /* in a row of a CSV */
    int total_row;   /* the number of the first closing total; 0 if there is none */
} ds_product_rules;

enum { DS_PRODUCT_TEXT_SIZE = 128 };

typedef struct {
    const char *fields[DS_FIELD_COUNT]; /* as the row has them; NULL where there is no column */

    /* What a price or a size means, with all that its heading and the other columns say of it:
     * "199" may be "1.99 EUR/kg". A size that gives no unit price is empty. */
    const char *values[DS_FIELD_COUNT];
    bool zeros_restored, is_on_sale, is_by_weight;

    char code[DS_CODE_SIZE], size[DS_PRODUCT_TEXT_SIZE];
    char rooms[DS_FIELD_COUNT][DS_PRODUCT_TEXT_SIZE];
} ds_product;

static inline bool ds_product_has(const ds_product *product, ds_field field)
{
    return product->fields[field] && *product->fields[field];
}

#endif
