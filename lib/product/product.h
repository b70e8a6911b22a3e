/* product.h - one row of a table as a product, and the rules that it is read by. */
#ifndef DS_PRODUCT_PRODUCT_H
#define DS_PRODUCT_PRODUCT_H

#include <stdbool.h>
#include <time.h>

#include "columns/cells.h"
#include "columns/codes.h"

/* Of the rows whose price has a decimal point: how many, and what the next cell has in them. */
typedef struct {
    int rows, small_numbers, decimals;
} ds_price_neighbours;

typedef struct {
    /* From the job. */
    struct tm today;
    ds_locale *locale;
    const ds_field_uses *uses;
    const char *unit_price_per; /* may be NULL */
    ds_price_style prices;
    bool reads_gtins;   /* no option has named a symbology */
    bool size_is_given; /* by an option, for every row */

    /* From the survey of the whole table. */
    bool restores_zeros, trims_skus, has_gtins;
    bool names_have_sizes;
    enum { DS_NO_GARMENTS, DS_SOME_GARMENTS, DS_MOSTLY_GARMENTS } garments;
    unsigned telling_attributes; /* a bit for each column of them in which some namesakes differ */
    unsigned by_the_ounce;       /* as in ds_fields */
    ds_price_neighbours neighbours;
    int usual_cells; /* in a row of a CSV */
    int total_row;   /* the number of the first closing total; 0 if there is none */
} ds_product_rules;

typedef struct {
    const char *text; /* as the row has it; NULL where there is no column */
    /* With all that its heading and the other columns say of it: "199" may be "1.99 EUR/kg". A
     * size that gives no unit price is empty. */
    const char *value;
    int column;
} ds_cell;

typedef struct {
    ds_cell cells[DS_FIELD_COUNT];
    bool zeros_restored, is_on_sale;
    enum {
        DS_BY_THE_PIECE,
        DS_BY_KNOWN_WEIGHT,
        DS_BY_USUAL_WEIGHT,
        DS_BY_SOME_WEIGHT,
        DS_BY_DOUBTFUL_WEIGHT
    } sold;

    char code[DS_CODE_SIZE], size[DS_CELL_ROOM];
    char rooms[DS_FIELD_COUNT][DS_CELL_ROOM];
} ds_product;

/* Empty if there is none. */
static inline const char *ds_product_text(const ds_product *product, ds_field field)
{
    return product->cells[field].text ? product->cells[field].text : "";
}

static inline bool ds_product_has(const ds_product *product, ds_field field)
{
    return *ds_product_text(product, field);
}

static inline void ds_product_set(ds_product *product, ds_field field, const char *text)
{
    product->cells[field].text = product->cells[field].value = text;
}

#endif
