/* size_terms.h - splits a size into its terms: "6 x 0,33-l-Dose" into 6, and 0,33 l. */
#ifndef DS_VALUE_SIZE_TERMS_H
#define DS_VALUE_SIZE_TERMS_H

#include <stdbool.h>

#include "base/decimal.h"
#include "value/units.h"

enum { DS_MOST_SIZE_TERMS = 4 };

typedef struct {
    ds_decimal amount;   /* 0 if it has none */
    const ds_unit *unit; /* NULL if it has none */
    char joint;          /* to the term before: x, / or ( or else 0 */
} ds_size_term;

typedef struct {
    ds_size_term items[DS_MOST_SIZE_TERMS];
    int count;
} ds_size_terms;

/* `decimal_mark` is the country's, or 0. False at a word or number that is not clear. */
bool ds_size_terms_read(const char *text, char decimal_mark, ds_size_terms *terms);

#endif
