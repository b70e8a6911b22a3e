/* text.h - UTF-8, comparisons that ignore the locale, and users' text in messages. */
#ifndef DS_BASE_TEXT_H
#define DS_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/printf_format.h"

enum { DS_BAD_CHARACTER = 0x110000 };

/* Returns the character at *text, which is not at its terminator, and steps over it.
 * A byte that starts no valid sequence is DS_BAD_CHARACTER. */
uint32_t ds_utf8_next(const char **text);

/* Turns control characters into spaces and invalid bytes into '?', so that the text cannot
 * forge a status line or steer a terminal. */
void ds_text_make_line(char *text);

/* Copies as much as fits in line[size], and does the same to it. */
void ds_text_copy_line(char *line, size_t size, const char *text);

static inline bool ds_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline int ds_lower(int c)
{
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

static inline bool ds_is_letter(int c)
{
    return ds_lower(c) >= 'a' && ds_lower(c) <= 'z';
}

static inline bool ds_is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* The value of a hexadecimal digit, or -1. */
int ds_hex_value(int c);

/* These three are for our own keywords, and ignore the case of ASCII letters only. */
bool ds_text_equal(const char *a, const char *b);
bool ds_text_starts(const char *text, const char *start);
bool ds_text_ends(const char *text, const char *end);

/* Whether two texts in any script are the same but for case. */
bool ds_text_same_words(const char *a, const char *b);

/* The same for names, in which spaces, hyphens and underscores do not count either. */
bool ds_text_same_name(const char *a, const char *b);

/* Appends to the string in text[size]; what does not fit is cut. */
void ds_text_append(char *text, size_t size, const char *format, ...) DS_PRINTF(3);
/* The same for texts as they are, which is several times quicker. */
#define DS_TEXT_ADD(text, ...)                                                                     \
    ds_text_add(text, sizeof(text), (const char *const[]){__VA_ARGS__, NULL})
void ds_text_add(char *text, size_t size, const char *const *parts);

/* Whether `typed` is `name` but for case, spacing and a slip or two. */
bool ds_text_resembles(const char *typed, const char *name);

typedef struct {
    char text[80];
} ds_excerpt;

ds_excerpt ds_text_excerpt(const char *text);

/* The text in quotes, shortened so that the rest of a message still fits. Valid until the end
 * of the statement. */
#define DS_QUOTED(string) (ds_text_excerpt(string).text)

/* A Mac saves é as an e and an accent, which not every font has. Gives the text with such pairs
 * joined, for g_free; or NULL if it is to stay as it is. */
char *ds_text_composed(const char *text);

#endif
