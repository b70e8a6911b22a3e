#include "allergens/finds.h"

#include <string.h>

#include "base/text.h"

enum {
    SHORTEST_TELLING = 3, /* "de", "e" and "en" are in too many languages to vouch for any */
    SHORTEST_SURE_WORD = 4,
    SHORTEST_SURE_PART = 5,
    KNOWN_WORDS_PER_FOREIGN = 4,
    WORDS_PER_KNOWN = 3,
    WORDS_PER_KNOWN_AT_HOME = 4, /* in the language of the locale */
};

static ds_finds_word *word_at(const ds_finds *f, size_t at)
{
    return &f->words[ds_folded_word_at(&f->folded, at)];
}

static void note_match(ds_finds *f, const ds_term_match *m)
{
    const ds_term *term = m->term;
    bool is_phrase = word_at(f, m->from) != word_at(f, m->to - 1);

    /* The E of an additive is not the Italian "and". */
    if (m->to - m->from == 1)
        return;
    for (size_t at = m->from; at < m->to; at++) {
        ds_finds_word *word = word_at(f, at);

        if (term->role == DS_TERM_FALSE_FRIEND)
            f->bytes[at].false_groups |= term->group;
        if (term->role == DS_TERM_HIDDEN && is_phrase)
            f->bytes[at].hidden_groups |= term->group;
        if (term->role == DS_TERM_FOREIGN)
            word->is_foreign = true;
        else if (m->is_whole && term->role != DS_TERM_NONE)
            word->whole |= term->language;
        else if (m->to - m->from >= SHORTEST_SURE_WORD)
            word->part |= term->language;
        if (term->role == DS_TERM_COMMON && m->is_whole)
            word->common |= term->language;
    }
}

static bool has_foreign_letter(const char *text, const ds_folded_word *word)
{
    g_autofree char *composed =
        g_utf8_normalize(text + word->from, (gssize)(word->to - word->from), G_NORMALIZE_NFKC);

    for (const char *at = composed; at && *at;) {
        gunichar c = ds_utf8_next(&at);

        /* A lone letter is a unit or a symbol, as in "µg" and "β-carotene". */
        if (g_unichar_isalpha(c) && !ds_terms_have_letter(c))
            return word->to - word->from > SHORTEST_TELLING || c > 0x7FF;
    }
    return false;
}

static uint32_t likeliest_languages(const ds_finds *f, const char *locale)
{
    uint32_t best = 0, preferred = ds_terms_language(locale), any = 0;
    size_t most = 1;

    for (guint i = 0; i < f->folded.words->len; i++)
        any |= f->words[i].whole | f->words[i].part;
    for (uint32_t language = 1; language && language <= any; language <<= 1) {
        size_t score = 0;

        for (guint i = 0; i < f->folded.words->len; i++)
            score += f->words[i].whole & language ? 2 : (f->words[i].part & language) != 0;
        best = score > most ? language : score == most ? best | language : best;
        most = MAX(most, score);
    }
    return best & preferred ? preferred : best;
}

/* A label may give its ingredients in several languages. */
static uint32_t further_languages(const ds_finds *f, uint32_t first)
{
    uint32_t once = 0, twice = 0;

    for (guint i = 0; i < f->folded.words->len; i++) {
        const ds_finds_word *word = &f->words[i];

        if (!((word->whole | word->part) & first)) {
            twice |= once & word->common;
            once |= word->common;
        }
    }
    return twice;
}

static uint32_t tell_languages(const ds_finds *f, const char *text, const char *locale)
{
    uint32_t languages = likeliest_languages(f, locale);
    size_t count = 0, known = 0, foreign = 0;

    languages |= further_languages(f, languages);
    for (guint i = 0; i < f->folded.words->len; i++) {
        const ds_folded_word *written = &g_array_index(f->folded.words, ds_folded_word, i);
        const ds_finds_word *word = &f->words[i];

        if (ds_is_digit(text[written->from]))
            continue;
        if (word->is_foreign || has_foreign_letter(text, written)) {
            foreign++;
        } else if (written->to - written->from >= SHORTEST_TELLING) {
            count++;
            known += word->whole || word->part & languages;
        }
    }
    if (foreign * KNOWN_WORDS_PER_FOREIGN > known ||
        known * (languages & ds_terms_language(locale) ? WORDS_PER_KNOWN_AT_HOME
                                                       : WORDS_PER_KNOWN) <
            count)
        return 0;
    return languages ? languages : UINT32_MAX;
}

/* Another language's term counts too, unless it may be chance or means something else here. */
static bool is_in_language(const ds_finds *f, const ds_term_match *m)
{
    const char *text = f->folded.text->str;

    if (m->term->language & f->languages)
        return true;
    if (word_at(f, m->from) == word_at(f, m->to - 1) && word_at(f, m->from)->common & f->languages)
        return false;
    if (m->is_whole && text[m->from - 2] == ',' && text[m->to + 1] == ',')
        return true;
    /* With no language to go by, a word in bold too many does less harm than a plain "egg". */
    if (m->is_whole && !f->languages && m->term->role <= DS_TERM_HIDDEN &&
        m->to - m->from >= SHORTEST_TELLING)
        return true;
    return m->to - m->from >= (m->is_whole ? SHORTEST_SURE_WORD : SHORTEST_SURE_PART);
}

bool ds_finds_rule_out(const ds_finds *f, size_t from, size_t to, uint32_t groups)
{
    for (size_t at = from; at < to; at++)
        groups &= f->bytes[at].false_groups;
    return groups || f->bytes[word_at(f, from)->folded_from - 1].denial_ends ||
           f->bytes[to + (f->folded.text->str[to] == ' ')].denial_starts;
}

static bool holds(const ds_finds *f, const ds_term_match *m)
{
    return is_in_language(f, m) && !ds_finds_rule_out(f, m->from, m->to, m->term->group);
}

ds_finds ds_finds_in(const char *text, const char *locale)
{
    ds_finds f = {ds_folded_from(text)};
    g_autoptr(GArray) all = ds_terms_match(f.folded.text->str);
    const ds_term_match *matches = (const void *)all->data;

    f.traces_from = f.folded.text->len;
    f.bytes = g_new0(ds_finds_byte, f.folded.text->len);
    f.words = g_new0(ds_finds_word, f.folded.words->len + 1);
    f.allergens = g_array_new(false, false, sizeof(ds_term_match));
    for (size_t at = 1; at < f.folded.word_at->len; at++)
        if (f.folded.text->str[at - 1] == ' ')
            word_at(&f, at)->folded_from = at;
    for (guint i = 0; i < all->len; i++)
        note_match(&f, &matches[i]);
    f.languages = tell_languages(&f, text, locale);
    for (guint i = 0; i < all->len; i++) {
        const ds_term_match *m = &matches[i];

        if (m->term->role == DS_TERM_DENIES_NEXT && holds(&f, m))
            f.bytes[m->to].denial_ends = true;
        if (m->term->role == DS_TERM_DENIES_LAST && holds(&f, m))
            f.bytes[m->from].denial_starts = true;
        if (m->term->role == DS_TERM_TRACES)
            f.traces_from = MIN(f.traces_from, m->from);
    }
    for (guint i = 0; i < all->len; i++)
        if (matches[i].term->role <= DS_TERM_HIDDEN && holds(&f, &matches[i]))
            g_array_append_val(f.allergens, matches[i]);
    return f;
}

void ds_finds_free(ds_finds *f)
{
    ds_folded_free(&f->folded);
    g_array_unref(f->allergens);
    g_free(f->bytes);
    g_free(f->words);
}
