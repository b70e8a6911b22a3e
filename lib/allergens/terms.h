/* terms.h - the entries of data/allergens, whose en.txt explains them. */
#ifndef DS_ALLERGENS_TERMS_H
#define DS_ALLERGENS_TERMS_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    /* These four are allergens, and all but the last say so plainly. */
    DS_TERM_NAME,
    DS_TERM_SPECIES,
    DS_TERM_PRODUCT,
    DS_TERM_HIDDEN,
    DS_TERM_LISTED, /* names its group only in a list of allergens */
    DS_TERM_FALSE_FRIEND,
    DS_TERM_DENIES_NEXT,
    DS_TERM_DENIES_LAST,
    DS_TERM_TRACES,
    DS_TERM_COMMON,
    DS_TERM_FOREIGN,
    DS_TERM_AND,
    DS_TERM_OPENING,
    DS_TERM_FILLER,
    DS_TERM_NONE,
} ds_term_role;

typedef struct {
    ds_term_role role;
    uint32_t language, group; /* one bit of each */
    GQuark species;           /* or 0 */
} ds_term;

typedef struct {
    const ds_term *term;
    size_t from, to; /* in the folded text */
    bool is_whole;   /* it starts and ends with words */
} ds_term_match;

/* Every ds_term_match in a folded text, those that overlap too, by their starts. */
GArray *ds_terms_match(const char *folded);

/* The bit of a locale's language, or 0. */
uint32_t ds_terms_language(const char *locale);

/* Whether any of the languages writes a letter, accent and all. */
bool ds_terms_have_letter(gunichar c);

#endif
