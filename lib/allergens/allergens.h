/* allergens.h - finds the EU's 14 and the US's 9 allergens, by the words in data/allergens.
 *
 * Texts are valid UTF-8. `bold` has a byte for each of the text's: those of whole words are set to
 * 1 and the rest are left. `locale` is like "en" or "de_CH", and only settles a tie between the
 * languages that a text may be in. */
#ifndef DS_ALLERGENS_ALLERGENS_H
#define DS_ALLERGENS_ALLERGENS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

/* Marks every allergen in a list of ingredients. False if the text is in no language that is
 * known; what is sure is marked even then. */
bool ds_allergens_mark(const char *text, const char *locale, uint8_t *bold);

/* Marks what a list such as "Nuts, milk and egg" names: a group with its species and products, a
 * species, or else each word that holds the entry. Entries that the text does not plainly show
 * are added to `missing`, which may be NULL, as written and parted by ", ". Nothing after a
 * "may contain" shows an entry. */
void ds_allergens_mark_listed(const char *text, const char *list, const char *locale, uint8_t *bold,
                              ds_buffer *missing);

/* Whether a column's heading is just a group or a species, such as "Tree nuts". */
bool ds_allergens_is_name(const char *heading);

#endif
