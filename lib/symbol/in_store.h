/* in_store.h - numbers that carry a price or a weight, for goods that are marked in the shop. */
#ifndef DS_SYMBOL_IN_STORE_H
#define DS_SYMBOL_IN_STORE_H

#include <stdbool.h>

#include "symbol/symbol.h"

enum { DS_LAYOUT_SIZE = 16 };

/* Takes a national layout's name, or a pattern of 12 or 13 places: digits, I for the item, P, W or
 * N for a price, a weight in kg or a count, V for the value's check digit, and C last. A point may
 * mark the decimals; else a price has two and a weight three. */
bool ds_in_store_layout(const char *text, char layout[DS_LAYOUT_SIZE], ds_error *err);

/* `mark` is the decimal mark to assume, or 0. */
bool ds_in_store_encode(ds_symbol *symbol, const char *layout, const char *item, const char *amount,
                        char mark, ds_error *err);

#endif
