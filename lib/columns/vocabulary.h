/* vocabulary.h - the words and phrases of headings and cells, from data/headings. */
#ifndef DS_COLUMNS_VOCABULARY_H
#define DS_COLUMNS_VOCABULARY_H

#include <stdbool.h>
#include <stdint.h>

#include "fields/field.h"

/* What a word says. In the data, these are the keys under [words]. */
enum {
    DS_SAYS_NOTHING, /* "of", "the" */
    DS_SAYS_NAME,
    DS_SAYS_PRODUCT,
    DS_SAYS_DESCRIPTION,
    DS_SAYS_VARIANT,
    DS_SAYS_CODE,
    DS_SAYS_NUMBER,
    DS_SAYS_SKU,
    DS_SAYS_PRICE,
    DS_SAYS_PRICE_ALONE, /* a qualifier that is a price when nothing else is said: "retail" */
    DS_SAYS_BARCODE,
    DS_SAYS_ISBN,
    DS_SAYS_CONTENTS,
    DS_SAYS_MEASURE, /* weight, volume or size */
    DS_SAYS_QUANTITY,
    DS_SAYS_DEPOSIT,
    DS_SAYS_WITH,
    DS_SAYS_WITHOUT,
    DS_SAYS_BEFORE,
    DS_SAYS_TAX,
    DS_SAYS_GROSS,
    DS_SAYS_NET,
    DS_SAYS_OLD,
    DS_SAYS_NEW,
    DS_SAYS_CURRENT,
    DS_SAYS_SALE,
    DS_SAYS_DISCOUNT,
    DS_SAYS_PERCENT,
    DS_SAYS_VALUE,
    DS_SAYS_SELLING,
    DS_SAYS_RETAIL,
    DS_SAYS_REGULAR,
    DS_SAYS_LIST,
    DS_SAYS_RECOMMENDED,
    DS_SAYS_COST,
    DS_SAYS_EACH,
    DS_SAYS_BASE, /* the price to compare by, of a kilogram or a litre */
    DS_SAYS_CENTS,
    DS_SAYS_ELSEWHERE, /* for members, by the case, for shipping */
    DS_SAYS_ABOUT,     /* the column holds something about it: its date or picture */
    DS_SAYS_KIND,
    DS_SAYS_START,
    DS_SAYS_END,
    DS_SENSE_COUNT
};

/* A bit for each sense. */
typedef uint64_t ds_senses;
#define DS_SENSE(name) ((ds_senses)1 << DS_SAYS_##name)

/* Words here are folded. One that is not known has no senses. */
ds_senses ds_word_senses(const char *word);

/* Also takes a compound such as "bruttopreis", if every part of it is known. */
ds_senses ds_compound_senses(const char *word);

/* The weights of evidence that a column is a field's. Only a clear lead decides between two. */
enum {
    DS_BY_CELLS = 10,
    DS_POSSIBLE = 30,
    DS_LIKELY = 50,
    DS_SURE = 70,
    DS_BY_EXPORT = 200,
    DS_CLEAR_LEAD = 20
};

/* What a heading claims. Starts as {0}. A doubtful claim never wins: it only raises the question.
 */
typedef struct {
    uint8_t weights[DS_FIELD_COUNT];
    bool is_doubtful[DS_FIELD_COUNT];
} ds_heading_claims;

/* Keeps the better of this claim and any that is there. */
void ds_claim_field(ds_heading_claims *claims, ds_field field, int weight, bool is_doubtful);

/* Add the claims of a whole folded heading: by the phrases, and by those that have a star. */
void ds_phrase_claims(const char *heading, ds_heading_claims *claims);
void ds_pattern_claims(const char *heading, ds_heading_claims *claims);

/* Whether a text, as it was typed, is in one of the lists under [cells]. */
bool ds_text_is_listed(const char *list, const char *text);

/* What follows one of the words of such a list in a folded heading; NULL if none opens it. */
const char *ds_after_listed(const char *list, const char *heading);

#endif
