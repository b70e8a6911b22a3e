/* price.h - a price with its terms: "4/$5" is for four, and "19.90 €/kg" for a kilogram. */
#ifndef DS_VALUE_PRICE_H
#define DS_VALUE_PRICE_H

#include <stdbool.h>

#include "value/money.h"

enum { DS_PER_SIZE = 32 };

/* Stands for the unit of goods that are sold by weight, where nothing tells which. */
#define DS_PER_WEIGHT "weight"

typedef struct {
    ds_money money;
    int count;             /* how many the money buys */
    char per[DS_PER_SIZE]; /* the amount that it buys, as typed; empty for a piece */
} ds_price;

bool ds_price_parse(const char *text, const ds_price_style *style, ds_price *price, ds_error *err);

#endif
