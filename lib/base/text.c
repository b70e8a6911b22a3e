#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"

uint32_t ds_utf8_next(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;

    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return DS_BAD_CHARACTER;

    int following = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return DS_BAD_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[following] || character > 0x10FFFF || (character >> 11) == 0x1B)
        return DS_BAD_CHARACTER;
    *text += following;
    return character;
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

int ds_hex_value(int c)
{
    if (ds_is_digit(c))
        return c - '0';
    return ds_lower(c) >= 'a' && ds_lower(c) <= 'f' ? ds_lower(c) - 'a' + 10 : -1;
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

/* Capitals of Latin-1, Greek and Cyrillic are a fixed step from their small letters. */
static uint32_t next_name_character(const char **text)
{
    while (**text == ' ' || **text == '-' || **text == '_')
        ++*text;

    uint32_t c = **text ? ds_utf8_next(text) : 0;
    bool capital = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE) ||
                   (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F);
    return capital ? c + 0x20 : c;
}

bool ds_text_same_name(const char *a, const char *b)
{
    for (;;) {
        uint32_t c = next_name_character(&a);

        if (c != next_name_character(&b))
            return false;
        if (c == 0)
            return true;
    }
}

void ds_text_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

enum { LONGEST_NAME = 40 };

static int bare_name(const char *name, char bare[LONGEST_NAME])
{
    int length = 0;

    for (; *name && length < LONGEST_NAME; name++)
        if (*name != '-' && *name != '_')
            bare[length++] = (char)ds_lower(*name);
    return length;
}

bool ds_text_resembles(const char *typed, const char *name)
{
    char a[LONGEST_NAME];
    char b[LONGEST_NAME];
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
    snprintf(excerpt.text, sizeof excerpt.text, "\"%.*s%s\"", (int)(end - text), text,
             *end ? "..." : "");
    return excerpt;
}
