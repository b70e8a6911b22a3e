#include "base/text.h"

#include <glib.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"

uint32_t ds_utf8_next(const char **text)
{
    if ((uint8_t) * *text < 0x80)
        return (uint8_t) * (*text)++;

    gunichar character = g_utf8_get_char_validated(*text, -1);
    bool is_valid = g_unichar_validate(character);
    *text = is_valid ? g_utf8_next_char(*text) : *text + 1;
    return is_valid ? character : DS_BAD_CHARACTER;
}

void ds_text_make_line(char *text)
{
    while (*text) {
        const char *next = text;
        uint32_t c = ds_utf8_next(&next);
        size_t size = (size_t)(next - text);

        if (c == DS_BAD_CHARACTER)
            *text = '?';
        else if (c < 0x20 || (c >= 0x7F && c < 0xA0))
            memset(text, ' ', size);
        text += size;
    }
}

void ds_text_copy_line(char *line, size_t size, const char *text)
{
    g_strlcpy(line, text, size);
    ds_text_make_line(line);
}

int ds_hex_value(int c)
{
    return g_ascii_xdigit_value((char)c);
}

bool ds_text_starts(const char *text, const char *start)
{
    for (; *start; text++, start++)
        if (ds_lower(*text) != ds_lower(*start))
            return false;
    return true;
}

bool ds_text_equal(const char *a, const char *b)
{
    return ds_text_starts(a, b) && !a[strlen(b)];
}

bool ds_text_ends(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && ds_text_equal(text + strlen(text) - strlen(end), end);
}

static bool is_ascii(const char *a, const char *b)
{
    return g_str_is_ascii(a) && g_str_is_ascii(b);
}

/* A copy, for g_free, in which only the letters count and not their case or how they were
 * composed. Turkish pairs its two i's otherwise than other languages, so all four become one. */
static char *fold_case(const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    char *small = g_utf8_casefold(valid, -1);
    GString *folded = g_string_new(small);

    g_string_replace(folded, "i\u0307", "i", 0);
    g_string_replace(folded, "\u0131", "i", 0);

    char *composed = g_utf8_normalize(folded->str, -1, G_NORMALIZE_NFC);
    g_string_free(folded, TRUE);
    g_free(small);
    g_free(valid);
    return composed;
}

static bool compare_folded(const char *a, const char *b, bool (*same)(const char *, const char *))
{
    if (is_ascii(a, b))
        return same(a, b);

    char *folded_a = fold_case(a);
    char *folded_b = fold_case(b);
    bool is_same = same(folded_a, folded_b);
    g_free(folded_a);
    g_free(folded_b);
    return is_same;
}

bool ds_text_same_words(const char *a, const char *b)
{
    return compare_folded(a, b, ds_text_equal);
}

static bool is_separator(uint32_t c)
{
    return c == ' ' || c == '-' || c == '_';
}

static bool same_but_for_separators(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (is_separator((uint8_t)*a))
            a++;
        while (is_separator((uint8_t)*b))
            b++;
        if (!*a || ds_lower(*a) != ds_lower(*b))
            return !*a && !*b;
    }
}

bool ds_text_same_name(const char *a, const char *b)
{
    /* Names are compared for each field of each row, and most differ at once. */
    if (ds_is_letter(*a) && ds_is_letter(*b) && ds_lower(*a) != ds_lower(*b))
        return false;
    return compare_folded(a, b, same_but_for_separators);
}

void ds_text_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

void ds_text_add(char *text, size_t size, const char *const *parts)
{
    size_t used = strlen(text);

    for (; *parts; parts++)
        for (const char *at = *parts; *at && used + 1 < size; at++)
            text[used++] = *at;
    text[used] = '\0';
}

enum { LONGEST_NAME = 40 };

static int bare_name(const char *name, uint32_t bare[LONGEST_NAME])
{
    int length = 0;

    while (*name && length < LONGEST_NAME) {
        uint32_t c = ds_utf8_next(&name);

        if (!is_separator(c))
            bare[length++] = g_unichar_tolower(c);
    }
    return length;
}

bool ds_text_resembles(const char *typed, const char *name)
{
    uint32_t a[LONGEST_NAME];
    uint32_t b[LONGEST_NAME];
    int a_length = bare_name(typed, a);
    int b_length = bare_name(name, b);
    int slips[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};

    /* Edit distance, with two swapped letters as one slip. */
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = ds_min(slips[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
                              ds_min(slips[i - 1][j], slips[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = ds_min(best, slips[i - 2][j - 2] + 1);
            slips[i][j] = best;
        }
    }
    return slips[a_length][b_length] <= (b_length >= 7 ? 2 : 1);
}

ds_excerpt ds_text_excerpt(const char *text)
{
    ds_excerpt excerpt;
    const char *end = text;

    while (*end && end - text < (int)sizeof excerpt.text - 10)
        ds_utf8_next(&end);
    excerpt.text[0] = '"';
    stpcpy(mempcpy(excerpt.text + 1, text, (size_t)(end - text)), *end ? "...\"" : "\"");
    return excerpt;
}

char *ds_text_composed(const char *text)
{
    /* GLib's time grows with the square of the accents. */
    enum { LONGEST = 16384 };

    if (!strchr(text, '\xCC') || strlen(text) > LONGEST)
        return NULL;
    return g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
}
