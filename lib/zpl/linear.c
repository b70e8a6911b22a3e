#include "zpl/linear.h"

#include <glib.h>
#include <zint.h>

#include "symbol/gtin.h"
#include "zpl/order.h"

/* Those of Code 39, in the order of their values. */
#define CAPITALS_AND_SIGNS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%"

/* Encodes the caption that has been written so far. */
static bool encode_caption(ds_zpl_encoding *e, ds_symbology symbology, int id, ds_error *err)
{
    ds_zpl_order order = {symbology, id};

    ds_buffer_add(&order.data, ds_buffer_text(&e->caption), e->caption.size);
    return ds_zpl_order_make(e, &order, err);
}

/* A printer puts small letters into capitals, and drops what the alphabet does not have. */
static void keep_alphabet(const ds_zpl_encoding *e, const char *alphabet, ds_buffer *kept)
{
    int stars = e->size > 2 && e->data[0] == '*' && e->data[e->size - 1] == '*';
    bool is_changed = false;

    for (int i = stars; i < e->size - stars; i++) {
        char c = g_ascii_toupper(e->data[i]);
        bool is_known = c && strchr(alphabet, c);

        is_changed |= !is_known || c != e->data[i];
        if (is_known)
            ds_buffer_add_byte(kept, c);
    }
    if (kept->size > 0 && kept->size < (size_t)(e->size - 2 * stars))
        ds_zpl_refuse_change(e, "loses the characters that it cannot hold");
    else if (is_changed && kept->size > 0)
        ds_warn(e->report, "zpl-data",
                "%s cannot hold every character of %s, and says %s, as on a Zebra; correct the "
                "data, or use ^BC",
                e->barcode->name, DS_QUOTED(e->data), DS_QUOTED(ds_buffer_text(kept)));
}

static bool make_code39(ds_zpl_encoding *e, bool has_check, ds_error *err)
{
    static const char alphabet[] = CAPITALS_AND_SIGNS;
    size_t sum = 0;

    keep_alphabet(e, alphabet, &e->caption);
    for (const char *c = ds_buffer_text(&e->caption); *c; c++)
        sum += (size_t)(strchr(alphabet, *c) - alphabet);
    if (has_check && e->caption.size > 0)
        ds_buffer_add_byte(&e->caption, alphabet[sum % strlen(alphabet)]);
    return encode_caption(e, DS_CODE39, BARCODE_CODE39, err);
}

bool ds_zpl_encode_code39(ds_zpl_encoding *e, ds_error *err)
{
    if (!make_code39(e, ds_zpl_is_on(e, 1, 'N'), err))
        return false;
    ds_buffer_truncate(&e->caption, 0);
    ds_buffer_format(&e->caption, "*%s*", e->symbol.data);
    ds_zpl_read_bars(e, 2);
    return true;
}

bool ds_zpl_encode_logmars(ds_zpl_encoding *e, ds_error *err)
{
    ds_zpl_read_sizes(e, 1);
    e->caption_above = ds_zpl_is_on(e, 2, 'N');
    return make_code39(e, true, err);
}

bool ds_zpl_encode_tlc39(ds_zpl_encoding *e, ds_error *err)
{
    int height = ds_zpl_given_dots(e, 3);

    if (strchr(e->data, ','))
        return ds_zpl_fail_to_draw(e, "a TLC39 with a serial number", err);
    if (!make_code39(e, false, err))
        return false;
    ds_buffer_truncate(&e->caption, 0);
    e->module = ds_zpl_integer(&e->parameters, 1, e->pitch < DS_PITCH_600_DPI ? 2 : 4, 1, 10);
    e->wide = ds_zpl_wide_dots(e->module, fmax(2, fmin(3, ds_zpl_number(&e->parameters, 2, 2))));
    /* The default is a fifth of an inch. */
    e->height = height ? height : e->pitch / 50;
    return true;
}

/* ZPL writes Code 93's four shift characters as & ' ( and ), each before a capital. */
static int shifted(char shift, char capital)
{
    static const char percent[] = "\x1B\x1C\x1D\x1E\x1F;<=>?[\\]^_{|}~\x7F\0@`\x7F\x7F\x7F";
    int place = capital - 'A';

    return shift == '&'    ? 1 + place
           : shift == '\'' ? percent[place]
           : shift == '('  ? '!' + place
                           : 'a' + place;
}

bool ds_zpl_encode_code93(ds_zpl_encoding *e, ds_error *err)
{
    ds_buffer kept = {0};

    keep_alphabet(e, CAPITALS_AND_SIGNS "&'()", &kept);
    for (const char *c = ds_buffer_text(&kept); *c; c++) {
        bool is_shift = *c >= '&' && *c <= ')' && g_ascii_isupper(c[1]);

        ds_buffer_add_byte(&e->caption, is_shift ? shifted(c[0], c[1]) : *c);
        c += is_shift;
    }
    ds_buffer_free(&kept);
    if (!encode_caption(e, DS_CODE93, BARCODE_CODE93, err))
        return false;
    ds_zpl_read_bars(e, 1);
    return true;
}

bool ds_zpl_encode_codabar(ds_zpl_encoding *e, ds_error *err)
{
    ds_buffer_add_byte(&e->caption, ds_zpl_letter(&e->parameters, 5, 'A'));
    ds_buffer_add(&e->caption, e->data, (size_t)e->size);
    ds_buffer_add_byte(&e->caption, ds_zpl_letter(&e->parameters, 6, 'A'));
    if (!encode_caption(e, DS_CODABAR, BARCODE_CODABAR, err))
        return false;
    ds_zpl_read_bars(e, 2);
    return true;
}

