/* money.h - prices in and out. Money is decimal, never floating point. */
#ifndef DS_LABEL_MONEY_H
#define DS_LABEL_MONEY_H

#include <stdbool.h>

#include "base/decimal.h"
#include "label/locale.h"

enum { DS_SIGN_SIZE = 12, DS_MONEY_TEXT_SIZE = 64 };

typedef struct {
    char sign[DS_SIGN_SIZE]; /* "" for no currency */
    char code[4];
    int decimals;
} ds_currency;

/* Takes an ISO 4217 code, or a sign such as € or kr. */
bool ds_currency_parse(const char *text, ds_currency *currency, ds_error *err);

typedef struct {
    const ds_locale *locale;
    ds_currency currency; /* no sign: each price keeps its own */
    char decimal_mark;    /* that the input is known to use, or 0 */
} ds_market;

typedef struct {
    ds_decimal amount;
    ds_currency currency;
    char decimal_mark; /* that the text itself showed, or 0 */
} ds_money;

/* Reads "1.99", "1.299,00 €", "$5", "12,-" or "(1.50)". A sign that contradicts the market's
 * currency is an error. */
bool ds_money_parse(const char *text, const ds_market *market, ds_money *money, ds_error *err);

typedef struct {
    char before[DS_SIGN_SIZE + 8]; /* a minus and the sign */
    char whole[32];
    char mark[2];
    char fraction[8];
    char after[DS_SIGN_SIZE + 4];
} ds_money_parts;

/* Rounded to `decimals`. */
ds_money_parts ds_money_split(const ds_money *money, int decimals, const ds_locale *locale);

void ds_money_format(const ds_money *money, int decimals, const ds_locale *locale,
                     char text[DS_MONEY_TEXT_SIZE]);

#endif
