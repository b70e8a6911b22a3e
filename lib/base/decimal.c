#include "base/decimal.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"

enum { MOST_GROUPS = 8, MOST_WHOLE_DIGITS = 12 };

typedef struct {
    const char *digits;
    int count;
    char before; /* the separator; a space stands for all that can only group */
} group;

/* The bytes of a separator that digits follow, or 0. */
static size_t separator_size(const char *text, char *kind)
{
    static const char *const separators[] = {".",      ",",      " ",      "'",
                                             "\u00A0", "\u202F", "\u2009", "\u2019"};

    for (size_t i = 0; i < sizeof separators / sizeof *separators; i++) {
        size_t size = strlen(separators[i]);

        if (strncmp(text, separators[i], size) == 0 && ds_is_digit(text[size]) &&
            (i < 2 || strspn(text + size, "0123456789") == 3)) {
            *kind = (char)(i < 2 ? text[0] : ' ');
            return size;
        }
    }
    return 0;
}

static int split(const char **text, group groups[MOST_GROUPS])
{
    int count = 0;
    char before = 0;

    for (size_t size = 1; size > 0 && count < MOST_GROUPS; count++) {
        groups[count] = (group){*text, (int)strspn(*text, "0123456789"), before};
        *text += groups[count].count;
        size = separator_size(*text, &before);
        *text += size;
    }
    return count;
}

/* Groups of three, or of two as in India, all with one separator. */
static bool groups_thousands(const group *groups, int count)
{
    for (int i = 1; i < count; i++)
        if (groups[i].before != groups[1].before || groups[i].count > 3 ||
            groups[i].count < (i + 1 < count ? 2 : 3))
            return false;
    return count == 1 ||
           (groups[0].count >= 1 && groups[0].count <= 3 && groups[0].digits[0] != '0');
}

static bool add_up(const group *groups, int whole_groups, int count, ds_decimal *value)
{
    int digits = 0;

    *value = 0;
    for (int i = 0; i < whole_groups; i++) {
        for (int j = 0; j < groups[i].count; j++) {
            *value = *value * 10 + (groups[i].digits[j] - '0');
            if ((digits += *value > 0) > MOST_WHOLE_DIGITS)
                return false;
        }
    }
    const group *fraction = &groups[count - 1];
    int places = count > whole_groups ? fraction->count : 0;
    for (int j = 0; j < DS_DECIMAL_PLACES; j++)
        *value = *value * 10 + (j < places ? fraction->digits[j] - '0' : 0);
    /* Binary floating point leaves tails such as 1.9899999999. */
    *value += places > DS_DECIMAL_PLACES && fraction->digits[DS_DECIMAL_PLACES] >= '5';
    return true;
}

ds_number_reading ds_decimal_scan(const char **text, char *mark, ds_decimal *value)
{
    group groups[MOST_GROUPS];
    int count = split(text, groups);
    char last = groups[count - 1].before;
    char assumed = *mark;
    bool whole = groups_thousands(groups, count);
    bool fractional = count > 1 && last != ' ' && groups_thousands(groups, count - 1) &&
                      (count == 2 || groups[1].before != last);

    *mark = 0;
    if ((count == 1 && groups[0].count == 0) || (!whole && !fractional))
        return DS_NOT_A_NUMBER;
    if (whole && fractional) {
        if (!assumed)
            return DS_AMBIGUOUS_NUMBER;
        fractional = assumed == last;
    } else if (count > 1 && last != ' ') {
        *mark = (char)(fractional ? last : '.' + ',' - last);
    }
    return add_up(groups, count - fractional, count, value) ? DS_NUMBER : DS_NOT_A_NUMBER;
}

int64_t ds_decimal_unit(int places)
{
    int64_t unit = 1;

    for (int i = places; i < DS_DECIMAL_PLACES; i++)
        unit *= 10;
    return unit;
}

ds_decimal ds_decimal_round(ds_decimal value, int places)
{
    int64_t unit = ds_decimal_unit(places);

    return (value + (value < 0 ? -unit : unit) / 2) / unit * unit;
}

int64_t ds_multiply_divide(int64_t a, int64_t b, int64_t c)
{
    /* Long multiplication by the bits of b, with the remainder kept below c. */
    uint64_t quotient = 0;
    uint64_t remainder = 0;

    if (c <= 0)
        return -1;
    for (int bit = ds_min(62, 63 - __builtin_clzll((uint64_t)b | 1)); bit >= 0; bit--) {
        if (quotient > INT64_MAX / 4)
            return -1;
        quotient *= 2;
        remainder *= 2;
        for (int added = 0; added < 2; added++) {
            quotient += remainder >= (uint64_t)c;
            remainder -= remainder >= (uint64_t)c ? (uint64_t)c : 0;
            if (added == 0 && (b >> bit & 1)) {
                quotient += (uint64_t)(a / c);
                remainder += (uint64_t)(a % c);
            }
        }
    }
    return quotient > INT64_MAX / 2 ? -1 : (int64_t)quotient;
}

int ds_decimal_places(ds_decimal value)
{
    int places = 0;

    while (value % ds_decimal_unit(places) != 0)
        places++;
    return places;
}
