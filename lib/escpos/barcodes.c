#include "escpos/barcodes.h"

#include <zint.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "symbol/code128_decode.h"
#include "symbol/ean.h"

#define DIGITS "0123456789"

typedef struct kind kind;
typedef bool encoder(ds_escpos_symbol *e, const kind *k, const char *data, int size, ds_error *err);

struct kind {
    encoder *encode;
    ds_symbology symbology;
    int id;
    int digits;             /* of its number, without the check digit */
    int least_height;       /* in modules */
    const char *characters; /* if libzint would change others, rather than refuse them */
};

/* Adds the check digit to a number, or checks the one that it has. */
static bool complete(const kind *k, const char *data, int size, char digits[DS_GTIN_SIZE],
                     ds_error *err)
{
    if ((int)strspn(data, DIGITS) != size || size < k->digits || size > k->digits + 1)
        return ds_escpos_fail_data(k->symbology, data, "it is no number of the right length", err);
    memcpy(digits, data, (size_t)k->digits);
    digits[k->digits] = ds_gtin_check_digit(data, k->digits);
    digits[k->digits + 1] = '\0';
    if (size > k->digits && strcmp(data, digits) != 0)
        return ds_escpos_fail_data(k->symbology, data, "its check digit is wrong", err);
    return true;
}

static bool encode_retail(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                          ds_error *err)
{
    char digits[DS_GTIN_SIZE] = "";

    if (!complete(k, data, size, digits, err))
        return false;
    ds_ean_encode(&e->symbol, k->symbology, digits, "");
    g_strlcpy(e->caption, digits, sizeof e->caption);
    return true;
}

/* It comes as its UPC-A, or as its own six digits, perhaps with the 0 and the check digit. */
static bool encode_upce(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                        ds_error *err)
{
    char number[DS_GTIN_SIZE] = "";
    char checked[DS_GTIN_SIZE] = "";
    bool is_short =
        (int)strspn(data, DIGITS) == size && size >= 6 && size <= 8 && (size == 6 || *data == '0');

    if (is_short) {
        ds_upce_expand(data + (size > 6), number);
        if (size == 8)
            number[11] = data[7];
    }
    if (!complete(k, is_short ? number : data, is_short ? 12 : size, checked, err))
        return false;
    if (!ds_upce_suppress(checked, number))
        return ds_escpos_fail_data(k->symbology, data, "it has too few zeros", err);
    ds_ean_encode(&e->symbol, k->symbology, number, "");
    g_strlcpy(e->caption, number, sizeof e->caption);
    return true;
}

static bool encode_plain(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                         ds_error *err)
{
    ds_symbol_order order = {k->symbology, k->id};
    bool is_code39 = k->symbology == DS_CODE39;

    if (is_code39 && size > 1 && data[size - 1] == '*')
        size--;
    if (is_code39 && *data == '*') {
        data++;
        size--;
    }
    if (k->characters && (int)strspn(data, k->characters) < size)
        return ds_escpos_fail_data(k->symbology, data, "it has a character that the code lacks",
                                   err);
    if (k->symbology == DS_ITF && size % 2)
        return ds_escpos_fail_data(k->symbology, data, "it has an odd number of digits", err);
    snprintf(e->caption, sizeof e->caption, is_code39 ? "*%.*s*" : "%.*s", size, data);
    ds_buffer_add(&order.data, data, (size_t)size);
    return ds_escpos_symbol_order(e, &order, err);
}

enum { SHIFT = 98, SET_C = 99, SET_B = 100, SET_A = 101, FNC1 = 102, START_A = 103 };

/* What { and this letter stand for in a subset, or -1. FNC4 is the subset's own value. */
static int escaped_value(int letter, int set)
{
    switch (letter) {
    case 'A':
    case 'B':
    case 'C':
        return SET_A - (letter - 'A');
    case '1':
        return FNC1;
    case '2':
    case '3':
        return set == SET_C ? -1 : 97 - (letter - '2');
    case '4':
        return set == SET_C ? -1 : set;
    default:
        return letter == 'S' && set != SET_C ? SHIFT : -1;
    }
}

static int value_in_set(int byte, int set)
{
    if (set == SET_C)
        return byte < 100 ? byte : -1;
    if (set == SET_A)
        return byte < ' ' ? byte + 64 : byte < '`' ? byte - ' ' : -1;
    return byte >= ' ' && byte < 0x80 ? byte - ' ' : -1;
}

