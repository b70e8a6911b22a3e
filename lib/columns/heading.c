#include "columns/heading.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "value/captions.h"
#include "value/quantity.h"

enum { MOST_WORDS = 24, MOST_JOINED = 4, MOST_CHARACTERS = 200 };

typedef struct {
    ds_heading heading;
    struct {
        char text[DS_FOLDED_SIZE];
        bool in_brackets;
    } words[MOST_WORDS];
    int count;

    char rest[DS_FOLDED_SIZE]; /* the words that the vocabulary lacks, which may be an amount */
    bool number_is_outside;
} reading;

/* The c/ and s/ of Portuguese and Spanish, m/ and u/ of Danish, and w/ and w/o. Gives how many
 * bytes after the slash belong to the word. */
static int spell_out(char *letter, const char *after)
{
    bool has_o = *letter == 'w' && ds_lower(*after) == 'o' && !ds_is_letter(after[1]);

    if (strchr("cmwsu", *letter))
        g_strlcpy(letter, has_o || strchr("su", *letter) ? "without" : "with", DS_FOLDED_SIZE);
    return has_o;
}

static void read_sign(reading *r, uint32_t c)
{
    bool follows_number = r->count > 0 && strpbrk(r->words[r->count - 1].text, "0123456789");
    char sign[8] = "";

    r->heading.senses |= c == '+'                      ? DS_SENSE(WITHOUT)
                         : c == 0xA2                   ? DS_SENSE(CENTS)
                         : c == '#' || c == 0x2116     ? DS_SENSE(NUMBER)
                         : c == '%' && !follows_number ? DS_SENSE(PERCENT)
                                                       : 0;
    if (c != DS_BAD_CHARACTER && g_unichar_type(c) == G_UNICODE_CURRENCY_SYMBOL &&
        !r->heading.currency.sign[0]) {
        g_unichar_to_utf8(c, sign);
        ds_currency_find(sign, &r->heading.currency);
    }
}

static void split_into_words(reading *r, const char *text)
{
    int depth = 0;

    for (int i = 0; i < MOST_CHARACTERS && r->count < MOST_WORDS; i++) {
        char *word = r->words[r->count].text;
        uint32_t c = *text ? ds_utf8_next(&text) : 0;
        size_t before = strlen(word);

        ds_fold_character(c, word);
        /* Hebrew writes a quote inside an abbreviation. */
        if (word[before] || (c >= 0x300 && c < 0x370) || c == 0x5F4 ||
            (c == '"' && (uint8_t)word[0] == 0xD7))
            continue;
        if (c == '/' && before == 1)
            text += spell_out(word, text);
        /* As in R$ and US$. */
        if (c == '$' && before > 0 && before <= 2 && !ds_is_digit(*word)) {
            char sign[4];

            snprintf(sign, sizeof sign, "%.2s$", word);
            for (char *letter = sign; *letter; letter++)
                *letter = g_ascii_toupper(*letter);
            ds_currency_find(sign, &r->heading.currency);
            *word = '\0';
            before = 0;
        }
        if (before > 0)
            r->words[r->count++].in_brackets = depth > 0;
        if (c == 0)
            return;
        depth += (c == '(' || c == '[') - (depth > 0 && (c == ')' || c == ']'));
        read_sign(r, c);
    }
    r->heading.has_unknown_word = true;
}

static void add_senses(reading *r, ds_senses senses, bool in_brackets)
{
    r->heading.senses |= senses;
    r->heading.senses_in_brackets |= in_brackets ? senses : 0;
}

/* As in Kilopreis, or the PrecioA of a till's price levels. Gives the size of what is unknown. */
static size_t split_off_price(const char *word, ds_heading *heading)
{
    static const char *const nouns[] = {"price", "preis", "prijs", "pris", "hinta"};
    char noun[DS_FOLDED_SIZE];

    for (int i = 0; i < DS_COUNT(nouns); i++) {
        if (ds_text_ends(word, nouns[i])) {
            heading->senses |= DS_SENSE(PRICE);
            return strlen(word) - strlen(nouns[i]);
        }
    }
    snprintf(noun, sizeof noun, "%.*s", (int)strlen(word) - 1, word);
    if (strlen(noun) > 3 && ds_word_senses(noun) == DS_SENSE(PRICE))
        heading->senses |= DS_SENSE(PRICE);
    return strlen(word);
}

