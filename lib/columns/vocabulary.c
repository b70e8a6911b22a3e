#include "columns/vocabulary.h"

#include <fnmatch.h>
#include <glib.h>
#include <pthread.h>
#include <string.h>

#include "base/arith.h"
#include "base/data.h"
#include "base/value.h"
#include "columns/fold.h"

static const char *const sense_names[DS_SENSE_COUNT] = {
    "nothing",  "name",    "product",     "description", "variant", "code",        "number",
    "sku",      "price",   "price_alone", "barcode",     "isbn",    "contents",    "measure",
    "quantity", "deposit", "with",        "without",     "before",  "tax",         "gross",
    "net",      "old",     "new",         "current",     "sale",    "discount",    "percent",
    "value",    "selling", "retail",      "regular",     "list",    "recommended", "cost",
    "each",     "base",    "cents",       "elsewhere",   "about",   "kind",        "start",
    "end"};

typedef struct phrase {
    const char *text;
    ds_field field;
    int weight;
    bool is_doubtful;
    struct phrase *next;
} phrase;

/* All that is known of one folded text. */
typedef struct {
    ds_senses senses;
    phrase *phrases;
    GSList *lists; /* the names of those that it is in */
} entry;

static GHashTable *entries;
static phrase *patterns;

static entry *entry_for(const char *text)
{
    entry *e = g_hash_table_lookup(entries, text);

    if (!e)
        g_hash_table_insert(entries, g_strdup(text), e = g_new0(entry, 1));
    return e;
}

static void add_phrase(const char *text, phrase added)
{
    phrase **list = strchr(text, '*') ? &patterns : &entry_for(text)->phrases;

    added.text = list == &patterns ? g_strdup(text) : NULL;
    added.next = *list;
    *list = g_memdup2(&added, sizeof added);
}

static void take(void *context, const ds_data_entry *data)
{
    static const struct {
        const char *section;
        int weight;
    } tiers[] = {
        {"doubtful", DS_SURE}, {"sure", DS_SURE}, {"likely", DS_LIKELY}, {"possible", DS_POSSIBLE}};
    ds_folded folded = ds_fold(data->text);
    int *sense = context; /* the latest, which is mostly the next one's too */

    if (strcmp(data->section, "words") == 0) {
        for (int i = 0; strcmp(data->key, sense_names[*sense]) != 0; i++) {
            g_assert(i < DS_SENSE_COUNT);
            *sense = i;
        }
        entry_for(folded.text)->senses |= (ds_senses)1 << *sense;
    } else if (strcmp(data->section, "cells") == 0) {
        entry *e = entry_for(folded.text);

        e->lists = g_slist_prepend(e->lists, g_strdup(data->key));
    } else {
        int tier = 0;
        ds_field field = ds_field_find(data->key);

        while (tier < DS_COUNT(tiers) && strcmp(data->section, tiers[tier].section) != 0)
            tier++;
        g_assert(tier < DS_COUNT(tiers) && field != DS_OWN_FIELD);
        add_phrase(folded.text, (phrase){NULL, field, tiers[tier].weight, tier == 0});
    }
}

static void load(void)
{
    entries = g_hash_table_new(g_str_hash, g_str_equal);
    ds_data_read("headings", take, &(int){0});
}

static const entry *look_up(const char *text)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static const entry unknown;

    pthread_once(&once, load);

    const entry *e = g_hash_table_lookup(entries, text);
    return e ? e : &unknown;
}

ds_senses ds_word_senses(const char *word)
{
    return look_up(word)->senses;
}

static ds_senses senses_of_part(const char *start, size_t size)
{
    char part[DS_FOLDED_SIZE] = "";

    memcpy(part, start, size);
    /* Any word could be pieced together from very short ones. */
    return size > 2 || ds_value_is(part, "s|vk|ek|pv|ht|ex|at|de|di|to|nr|no|id")
               ? ds_word_senses(part)
               : 0;
}

ds_senses ds_compound_senses(const char *word)
{
    size_t size = strnlen(word, DS_FOLDED_SIZE - 1);
    ds_senses of_rest[DS_FOLDED_SIZE] = {ds_word_senses(word)}; /* from each byte to the end */

    if (of_rest[0] || size == 0)
        return of_rest[0];
    of_rest[size] = DS_SENSE(NOTHING);
    for (size_t from = size; from-- > 0;) {
        for (size_t to = size; to > from && !of_rest[from]; to--) {
            ds_senses part = of_rest[to] ? senses_of_part(word + from, to - from) : 0;

            of_rest[from] = part ? part | of_rest[to] : 0;
        }
    }
    return of_rest[0];
}

void ds_claim_field(ds_heading_claims *claims, ds_field field, int weight, bool is_doubtful)
{
    int held = claims->weights[field];

    if (weight > 0 &&
        (held == 0 || (is_doubtful == claims->is_doubtful[field] ? weight > held : !is_doubtful))) {
        claims->weights[field] = (uint8_t)weight;
        claims->is_doubtful[field] = is_doubtful;
    }
}

void ds_phrase_claims(const char *heading, ds_heading_claims *claims)
{
    for (const phrase *p = look_up(heading)->phrases; p; p = p->next)
        ds_claim_field(claims, p->field, p->weight, p->is_doubtful);
}

void ds_pattern_claims(const char *heading, ds_heading_claims *claims)
{
    look_up("");
    for (const phrase *p = patterns; p; p = p->next)
        if (fnmatch(p->text, heading, 0) == 0)
            ds_claim_field(claims, p->field, p->weight, p->is_doubtful);
}

static bool is_listed(const char *list, const char *folded)
{
    return g_slist_find_custom(look_up(folded)->lists, list, (GCompareFunc)strcmp);
}

bool ds_text_is_listed(const char *list, const char *text)
{
    return *text && strlen(text) < DS_FOLDED_SIZE && is_listed(list, ds_fold(text).text);
}

const char *ds_after_listed(const char *list, const char *heading)
{
    char start[DS_FOLDED_SIZE];

    for (size_t size = g_strlcpy(start, heading, sizeof start); size-- > 1;) {
        start[size] = '\0';
        if (is_listed(list, start))
            return heading + size;
    }
    return NULL;
}
