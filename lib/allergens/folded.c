#include "allergens/folded.h"

#include <stdbool.h>
#include <string.h>

#include "base/text.h"

enum { SOFT_HYPHEN = 0xAD };

void ds_folded_add_letter(GString *text, gunichar c)
{
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    gsize count = g_unichar_fully_decompose(c, true, parts, G_N_ELEMENTS(parts));

    for (gsize i = 0; i < count; i++) {
        gunichar part = g_unichar_tolower(parts[i]);

        if (part == U'ß')
            g_string_append(text, "ss");
        else if (part == U'œ')
            g_string_append(text, "oe");
        else if (part != SOFT_HYPHEN && (part < 0x300 || part > 0x36F))
            g_string_append_unichar(text, part == U'ς' ? U'σ' : part);
    }
}

static bool is_letter(gunichar c)
{
    return g_unichar_isalpha(c) || g_unichar_ismark(c) || c == SOFT_HYPHEN;
}

static bool is_digit(gunichar c)
{
    return ds_is_digit((int)c);
}

/* A line's end or a dash parts ingredients, while a hyphen or an apostrophe joins words. */
static bool joins(gunichar c, bool follows_word)
{
    return g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR ||
           (follows_word && g_utf8_strchr("-‐‑–'’‘`´", -1, c));
}

static void add_word(ds_folded *folded, const char *text, const char **at, bool is_parted)
{
    GString *out = folded->text;
    bool is_number = ds_is_digit(**at);
    bool (*belongs)(gunichar) = is_number ? is_digit : is_letter;
    ds_folded_word word = {(size_t)(*at - text)};
    guint index = folded->words->len;

    /* An amount is no part of an ingredient's name, as the number of an additive is. */
    if (is_number && !(out->len > 2 && strcmp(out->str + out->len - 3, " e ") == 0))
        is_parted = true;
    if (is_parted && index > 0)
        g_string_append(out, ", ");
    while (**at && belongs(g_utf8_get_char_validated(*at, -1)))
        ds_folded_add_letter(out, ds_utf8_next(at));
    g_string_append_c(out, ' ');
    word.to = (size_t)(*at - text);
    g_array_append_val(folded->words, word);
    while (folded->word_at->len < out->len)
        g_array_append_val(folded->word_at, index);
}

ds_folded ds_folded_from(const char *text)
{
    ds_folded folded = {g_string_new(", "), g_array_new(false, false, sizeof(ds_folded_word)),
                        g_array_new(false, false, sizeof(guint))};
    bool is_parted = false, follows_word = false;

    for (const char *at = text; *at;) {
        gunichar c = g_utf8_get_char_validated(at, -1);
        bool is_word = is_letter(c) || is_digit(c);

        if (is_word)
            add_word(&folded, text, &at, is_parted);
        else
            ds_utf8_next(&at);
        is_parted = is_word ? is_digit(c) : is_parted || !joins(c, follows_word);
        follows_word = is_word;
    }
    g_string_append_c(folded.text, ',');
    return folded;
}

void ds_folded_free(ds_folded *folded)
{
    g_string_free(folded->text, true);
    g_array_unref(folded->words);
    g_array_unref(folded->word_at);
}