static void read_part(reading *r, const char *part, bool in_brackets)
{
    /* After a number, a word such as l is a unit. */
    bool is_unit = r->rest[0] && ds_is_digit(r->rest[strlen(r->rest) - 1]) && ds_unit_find(part);
    ds_senses senses = is_unit || ds_is_digit(*part) ? 0 : ds_compound_senses(part);
    ds_currency currency;

    /* By itself it is Czech for "with"; in a compound it only joins. */
    add_senses(r, strcmp(part, "s") == 0 ? DS_SENSE(WITH) : senses, in_brackets);
    if (senses)
        return;
    if (strlen(part) >= 2 && ds_currency_find(part, &currency) && !ds_unit_find(part)) {
        r->heading.currency = currency;
        return;
    }
    ds_text_append(r->rest, sizeof r->rest, "%s%.*s", r->rest[0] ? " " : "",
                   (int)split_off_price(part, &r->heading), part);
    if (ds_is_digit(*part))
        r->heading.number = strlen(part) > 4 ? INT16_MAX : (int)strtol(part, NULL, 10);
    r->number_is_outside |= !in_brackets && ds_is_digit(*part);
    r->heading.has_unknown_word |= !in_brackets && !ds_is_digit(*part);
}

/* Words that mean something else together, as "giá vốn" does, go first. Gives how many it read. */
static int read_words(reading *r, int first)
{
    const char *word = r->words[first].text;
    bool in_brackets = r->words[first].in_brackets;
    char part[DS_FOLDED_SIZE];

    for (int count = ds_min(MOST_JOINED, r->count - first); count > 1; count--) {
        part[0] = '\0';
        for (int i = first; i < first + count; i++)
            g_strlcat(part, r->words[i].text, sizeof part);
        if (ds_word_senses(part)) {
            add_senses(r, ds_word_senses(part), in_brackets);
            return count;
        }
    }
    for (; *word; word += strlen(part)) {
        size_t size = ds_is_digit(*word) ? strspn(word, "0123456789") : strcspn(word, "0123456789");

        snprintf(part, sizeof part, "%.*s", (int)(strcmp(word, "m2") == 0 ? 2 : size), word);
        read_part(r, part, in_brackets);
    }
    return 1;
}

static bool is_currency(const reading *r, int word)
{
    return word > 0 && word < r->count &&
           ds_value_is(r->words[word].text, "eur|euro|usd|gbp|chf|sek|nok|dkk|pln|czk");
}

ds_heading ds_heading_read(const char *text)
{
    reading r = {{""}};
    ds_heading *h = &r.heading;

    split_into_words(&r, text);
    for (int i = 0; i < r.count; i++)
        if (!r.words[i].in_brackets && !is_currency(&r, i) &&
            !(is_currency(&r, i + 1) && ds_value_is(r.words[i].text, "in|en")))
            g_strlcat(h->text, r.words[i].text, sizeof h->text);

    const char *last = r.count > 1 ? r.words[r.count - 1].text : "";
    if (ds_captions_have_language(last) && ds_word_senses(last) <= DS_SENSE(NOTHING))
        memcpy(h->language, r.words[--r.count].text, sizeof h->language);
    for (int i = 0; i < r.count;)
        i += read_words(&r, i);
    if ((h->senses || h->currency.sign[0]) && strlen(r.rest) < DS_PER_SIZE &&
        ds_is_quantity(r.rest)) {
        memcpy(h->amount, r.rest, sizeof h->amount);
        h->number = 0;
        h->has_unknown_word = false;
    } else if (!r.number_is_outside && r.rest[strspn(r.rest, "0123456789 ")]) {
        /* A shop's name in brackets may have a number in it. */
        h->number = 0;
    }
    return *h;
}

bool ds_heading_excludes_tax(const ds_heading *h)
{
    if (ds_heading_says(h, DS_SENSE(NET)))
        return true;
    if (ds_heading_says(h, DS_SENSE(TAX)))
        return ds_heading_says(h, DS_SENSE(BEFORE)) ||
               (ds_heading_says(h, DS_SENSE(WITHOUT)) && !ds_heading_says(h, DS_SENSE(WITH)));
    return ds_heading_says(h, DS_SENSE(WITHOUT)) &&
           !ds_heading_says(h, DS_SENSE(DEPOSIT) | DS_SENSE(SALE) | DS_SENSE(DISCOUNT));
}

bool ds_heading_includes_tax(const ds_heading *h)
{
    return ds_heading_says(h, DS_SENSE(GROSS)) ||
           (ds_heading_says(h, DS_SENSE(WITH)) &&
            (ds_heading_says(h, DS_SENSE(TAX)) ||
             !ds_heading_says(h, DS_SENSE(SALE) | DS_SENSE(DISCOUNT))));
}
