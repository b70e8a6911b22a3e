/* heading.h - reads a column's heading as a noun with qualifiers, in brackets or not. */
#ifndef DS_SHOP_HEADING_H
#define DS_SHOP_HEADING_H

#include <stdbool.h>

#include "shop/vocabulary.h"
#include "value/price.h"

typedef struct {
    char text[64]; /* in small letters without accents, spaces, signs or anything in brackets */
    ds_senses senses;
    bool has_strange_word; /* outside brackets; inside them, it is often the shop's name */
    bool has_number;       /* that is no part of the amount */
    bool has_year;
    ds_currency currency;     /* with no sign if it names none */
    char amount[DS_PER_SIZE]; /* the "100 g" of "Price per 100g", or the "ml" of "Size (ml)" */
} ds_heading;

ds_heading ds_heading_read(const char *text);

static inline bool ds_heading_says(const ds_heading *heading, ds_sense sense)
{
    return heading->senses & ds_sense_bit(sense);
}

#endif
