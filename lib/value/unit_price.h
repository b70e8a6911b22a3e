/* unit_price.h - the price of a kilogram, a litre or a piece, computed exactly. */
#ifndef DS_VALUE_UNIT_PRICE_H
#define DS_VALUE_UNIT_PRICE_H

#include <stdbool.h>

#include "value/price.h"
#include "value/quantity.h"

typedef struct {
    ds_price price; /* whose `per` is the unit as it is printed */
    int decimals;   /* to write it with */
} ds_unit_price;

/* `contents` is what one pack holds. `per`, such as "100 g", replaces the country's unit for sizes
 * of its kind, and may be NULL. False if the figure cannot be known. */
bool ds_unit_price_find(const ds_price *price, const ds_quantity *contents, const char *per,
                        const ds_locale *locale, ds_unit_price *found);

/* In the US, for a weight or a volume. */
bool ds_is_priced_by_the_ounce(const ds_unit *unit);

typedef enum { DS_AGREES, DS_DIFFERS, DS_NOT_COMPARABLE } ds_agreement;

/* Checks a file's own unit price, allowing for its rounding. If it names no unit, own->per becomes
 * the one that makes it right. */
ds_agreement ds_unit_price_check(ds_price *own, const ds_price *price, const ds_quantity *contents,
                                 const ds_locale *locale);

/* The decimals that a file's own unit price was given with, and at least its currency's. */
int ds_unit_price_decimals(const ds_money *own);

#endif
