/* unit_price.h - the price of a kilogram, a litre or a piece, computed exactly. */
#ifndef DS_LABEL_UNIT_PRICE_H
#define DS_LABEL_UNIT_PRICE_H

#include <stdbool.h>

#include "label/money.h"

enum { DS_UNIT_PRICE_SIZE = 2 * DS_MONEY_TEXT_SIZE };

/* Whether a text such as "500 g", "0,75 l", "6 x 330 ml" or "10 pcs" can be read. */
bool ds_quantity_is_readable(const char *size);

/* Writes "3,98 €/kg". `per`, such as "100 g", replaces the market's unit for sizes of its kind,
 * and may be NULL. False if the size cannot be read. */
bool ds_unit_price(const ds_money *price, const char *size, const char *per,
                   const ds_locale *locale, char text[DS_UNIT_PRICE_SIZE]);

#endif
