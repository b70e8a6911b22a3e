#include "symbol/gtin.h"

#include <string.h>

#include "base/arith.h"

/* ISO/IEC 15420 table 5. The letters a to f stand for the six digits; the last one selects. */
static const struct {
    char first, last;
    const char *gtin;
} suppressions[] = {
    {'0', '2', "0abf0000cde"},
    {'3', '3', "0abc00000de"},
    {'4', '4', "0abcd00000e"},
    {'5', '9', "0abcde0000f"},
};

void ds_upce_expand(const char *six, char gtin[DS_GTIN_SIZE])
{
    int rule = 0;

    while (rule < DS_COUNT(suppressions) - 1 && six[5] > suppressions[rule].last)
        rule++;
    for (int i = 0; i < 11; i++) {
        char place = suppressions[rule].gtin[i];
        gtin[i] = (char)(place == '0' ? '0' : six[place - 'a']);
    }
    gtin[11] = ds_gtin_check_digit(gtin, 11);
    gtin[12] = '\0';
}

bool ds_upce_suppress(const char *gtin, char printed[DS_GTIN_SIZE])
{
    /* Where two rules fit, the standard's conditions leave only the earlier one. */
    for (int rule = 0; rule < DS_COUNT(suppressions); rule++) {
        char six[6] = {[5] = suppressions[rule].first};
        char expanded[DS_GTIN_SIZE];

        for (int i = 0; i < 11; i++)
            if (suppressions[rule].gtin[i] != '0')
                six[suppressions[rule].gtin[i] - 'a'] = gtin[i];
        if (six[5] < suppressions[rule].first || six[5] > suppressions[rule].last)
            continue;
        ds_upce_expand(six, expanded);
        if (memcmp(expanded, gtin, 11) == 0) {
            printed[0] = '0';
            memcpy(printed + 1, six, 6);
            printed[7] = expanded[11];
            printed[8] = '\0';
            return true;
        }
    }
    return false;
}

bool ds_upce_valid(const char *printed)
{
    char gtin[DS_GTIN_SIZE];
    char again[DS_GTIN_SIZE];

    ds_upce_expand(printed + 1, gtin);
    return ds_upce_suppress(gtin, again) && strcmp(again, printed) == 0;
}
