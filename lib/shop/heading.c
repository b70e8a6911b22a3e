#include "shop/heading.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "value/quantity.h"

static void add_small_letter(gunichar c, char *to, size_t room)
{
    char bytes[8] = "";

    g_unichar_to_utf8(g_unichar_tolower(c), bytes);
    g_strlcat(to, bytes, room);
}

/* Adds the small letter without its accent; nothing for a sign or a space. In the other scripts a
 * mark makes another letter, and stays. */
static void fold(uint32_t c, char *to, size_t room)
{
    GUnicodeScript script = c < 0x80 ? G_UNICODE_SCRIPT_COMMON : g_unichar_get_script(c);
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {c};

    if (script == G_UNICODE_SCRIPT_LATIN && c >= 0xC0) {
        char letter[8] = "";

        /* By way of its capital, so that a dotless i becomes an i. */
        add_small_letter(g_unichar_toupper(c), letter, sizeof letter);

        char *plain = g_str_to_ascii(letter, "C");
        g_strlcat(to, plain, room);
        g_free(plain);
    } else if (script == G_UNICODE_SCRIPT_GREEK || g_unichar_tolower(c) == L'ё') {
        g_unichar_fully_decompose(c, FALSE, parts, G_N_ELEMENTS(parts));
        add_small_letter(parts[0], to, room);
    } else if (script != G_UNICODE_SCRIPT_LATIN && script != G_UNICODE_SCRIPT_INHERITED &&
               (g_unichar_isalnum(c) || g_unichar_ismark(c))) {
        add_small_letter(c, to, room);
    }
}

typedef struct {
    ds_heading heading;
    int depth;     /* of brackets */
    char rest[64]; /* the words that the vocabulary lacks, which may be an amount */
    bool rest_is_outside, number_is_outside;
} reading;

static void add_to_rest(reading *r, const char *word, int size)
{
    ds_text_append(r->rest, sizeof r->rest, "%s%.*s", r->rest[0] ? " " : "", size, word);
    r->heading.has_number |= ds_is_digit(*word);
    r->heading.has_year |= size == 4 && ds_text_starts(word, "20");
    r->number_is_outside |= r->depth == 0 && ds_is_digit(*word);
    r->rest_is_outside |= r->depth == 0 && !ds_is_digit(*word);
}

/* As in Kilopreis or Filialpreis. Gives the size of the first part. */
static size_t split_off_price(const char *word, ds_heading *heading)
{
    static const char *const nouns[] = {"price", "preis", "prijs", "pris", "hinta"};

    for (int i = 0; i < DS_COUNT(nouns); i++) {
        if (ds_text_ends(word, nouns[i])) {
            heading->senses |= ds_sense_bit(DS_SAYS_PRICE);
            return strlen(word) - strlen(nouns[i]);
        }
    }

    /* Tills letter their price levels, as in PrecioA. */
    char noun[sizeof heading->text];
    snprintf(noun, sizeof noun, "%.*s", (int)strlen(word) - 1, word);
    if (strlen(noun) > 3 && ds_word_senses(noun) == ds_sense_bit(DS_SAYS_PRICE))
        heading->senses |= ds_sense_bit(DS_SAYS_PRICE);
    return strlen(word);
}

static void read_part(reading *r, const char *part)
{
    /* After a number, a word such as l is a unit. */
    bool follows_number = r->rest[0] && ds_is_digit(r->rest[strlen(r->rest) - 1]);
    bool is_unit = follows_number && ds_unit_find(part);
    ds_senses senses = is_unit || ds_is_digit(*part) ? 0 : ds_word_senses(part);

    /* By itself it is Czech for "with"; in a compound it only joins. */
    r->heading.senses |= strcmp(part, "s") == 0 ? ds_sense_bit(DS_SAYS_WITH) : senses;
    if (senses || (strlen(part) >= 3 && ds_currency_find(part, &(ds_currency){0}) &&
                   ds_currency_find(part, &r->heading.currency)))
        return;
    add_to_rest(r, part, (int)split_off_price(part, &r->heading));
}

