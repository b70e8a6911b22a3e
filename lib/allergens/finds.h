/* finds.h - the allergens of one text, once its language and its false friends are allowed for. */
#ifndef DS_ALLERGENS_FINDS_H
#define DS_ALLERGENS_FINDS_H

#include "allergens/folded.h"
#include "allergens/terms.h"

/* What is known of a byte of the folded text. */
typedef struct {
    uint32_t false_groups;  /* a false friend of these covers it */
    uint32_t hidden_groups; /* a phrase that hides these does, as "pine nuts" covers "nuts" */
    bool denial_starts, denial_ends;
} ds_finds_byte;

typedef struct {
    uint32_t whole, part, common; /* languages that know it, or some of it, or as no allergen */
    size_t folded_from;
    bool is_foreign, is_bold;
} ds_finds_word;

typedef struct {
    ds_folded folded;
    ds_finds_byte *bytes;
    ds_finds_word *words;
    GArray *allergens;  /* of ds_term_match */
    size_t traces_from; /* where "may contain" starts, or else the end */
    uint32_t languages; /* 0 if it is in none that is known */
} ds_finds;

ds_finds ds_finds_in(const char *text, const char *locale);
void ds_finds_free(ds_finds *finds);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_finds, ds_finds_free)

/* Whether a part of the folded text is denied, or is within a false friend of any of `groups`. */
bool ds_finds_rule_out(const ds_finds *finds, size_t from, size_t to, uint32_t groups);

#endif
