/* opening.h - finds ZPL behind what a Zebra would pass over, such as a comment or a wrapper. */
#ifndef DS_ZPL_OPENING_H
#define DS_ZPL_OPENING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { DS_NO_ZPL_FOLLOWS, DS_ZPL_MAY_FOLLOW, DS_ZPL_FOLLOWS } ds_zpl_prospect;

/* Whether a whole format stands by itself after stray text, and not in a sentence or a table's row.
 * Once it is sure, more bytes do not change its answer. It is sure if they are `all`. */
ds_zpl_prospect ds_zpl_after_words(const uint8_t *bytes, size_t size, bool all);

#endif
