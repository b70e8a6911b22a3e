/* heading.h - reads a column's heading as a noun with qualifiers, in brackets or not. */
#ifndef DS_COLUMNS_HEADING_H
#define DS_COLUMNS_HEADING_H

#include <stdbool.h>

#include "columns/fold.h"
#include "columns/vocabulary.h"
#include "value/price.h"

typedef struct {
    char text[DS_FOLDED_SIZE]; /* without a currency or anything in brackets */
    ds_senses senses, senses_in_brackets;
    bool has_unknown_word;    /* outside brackets; inside them, it is often the shop's name */
    int number;               /* that is no part of the amount; or 0 */
    char language[3];         /* the "fr" of "Name (FR)" */
    ds_currency currency;     /* with no sign if it names none */
    char amount[DS_PER_SIZE]; /* the "100 g" of "Price per 100g", or the "ml" of "Size (ml)" */
} ds_heading;

ds_heading ds_heading_read(const char *text);

/* Whether it has any of these senses. */
static inline bool ds_heading_says(const ds_heading *heading, ds_senses senses)
{
    return heading->senses & senses;
}

/* A cost may be before tax too, and "Price VAT" is neither. */
bool ds_heading_includes_tax(const ds_heading *heading);
bool ds_heading_excludes_tax(const ds_heading *heading);

#endif
