/* quantity.h - how much is in a pack, from words such as "6 x 330 ml" or "1 lb 4 oz". */
#ifndef DS_VALUE_QUANTITY_H
#define DS_VALUE_QUANTITY_H

#include <stdbool.h>

#include "value/locale.h"
#include "value/units.h"

typedef struct {
    const ds_unit *unit; /* the first that was named */
    int64_t size;        /* on the scale of the units' own sizes */
    bool has_amount;     /* a bare "kg" has none, and is one of it */
    bool is_doubtful;    /* pints, where nothing tells whether they are American or imperial */
} ds_quantity;

typedef enum {
    DS_UNREADABLE_SIZE,
    DS_QUANTITY,
    DS_DIMENSIONS /* of an object: 50 x 100 cm */
} ds_size_reading;

ds_size_reading ds_quantity_read(const char *text, const ds_locale *locale, ds_quantity *quantity);

/* In plain English, for judging a heading or a column rather than for a sum. */
bool ds_is_quantity(const char *text);

/* Whether two are of one kind, and equal but for the rounding on a pack. */
bool ds_quantities_agree(const ds_quantity *a, const ds_quantity *b);

#endif