bool ds_zpl_keep_digits(const ds_zpl_encoding *e, ds_buffer *digits, ds_error *err)
{
    bool loses_meaning = false;

    for (int i = 0; i < e->size; i++)
        if (ds_is_digit(e->data[i]))
            ds_buffer_add_byte(digits, e->data[i]);
        else
            loses_meaning |=
                !e->data[i] || !strchr(" -.()", e->data[i]); /* which only group them */
    if (digits->size == 0)
        return ds_fail(err, "barcode-data", "%s takes digits, and %s has none; correct the data",
                       e->barcode->name, DS_QUOTED(e->data));
    if (loses_meaning)
        ds_zpl_refuse_change(e, "loses all but its digits");
    else if (digits->size < (size_t)e->size)
        ds_warn(e->report, "zpl-data",
                "%s takes only digits, so the rest of %s is left out; correct the data",
                e->barcode->name, DS_QUOTED(e->data));
    return ds_buffer_check(digits, err);
}

bool ds_zpl_encode_itf(ds_zpl_encoding *e, ds_error *err)
{
    ds_buffer digits = {0};
    bool ok = ds_zpl_keep_digits(e, &digits, err);

    if (ok && ds_zpl_is_on(e, 4, 'N'))
        ds_buffer_add_byte(&digits, ds_gtin_check_digit(ds_buffer_text(&digits), (int)digits.size));
    ds_buffer_format(&e->caption, "%s%s", digits.size % 2 ? "0" : "", ds_buffer_text(&digits));
    ds_buffer_free(&digits);
    if (!ok || !encode_caption(e, DS_ITF, BARCODE_C25INTER, err))
        return false;
    ds_zpl_read_bars(e, 1);
    return true;
}

bool ds_zpl_encode_2_of_5(ds_zpl_encoding *e, ds_error *err)
{
    bool is_industrial = e->barcode->name[2] == 'I';

    if (!ds_zpl_keep_digits(e, &e->caption, err) ||
        !encode_caption(e, is_industrial ? DS_INDUSTRIAL_2_OF_5 : DS_STANDARD_2_OF_5,
                        is_industrial ? BARCODE_C25IND : BARCODE_C25IATA, err))
        return false;
    ds_zpl_read_bars(e, 1);
    return true;
}

bool ds_zpl_encode_code11(ds_zpl_encoding *e, ds_error *err)
{
    enum { CHARACTER_ELEMENTS = 6 };
    ds_zpl_order order = {DS_CODE11, BARCODE_CODE11, .option_2 = ds_zpl_is_on(e, 1, 'N') ? 1 : 0};
    ds_symbol *symbol = &e->symbol;

    if (!ds_zpl_order_plain(e, &order, err))
        return false;
    /* In a character with one wide element, that one is wider still. */
    for (int at = 0; at < symbol->element_count; at += CHARACTER_ELEMENTS) {
        uint8_t *wide = memchr(symbol->elements + at, 2, CHARACTER_ELEMENTS - 1);

        if (wide && wide == memrchr(symbol->elements + at, 2, CHARACTER_ELEMENTS - 1))
            *wide = 3;
    }
    ds_buffer_add_text(&e->caption, order.text);
    ds_zpl_read_bars(e, 2);
    e->widest = ds_zpl_wide_dots(e->module, e->barcode->ratio * 5 / 3);
    return true;
}

bool ds_zpl_encode_msi(ds_zpl_encoding *e, ds_error *err)
{
    /* libzint's numbers for no check digit, modulo 10, that twice, and modulo 11 and 10. */
    static const int checks[] = {0, 1, 2, 4};
    int choice = ds_clamp(ds_zpl_letter(&e->parameters, 1, 'B') - 'A', 0, DS_COUNT(checks) - 1);
    ds_zpl_order order = {DS_MSI, BARCODE_MSI_PLESSEY, .option_2 = checks[choice]};

    if (!ds_zpl_order_plain(e, &order, err))
        return false;
    ds_buffer_add_text(&e->caption, ds_zpl_is_on(e, 5, 'N') ? order.text : e->symbol.data);
    ds_zpl_read_bars(e, 2);
    return true;
}

bool ds_zpl_encode_plessey(ds_zpl_encoding *e, ds_error *err)
{
    enum { STOP_ELEMENTS = 9, CHECK_DIGITS = 2, DIGIT_BITS = 4 };

    if (!ds_zpl_order_plain(e, &(ds_zpl_order){DS_PLESSEY, BARCODE_PLESSEY}, err))
        return false;

    uint8_t *stop = e->symbol.elements + e->symbol.element_count - STOP_ELEMENTS;
    const uint8_t *bar = stop - (ptrdiff_t)2 * DIGIT_BITS * CHECK_DIGITS;
    ds_buffer_add_text(&e->caption, e->symbol.data);
    /* Only the bars have the check digits: a wide one is a 1, and the lowest bit comes first. */
    while (bar < stop && ds_zpl_is_on(e, 1, 'N')) {
        unsigned digit = 0;

        for (int bit = 0; bit < DIGIT_BITS; bit++, bar += 2)
            digit |= (unsigned)(*bar > 1) << bit;
        ds_buffer_format(&e->caption, "%X", digit);
    }
    ds_zpl_read_bars(e, 2);
    /* The bar that ends the data fills the place of a whole bit. */
    *stop = 3;
    e->widest = e->wide + e->module;
    return true;
}
