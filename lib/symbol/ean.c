#include "symbol/ean.h"

#include <stdio.h>
#include <string.h>

/* ISO/IEC 15420 tables 1, 3, 4, 6 and 7. */
const char ds_ean_widths[10][5] = {"3211", "2221", "2122", "1411", "1132",
                                   "1231", "1114", "1312", "1213", "3112"};
const char ds_ean13_sets[10][7] = {"AAAAAA", "AABABB", "AABBAB", "AABBBA", "ABAABB",
                                   "ABBAAB", "ABBBAA", "ABABAB", "ABABBA", "ABBABA"};
const char ds_upce_sets[10][7] = {"BBBAAA", "BBABAA", "BBAABA", "BBAAAB", "BABBAA",
                                  "BAABBA", "BAAABB", "BABABA", "BABAAB", "BAABAB"};

const char *ds_addon_sets(const char *addon)
{
    static const char two[4][3] = {"AA", "AB", "BA", "BB"};
    int sum = 0;

    if (strlen(addon) == 2)
        return two[((addon[0] - '0') * 10 + addon[1] - '0') % 4];
    for (int i = 0; i < 5; i++)
        sum += (addon[i] - '0') * (i % 2 ? 9 : 3);
    /* The 5-digit table is the UPC-E one without its first column. */
    return ds_upce_sets[sum % 10] + 1;
}

static void add_character(ds_symbol *symbol, char digit, char set)
{
    /* The correction moves 1 away from 7 and 2 away from 8, which differ only in their ink. */
    int bar_change = (digit == '7' || digit == '8') - (digit == '1' || digit == '2');

    if (set != 'A')
        bar_change = -bar_change;
    for (int i = 0; i < 4; i++) {
        int at = symbol->element_count++;

        symbol->elements[at] = (uint8_t)(ds_ean_widths[digit - '0'][set == 'B' ? 3 - i : i] - '0');
        symbol->correction[at] = (int8_t)(at % 2 ? -bar_change : bar_change);
    }
}

static void add_characters(ds_symbol *symbol, const char *digits, const char *sets)
{
    for (int i = 0; sets[i]; i++)
        add_character(symbol, digits[i], sets[i]);
}

static void add_halves(ds_symbol *symbol, const char *digits, const char *left_sets)
{
    size_t half = strlen(left_sets);

    add_characters(symbol, digits, left_sets);
    ds_symbol_add_elements(symbol, "11111");
    add_characters(symbol, digits + half, half == 4 ? "CCCC" : "CCCCCC");
    ds_symbol_add_elements(symbol, "111");
}

static void add_addon(ds_symbol *symbol, const char *addon)
{
    const char *sets = ds_addon_sets(addon);

    symbol->elements[symbol->element_count++] = (uint8_t)ds_symbol_spec(symbol)->quiet_right;
    symbol->addon_element = symbol->element_count;
    for (int i = 0; sets[i]; i++) {
        ds_symbol_add_elements(symbol, i == 0 ? "112" : "11");
        add_character(symbol, addon[i], sets[i]);
    }
}

void ds_ean_encode(ds_symbol *symbol, ds_symbology symbology, const char *digits, const char *addon)
{
    ds_symbol_start_retail(symbol, symbology);
    symbol->data_size =
        snprintf(symbol->data, sizeof symbol->data, "%s%s%s", digits, *addon ? "+" : "", addon);
    ds_symbol_add_elements(symbol, "111");
    if (symbology == DS_UPCE) {
        add_characters(symbol, digits + 1, ds_upce_sets[digits[7] - '0']);
        ds_symbol_add_elements(symbol, "111111");
    } else if (symbology == DS_EAN13) {
        add_halves(symbol, digits + 1, ds_ean13_sets[digits[0] - '0']);
    } else {
        add_halves(symbol, digits, symbology == DS_EAN8 ? "AAAA" : "AAAAAA");
    }
    if (*addon)
        add_addon(symbol, addon);
}

int ds_ean_main_elements(const ds_symbol *symbol)
{
    return symbol->addon_element ? symbol->addon_element - 1 : symbol->element_count;
}

bool ds_ean_is_long_bar(const ds_symbol *symbol, int element)
{
    int count = ds_ean_main_elements(symbol);
    int outer = symbol->symbology == DS_UPCA ? 7 : 3;

    if (element % 2 || element >= count)
        return false;
    if (symbol->symbology == DS_UPCE)
        return element < 3 || element >= count - 5;
    return element < outer || element >= count - outer || element == count / 2 - 1 ||
           element == count / 2 + 1;
}

const char *ds_ean_addon(const ds_symbol *symbol)
{
    const char *plus = strchr(symbol->data, '+');

    return plus ? plus + 1 : "";
}

void ds_ean_transmitted(const ds_symbol *symbol, char digits[DS_GTIN_SIZE])
{
    char gtin[DS_GTIN_SIZE];

    if (symbol->symbology == DS_UPCE) {
        ds_upce_expand(symbol->data + 1, gtin);
        snprintf(digits, DS_GTIN_SIZE, "0%.12s", gtin);
    } else if (symbol->symbology == DS_UPCA) {
        snprintf(digits, DS_GTIN_SIZE, "0%.12s", symbol->data);
    } else {
        snprintf(digits, DS_GTIN_SIZE, "%.13s", symbol->data);
    }
}

const char *ds_ean_identifier(const ds_symbol *symbol)
{
    if (symbol->symbology == DS_EAN8)
        return "]E4";
    return symbol->addon_element ? "]E3" : "]E0";
}
