#include "columns/fold.h"

#include <glib.h>
#include <string.h>

#include "base/text.h"

static void add_small_letter(gunichar c, char *to)
{
    char bytes[8] = "";

    g_unichar_to_utf8(g_unichar_tolower(c), bytes);
    if (strlen(to) + strlen(bytes) < DS_FOLDED_SIZE)
        g_strlcat(to, bytes, DS_FOLDED_SIZE);
}

/* In scripts other than these, a mark makes another letter, and stays. */
static void fold_beyond_ascii(uint32_t c, char *to)
{
    GUnicodeScript script = g_unichar_get_script(c);
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {c};

    if (script == G_UNICODE_SCRIPT_LATIN && c >= 0xC0) {
        char letter[DS_FOLDED_SIZE] = "";

        /* By way of its capital, so that a dotless i becomes an i. */
        add_small_letter(g_unichar_toupper(c), letter);

        g_autofree char *plain = g_str_to_ascii(letter, "C");
        g_strlcat(to, plain, DS_FOLDED_SIZE);
    } else if (script == G_UNICODE_SCRIPT_GREEK || g_unichar_tolower(c) == L'ё') {
        g_unichar_fully_decompose(c, FALSE, parts, G_N_ELEMENTS(parts));
        add_small_letter(parts[0], to);
    } else if (script != G_UNICODE_SCRIPT_LATIN && script != G_UNICODE_SCRIPT_INHERITED &&
               (g_unichar_isalnum(c) || g_unichar_ismark(c))) {
        add_small_letter(c, to);
    }
}

void ds_fold_character(uint32_t c, char to[DS_FOLDED_SIZE])
{
    size_t size = strlen(to);

    if (c >= 0x80) {
        fold_beyond_ascii(c, to);
    } else if (g_ascii_isalnum(c) && size + 1 < DS_FOLDED_SIZE) {
        to[size] = (char)ds_lower((int)c);
        to[size + 1] = '\0';
    }
}

ds_folded ds_fold(const char *text)
{
    ds_folded folded = {""};

    while (*text) {
        uint32_t c = ds_utf8_next(&text);

        if (c == '*')
            g_strlcat(folded.text, "*", sizeof folded.text);
        ds_fold_character(c, folded.text);
    }
    return folded;
}
