/* money.h - prices as people type them. Money is decimal, never floating point. */
#ifndef DS_VALUE_MONEY_H
#define DS_VALUE_MONEY_H

#include <stdbool.h>

#include "base/decimal.h"
#include "base/error.h"

enum { DS_SIGN_SIZE = 12 };

typedef struct {
    char sign[DS_SIGN_SIZE]; /* "" for no currency */
    char code[4];
    int decimals;
    bool is_only_a_sign; /* so that the code is that of its commonest currency */
} ds_currency;

/* Takes an ISO 4217 code, or a sign such as € or kr. */
bool ds_currency_parse(const char *text, ds_currency *currency, ds_error *err);

/* Only a code or sign that we know, since any three letters could be a word. */
bool ds_currency_find(const char *text, ds_currency *currency);

/* A heading's "$" matches any dollar. */
bool ds_currencies_match(const ds_currency *named, const ds_currency *jobs);

/* What is known of how a job's prices are typed. */
typedef struct {
    ds_currency currency; /* no sign: each price keeps its own */
    char decimal_mark;    /* that the input is known to use, or 0 */
    bool mark_was_seen;   /* in the input itself, rather than taken from the locale */
} ds_price_style;

typedef struct {
    ds_decimal amount;
    ds_currency currency;
    char decimal_mark; /* that the text itself showed, or 0 */
} ds_money;

/* Reads "1.99", "1.299,00 €", "$5", "85p", "12,-", "1.99E+00" or "(1.50)". A sign that contradicts
 * the style's currency is an error. */
bool ds_money_parse(const char *text, const ds_price_style *style, ds_money *money, ds_error *err);

#endif