static void read_word(reading *r, const char *word, bool is_last)
{
    static const char currencies[] = "eur|euro|usd|gbp|chf|sek|nok|dkk|pln|czk";
    char *text = r->heading.text;
    char part[sizeof r->heading.text];

    if (r->depth == 0 &&
        !(*text && (ds_value_is(word, currencies) || (!is_last && ds_value_is(word, "in|en")))))
        ds_text_append(text, sizeof r->heading.text, "%s", word);
    for (; *word; word += strlen(part)) {
        size_t size = ds_is_digit(*word) ? strspn(word, "0123456789") : strcspn(word, "0123456789");

        snprintf(part, sizeof part, "%.*s", (int)(strcmp(word, "m2") == 0 ? 2 : size), word);
        read_part(r, part);
    }
}

static void read_sign(reading *r, uint32_t c)
{
    char sign[8] = "";

    r->depth += (c == '(' || c == '[') - (r->depth > 0 && (c == ')' || c == ']'));
    if (c == '+')
        r->heading.senses |= ds_sense_bit(DS_SAYS_WITHOUT);
    if (c == 0xA2)
        r->heading.senses |= ds_sense_bit(DS_SAYS_CENTS);
    if (c == '%' && !r->heading.has_number)
        r->heading.senses |= ds_sense_bit(DS_SAYS_ABOUT);
    if (c != DS_BAD_CHARACTER && g_unichar_type(c) == G_UNICODE_CURRENCY_SYMBOL &&
        !r->heading.currency.sign[0]) {
        g_unichar_to_utf8(c, sign);
        ds_currency_find(sign, &r->heading.currency);
    }
}

/* The c/ and s/ of Portuguese and Spanish, m/ and u/ of Danish, and w/ and w/o. Gives how many
 * bytes after the slash belong to the word. */
static int spell_out(char *letter, size_t room, const char *after)
{
    bool has_o = *letter == 'w' && ds_lower(*after) == 'o' && !ds_is_letter(after[1]);

    if (strchr("cmwsu", *letter))
        g_strlcpy(letter, has_o || strchr("su", *letter) ? "without" : "with", room);
    return has_o;
}

ds_heading ds_heading_read(const char *text)
{
    reading r = {{""}};
    char word[sizeof r.heading.text] = "";

    for (int count = 0; count < 200; count++) {
        uint32_t c = *text ? ds_utf8_next(&text) : 0;
        size_t before = strlen(word);

        fold(c, word, sizeof word);
        /* Hebrew writes a quote inside an abbreviation. */
        if (strlen(word) > before || (c >= 0x300 && c < 0x370) || c == 0x5F4 ||
            (c == '"' && (uint8_t)word[0] == 0xD7))
            continue;
        if (c == '/' && word[0] && !word[1])
            text += spell_out(word, sizeof word, text);
        if (word[0])
            read_word(&r, word, c == 0);
        word[0] = '\0';
        if (c == 0)
            break;
        read_sign(&r, c);
    }
    /* "Van prijs" is the one word vanprijs. */
    if (ds_value_is(r.heading.text, "vanprijs|voorprijs")) {
        r.heading.senses |= ds_word_senses(r.heading.text);
        return r.heading;
    }
    if ((r.heading.senses || r.heading.currency.sign[0]) && strlen(r.rest) < DS_PER_SIZE &&
        ds_is_quantity(r.rest)) {
        memcpy(r.heading.amount, r.rest, sizeof r.heading.amount);
        r.heading.has_number = false;
    } else {
        r.heading.has_strange_word = r.rest_is_outside;
        /* A shop's name in brackets may have a number in it. */
        r.heading.has_number &= r.number_is_outside || !r.rest[strspn(r.rest, "0123456789 ")];
    }
    return r.heading;
}
