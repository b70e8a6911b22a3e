#include "value/size_terms.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"

enum { LONGEST_SIZE = 80, MOST_AMOUNT = 1000000 };

static const char digits[] = "0123456789";

static const char *plain_form(uint32_t c)
{
    switch (c) {
    case 0xD7:
    case '*':
        return " x ";
    case 0xBC:
        return " 1/4";
    case 0xBD:
        return " 1/2";
    case 0xBE:
        return " 3/4";
    case 0xA0:
    case 0x202F:
    case 0x212E: /* the ℮ mark */
    case ')':
        return " ";
    default:
        return NULL;
    }
}

/* Small letters, with spaces for what only parts words. A range such as 300-400 g is no size. */
static bool tidy(const char *text, char tidied[LONGEST_SIZE + 8])
{
    size_t length = 0;

    for (const char *next = text; *next;) {
        bool after_letter = length > 0 && ds_is_letter(tidied[length - 1]);
        uint32_t c = ds_utf8_next(&next);
        const char *plain = plain_form(c);

        if (length >= LONGEST_SIZE || c == DS_BAD_CHARACTER ||
            (c == '-' && !after_letter && ds_is_digit(next[strspn(next, " ")])))
            return false;
        if (c == '-' ||
            (strchr(".,", c < 0x80 ? (int)c : ' ') && (after_letter || !ds_is_digit(*next))))
            plain = " ";
        if (plain)
            length = (size_t)(stpcpy(tidied + length, plain) - tidied);
        else
            length += (size_t)g_unichar_to_utf8(g_unichar_tolower(c), tidied + length);
    }
    tidied[length] = '\0';
    return true;
}

static size_t word_size(const char *text)
{
    size_t size = strcspn(text, " /(0123456789");

    /* As in m2. */
    return size + (size > 0 && text[size] == '2' && strchr(" (", text[size + 1]) &&
                   strchr("mt\xBC", text[size - 1]));
}

/* A unit's name may have two words, and an x may cling to it, as in 330mlx6. */
static const ds_unit *take_unit(const char **text)
{
    const char *first = *text + strspn(*text, " ");
    int size = (int)word_size(first);
    const char *second = first + size + strspn(first + size, " ");
    int second_size = (int)word_size(second);
    char name[LONGEST_SIZE + 8];

    *(char *)mempcpy(mempcpy(name, first, (size_t)size), second, (size_t)second_size) = '\0';
    const ds_unit *unit = second_size > 0 ? ds_unit_find(name) : NULL;
    if (unit) {
        *text = second + second_size;
        return unit;
    }
    if (size > 0 && first[size - 1] == 'x' && (ds_is_digit(*second) || second_size > 0))
        size--;
    name[size] = '\0';
    unit = ds_unit_find(name);
    *text = unit ? first + size : *text;
    return unit;
}

/* 1,500 is thousands of grams, feet or sheets, and decimals of kilograms unless the country or
 * three zeros speak against it. */
static char assumed_mark(const char *number, const ds_unit *unit, char countrys)
{
    const char *seen = number + strcspn(number, ".,");

    if (unit && unit->traits & DS_UNIT_CUSTOMARY)
        return '.';
    if (!unit || unit->traits & DS_UNIT_SMALL || ds_unit_counts(unit))
        return *seen == ',' ? '.' : ',';
    if (unit->dimension > DS_VOLUME)
        return countrys;
    if (countrys ? countrys != *seen : ds_text_starts(seen, ",000"))
        return 0;
    return *seen;
}

/* Packs come in halves, thirds and quarters; 6/12 oz is six of 12 oz. */
static bool take_fraction(const char **text, ds_decimal *fraction)
{
    static const char *const usual[] = {"1/2", "1/3", "2/3", "1/4", "3/4", "1/8"};
    const char *at = *text + strspn(*text, " ");

    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++) {
        if (ds_text_starts(at, usual[i]) && !ds_is_digit(at[3]) && at[3] != '.' && at[3] != ',') {
            *fraction = DS_DECIMAL_ONE * (at[0] - '0') / (at[2] - '0');
            *text = at + 3;
            return true;
        }
    }
    return false;
}

static bool take_number(const char **text, char countrys_mark, ds_size_term *term)
{
    const char *number = *text;
    ds_decimal fraction = 0;
    char mark = '.';

    if (!take_fraction(text, &fraction)) {
        if (ds_decimal_scan(text, &mark, &term->amount) != DS_NUMBER)
            return false;
        if (number + strspn(number, digits) == *text)
            take_fraction(text, &fraction);
    }
    term->unit = take_unit(text);
    if (fraction == 0) {
        mark = assumed_mark(number, term->unit, countrys_mark);
        if (ds_decimal_scan(&number, &mark, &term->amount) != DS_NUMBER)
            return false;
    }
    term->amount += fraction;
    return term->amount > 0 && term->amount <= MOST_AMOUNT * DS_DECIMAL_ONE;
}

static bool take_word(const char **text, const char *words)
{
    char word[LONGEST_SIZE + 8];
    size_t size = word_size(*text);

    if (size == 0)
        return false;
    *(char *)mempcpy(word, *text, size) = '\0';
    if (!ds_value_is(word, words))
        return false;
    *text += size;
    return true;
}

/* 24/330 ml is a case of cans, but 45/60 g are two sizes. */
static bool is_clear_case(const ds_size_term *before)
{
    static const int usual[] = {2,  3,  4,  5,  6,  8,  9,  10, 12, 15,
                                16, 18, 20, 24, 30, 32, 36, 40, 48};

    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        if (before->amount == usual[i] * DS_DECIMAL_ONE)
            return true;
    return before->unit;
}

bool ds_size_terms_read(const char *text, char decimal_mark, ds_size_terms *terms)
{
    static const char idle[] =
        "net|netto|wt|weight|ca|approx|env|e|can|tin|jar|bottle|bag|box|tub|carton|pouch|packet|"
        "case|dose|flasche|fl|glas|becher|packung|pckg|tüte|tube|kasten|pet|bouteille|boîte|"
        "pot|garrafa|brik|multipack|botella|lata|bottiglia|fles|blik|pak|pack|beutel|btl|cans|"
        "bottles|dosen|flaschen";
    char tidied[LONGEST_SIZE + 8];
    char joint = 0;

    terms->count = 0;
    if (!tidy(text, tidied))
        return false;
    for (const char *at = tidied; *(at += strspn(at, " "));) {
        ds_size_term term = {.joint = joint};
        bool is_number = ds_is_digit(*at) || *at == '.' || *at == ',';

        if (*at == '/' || *at == '(') {
            if (terms->count == 0 ||
                (*at == '/' && !is_clear_case(&terms->items[terms->count - 1])))
                return false;
            joint = *at++;
            continue;
        }
        if (!is_number && terms->count > 0 && take_word(&at, "x|х|à|a|je|of|de|da|zu")) {
            if (!joint)
                joint = 'x';
            continue;
        }
        if (!is_number && !ds_text_starts(at, "fl oz") && take_word(&at, idle))
            continue;
        if (is_number ? !take_number(&at, decimal_mark, &term) : !(term.unit = take_unit(&at)))
            return false;
        if (terms->count == DS_MOST_SIZE_TERMS)
            return false;
        terms->items[terms->count++] = term;
        joint = 0;
    }
    return terms->count > 0 && !joint;
}