/* Data that names no subset is for a printer that chooses them itself. */
static bool encode_code128(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                           ds_error *err)
{
    if (size < 2 || data[0] != '{' || data[1] < 'A' || data[1] > 'C')
        return encode_plain(e, k, data, size, err);

    int values[DS_MOST_ELEMENTS / 6 - 3] = {START_A + data[1] - 'A'};
    int set = escaped_value(data[1], 0);
    int count = 1;
    for (int i = 2; i < size; i++) {
        bool is_escape = data[i] == '{' && data[++i] != '{';
        bool switches = is_escape && data[i] >= 'A' && data[i] <= 'C';
        bool is_shifted = set != SET_C && values[count - 1] == SHIFT;
        int value = is_escape
                        ? escaped_value(data[i], set)
                        : value_in_set((uint8_t)data[i], is_shifted ? SET_A + SET_B - set : set);

        if (value < 0 || count == DS_COUNT(values))
            return ds_escpos_fail_data(
                k->symbology, data,
                value < 0 ? "it has a character that its subset lacks" : "it is too long", err);
        if (!switches || value != set)
            values[count++] = value;
        set = switches ? value : set;
    }
    ds_code128_from_values(values, count, &e->symbol);
    g_strlcpy(e->caption, e->symbol.data, sizeof e->caption);
    return e->symbol.data_size > 0 ? true
                                   : ds_escpos_fail_data(k->symbology, data, "it is empty", err);
}

/* Brackets and spaces are only for the caption. */
void ds_escpos_read_gs1(const char *given, int size, bool has_checks, ds_buffer *data,
                        ds_buffer *caption)
{
    size_t value_at = 0;

    for (int i = 0; i < size; i++) {
        bool is_escape = given[i] == '{' && i + 1 < size;
        char c = given[i += is_escape];

        if (is_escape && c == '1' && data->size > 0)
            ds_buffer_add_byte(data, DS_GS);
        if (is_escape ? c && strchr("13ABC", c) : c == '*' && !has_checks)
            continue;
        if (!is_escape && c == '*')
            c = ds_gtin_check_digit(ds_buffer_text(data) + value_at, (int)(data->size - value_at));
        if (caption)
            ds_buffer_add_byte(caption, c);
        if (is_escape || !c || !strchr("() ", c))
            ds_buffer_add_byte(data, c);
        else if (c != '(')
            value_at = data->size;
    }
}

static bool encode_gs1(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                       ds_error *err)
{
    ds_symbol_order order = {k->symbology, k->id, -1, .is_gs1 = true};
    g_auto(ds_buffer) caption = {0};

    ds_escpos_read_gs1(data, size, k->symbology == DS_GS1_128, &order.data, &caption);
    g_strlcpy(e->caption, ds_buffer_text(&caption), sizeof e->caption);
    return ds_escpos_symbol_order(e, &order, err);
}

static bool encode_databar(ds_escpos_symbol *e, const kind *k, const char *data, int size,
                           ds_error *err)
{
    ds_symbol_order order = {k->symbology, k->id, -1};
    char digits[DS_GTIN_SIZE] = "";

    if (!complete(k, data, size, digits, err))
        return false;
    snprintf(e->caption, sizeof e->caption, "(01)%s", digits);
    ds_buffer_add_text(&order.data, digits);
    return ds_escpos_symbol_order(e, &order, err);
}

static const kind kinds[] = {
    {encode_retail, DS_UPCA, .digits = 11},
    {encode_upce, DS_UPCE, .digits = 11},
    {encode_retail, DS_EAN13, .digits = 12},
    {encode_retail, DS_EAN8, .digits = 7},
    {encode_plain, DS_CODE39, BARCODE_CODE39,
     .characters = DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZ $%+-./"},
    {encode_plain, DS_ITF, BARCODE_C25INTER, .characters = DIGITS},
    {encode_plain, DS_CODABAR, BARCODE_CODABAR},
    {encode_plain, DS_CODE93, BARCODE_CODE93},
    {encode_code128, DS_CODE128, BARCODE_CODE128},
    {encode_gs1, DS_GS1_128, BARCODE_GS1_128},
    {encode_databar, DS_DATABAR, BARCODE_DBAR_OMN, 13, 33},
    {encode_databar, DS_DATABAR, BARCODE_DBAR_OMN, 13, 13},
    {encode_databar, DS_DATABAR_LIMITED, BARCODE_DBAR_LTD, 13, 10},
    {encode_gs1, DS_DATABAR_EXPANDED, BARCODE_DBAR_EXP, .least_height = 34},
    {encode_plain, DS_CODE128, BARCODE_CODE128}};

bool ds_escpos_encode_barcode(ds_escpos_symbol *e, int letter, const char *data, int size,
                              ds_error *err)
{
    const kind *k = &kinds[letter - 'A'];

    e->bar_height = ds_max(e->bar_height, k->least_height * e->module);
    return k->encode(e, k, data, size, err);
}

bool ds_escpos_print_barcode(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    bool is_counted = *parameters >= 'A';
    int index = *parameters - (is_counted ? 'A' : 0);
    int size = (int)s->command.size - 4;
    ds_escpos_symbol e = {.module = s->modes.bar_module, .bar_height = s->modes.bar_height};
    char data[UINT8_MAX + 1] = "";

    /* Other makers end Code 93 and Code 128 with a zero byte too. */
    if (index >= (is_counted ? DS_COUNT(kinds) : 'J' - 'A') ||
        (!is_counted && s->command.bytes[s->command.size - 1]))
        return ds_escpos_refuse_command(s);
    memcpy(data, parameters + 1 + is_counted, (size_t)size);
    return ds_escpos_symbol_print(s, &e, ds_escpos_encode_barcode(&e, 'A' + index, data, size, err),
                                  err);
}
