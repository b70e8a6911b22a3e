/* claims.h - which fields a heading claims, and with what weight. */
#ifndef DS_COLUMNS_CLAIMS_H
#define DS_COLUMNS_CLAIMS_H

#include <stdbool.h>

#include "columns/heading.h"
#include "table/csv.h"

typedef enum {
    DS_NO_PRICE,
    DS_SHELF_PRICE,
    DS_SALE_PRICE,
    DS_FORMER_PRICE,
    DS_UNIT_PRICE,
    DS_TRADE_PRICE /* a cost, or a price before tax */
} ds_price_kind;

ds_price_kind ds_price_kind_of(const ds_heading *heading);

/* The weights of shelf prices. "Retail price" has no clear lead over "Price", since in some systems
 * it is the recommended one; and "Unit price" may be what the shop pays. */
enum {
    DS_RECOMMENDED_PRICE = 45,
    DS_PRICE_EACH = 60,
    DS_LIST_PRICE = 64,
    DS_REGULAR_PRICE = 65,
    DS_PLAIN_PRICE = DS_SURE,
    DS_RETAIL_PRICE = 80,
    DS_SELLING_PRICE = 100,
    DS_CURRENT_PRICE = 120,
};

int ds_price_weight(const ds_heading *heading);

/* `text` is the heading as it was typed. */
ds_heading_claims ds_claims_of(const char *text, const ds_heading *heading);

/* Whose address a heading is about. */
typedef enum { DS_FOR_ANYONE, DS_FOR_SHIPPING, DS_FOR_BILLING } ds_party;

ds_party ds_party_of(const char *text, const ds_heading *heading);

/* For a cell that may or may not be a heading; it is quicker, and leaves out doubtful claims. */
ds_heading_claims ds_claims_of_cell(const char *text);

/* For the reader of CSV. */
extern const ds_known_headings ds_known_fields;

/* The field that a key of an order's item claims most. */
ds_field ds_field_of_key(const char *key);

#endif
