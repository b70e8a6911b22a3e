/* money_text.h - prices as a label shows them. */
#ifndef DS_VALUE_MONEY_TEXT_H
#define DS_VALUE_MONEY_TEXT_H

#include <stdbool.h>

#include "value/locale.h"
#include "value/price.h"

enum { DS_MONEY_TEXT_SIZE = 192 };

/* The whole, and its parts for type with raised cents. */
typedef struct {
    char text[DS_MONEY_TEXT_SIZE];
    char before[DS_SIGN_SIZE + 24]; /* a count, a minus, and the sign with any space */
    char whole[40];
    char mark[4];
    char fraction[8];
    char after[DS_SIGN_SIZE + DS_PER_SIZE + 16]; /* the sign without its space, and a unit */
} ds_money_text;

/* Rounded to `decimals`. The sign stays the price's own, in the locale's place for it. */
bool ds_money_write(const ds_money *money, int decimals, ds_locale *locale, ds_money_text *written,
                    ds_error *err);

/* Under a pound or a dollar, British and American shelves say 99p and 99¢. Changes the money to
 * that, and gives the decimals to write it with. */
int ds_money_as_on_shelves(ds_money *money, int decimals, const ds_locale *locale);

/* The same with its terms, as in "4 for $5.00" or "19,90 €/kg". */
bool ds_price_write(const ds_price *price, int decimals, ds_locale *locale, ds_money_text *written,
                    ds_error *err);

#endif
