#include "symbol/ean_decode.h"

#include <math.h>
#include <string.h>

#include "base/arith.h"
#include "symbol/ean.h"

/* No space inside a symbol is wider than four modules, so a wider one is its end. Whether it
 * is a full quiet zone is for grading to say. */
#define END_MODULES 4.5

typedef struct {
    const double *widths;
    int count;
    int at;
    double module; /* a seventh of the latest character */
    double decodability;
    char digits[DS_GTIN_SIZE];
    char sets[DS_GTIN_SIZE];
    int characters;
} reader;

/* Rounds a distance between like edges, and notes how near it came to a threshold. */
static int edge_modules(reader *r, double distance)
{
    double modules = distance / r->module;

    for (int threshold = 2; threshold <= 4; threshold++)
        r->decodability = fmin(r->decodability, 2 * fabs(modules - (threshold + 0.5)));
    return modules < 8 ? ds_round(modules) : 8;
}

/* `w` starts at the character's outer bar: bar, space, bar, space. */
static bool match_character(reader *r, const double w[4], char set)
{
    int e1 = edge_modules(r, w[0] + w[1]);
    int e2 = edge_modules(r, w[1] + w[2]);
    double ink = (w[0] + w[2]) / r->module;
    double ink_threshold = set == 'A' ? 4 : 3;

    for (int digit = 0; digit < 10; digit++) {
        int m[3];

        for (int i = 0; i < 3; i++)
            m[i] = ds_ean_widths[digit][set == 'A' ? 3 - i : i] - '0';
        if (m[0] + m[1] != e1 || m[1] + m[2] != e2)
            continue;
        if (digit == 1 || digit == 2 || digit == 7 || digit == 8) {
            if ((ink > ink_threshold) != (m[0] + m[2] > ink_threshold))
                continue;
            r->decodability = fmin(r->decodability, fabs(ink - ink_threshold) * 13 / 15);
        }
        r->digits[r->characters] = (char)('0' + digit);
        r->sets[r->characters++] = set;
        return true;
    }
    return false;
}

static double character_module(const double *w)
{
    return (w[0] + w[1] + w[2] + w[3]) / 7;
}

static bool read_characters(reader *r, int count, bool right_half)
{
    for (int i = 0; i < count; i++, r->at += 4) {
        const double *w = r->widths + r->at;
        double module = character_module(w);

        /* Text and other symbologies can imitate a character, but not a row of equal ones. */
        if (fabs(module - r->module) > r->module / 6)
            return false;
        r->module = module;

        const double backwards[4] = {w[3], w[2], w[1], w[0]};
        if (right_half ? !match_character(r, w, 'C')
                       : !match_character(r, backwards, 'A') && !match_character(r, backwards, 'B'))
            return false;
    }
    return true;
}

/* `pairs` gives the modules of each two neighbouring elements. */
static bool read_guard(reader *r, const char *pairs)
{
    for (; *pairs; pairs++, r->at++)
        if (edge_modules(r, r->widths[r->at] + r->widths[r->at + 1]) != *pairs - '0')
            return false;
    r->at++;
    return true;
}

/* Starts a symbol of so many elements at r->at. */
static bool read_start(reader *r, int elements, const char *guard)
{
    if (r->at + elements >= r->count)
        return false;
    r->module = character_module(r->widths + r->at + 3);
    r->characters = 0;
    memset(r->digits, 0, sizeof r->digits);
    memset(r->sets, 0, sizeof r->sets);
    return read_guard(r, guard);
}

static bool read_halves(reader *r, int half)
{
    return read_start(r, 11 + 8 * half, "22") && read_characters(r, half, false) &&
           read_guard(r, "2222") && read_characters(r, half, true) && read_guard(r, "22");
}

static bool is_end(const reader *r, int space)
{
    return r->widths[space] > END_MODULES * r->module;
}

/* The digit whose row of a table is the sets that were read, or 0. */
static char digit_of_sets(const char table[10][7], const char *sets)
{
    for (int digit = 0; digit < 10; digit++)
        if (memcmp(table[digit], sets, 6) == 0)
            return (char)('0' + digit);
    return 0;
}

static bool read_ean13(reader *r, char *digits)
{
    if (!read_halves(r, 6))
        return false;
    digits[0] = digit_of_sets(ds_ean13_sets, r->sets);
    memcpy(digits + 1, r->digits, 13);
    return ds_gtin_valid(digits);
}

static bool read_ean8(reader *r, char *digits)
{
    if (!read_halves(r, 4) || memcmp(r->sets, "AAAA", 4) != 0)
        return false;
    memcpy(digits, r->digits, 9);
    /* The middle of a damaged UPC-A can look like an EAN-8. */
    return ds_gtin_valid(digits) && (is_end(r, -1) || is_end(r, r->at));
}

static bool read_upce(reader *r, char *digits)
{
    char gtin[DS_GTIN_SIZE];

    /* Without a clear end it may be the left half of an EAN-13. */
    if (!read_start(r, 33, "22") || !read_characters(r, 6, false) || !read_guard(r, "22222") ||
        !is_end(r, r->at))
        return false;
    ds_upce_expand(r->digits, gtin);
    digits[0] = '0';
    memcpy(digits + 1, r->digits, 6);
    digits[7] = gtin[11];
    digits[8] = '\0';
    return digit_of_sets(ds_upce_sets, r->sets) == gtin[11];
}

static bool read_addon(reader *r, int length)
{
    double module = r->module;

    if (!is_end(r, r->at) || r->widths[r->at] > 13.5 * module)
        return false;
    r->at++;
    if (!read_start(r, 6 * length + 1, "23") || fabs(r->module - module) > module / 6)
        return false;
    for (int i = 0; i < length; i++)
        if ((i > 0 && !read_guard(r, "2")) || !read_characters(r, 1, false))
            return false;
    /* An add-on has no end guard: two digits followed by a delineator are the start of five. */
    return (length == 5 || r->widths[r->at] > 2 * r->module) &&
           strcmp(r->sets, ds_addon_sets(r->digits)) == 0;
}

bool ds_ean_decode(const double *widths, int count, ds_symbol *symbol, double *decodability)
{
    static const struct {
        ds_symbology symbology;
        bool (*read)(reader *r, char *digits);
    } kinds[] = {{DS_EAN13, read_ean13}, {DS_EAN8, read_ean8}, {DS_UPCE, read_upce}};

    for (int i = 0; i < DS_COUNT(kinds); i++) {
        reader main = {.widths = widths, .count = count, .decodability = 1};
        char digits[DS_GTIN_SIZE] = "";
        ds_symbology symbology = kinds[i].symbology;

        if (!kinds[i].read(&main, digits))
            continue;

        reader five = main;
        reader two = main;
        const reader *last = &main;
        if (symbology != DS_EAN8 && read_addon(&five, 5))
            last = &five;
        else if (symbology != DS_EAN8 && read_addon(&two, 2))
            last = &two;

        bool upca = symbology == DS_EAN13 && digits[0] == '0';
        ds_ean_encode(symbol, upca ? DS_UPCA : symbology, digits + upca,
                      last == &main ? "" : last->digits);
        if (last != &main)
            symbol->elements[main.at] = (uint8_t)ds_round(widths[main.at] / main.module);
        *decodability = last->decodability;
        return true;
    }
    return false;
}

int ds_decodability_grade(double decodability)
{
    return (decodability >= 0.25) + (decodability >= 0.37) + (decodability >= 0.50) +
           (decodability >= 0.62);
}
