#include "zpl/matrix.h"

#include <glib.h>
#include <zint.h>

#include "zpl/order.h"

enum { GS = 0x1D, AZTEC_RUNE = 300 };

static void read_magnification(ds_zpl_encoding *e, int index)
{
    e->module = e->height = ds_zpl_magnification(&e->parameters, index, e->pitch);
}

static int digits_value(const char *text, int count)
{
    int value = 0;

    for (int i = 0; i < count; i++) {
        if (!ds_is_digit(text[i]))
            return -1;
        value = 10 * value + text[i] - '0';
    }
    return value;
}

/* Each part opens with its mode, and one of bytes with their count too. */
static void add_manual_parts(const char *at, const char *end, bool has_several, ds_buffer *data)
{
    while (at < end) {
        int count = *at == 'B' ? digits_value(at + 1, 4) : -1;
        const char *start = at + (count >= 0 ? 5 : 1);
        const char *stop = count >= 0    ? start + MIN(count, end - start)
                           : has_several ? start + strcspn(start, ",")
                                         : end;

        if (*stop != ',' && stop < end)
            stop = end;
        ds_buffer_add(data, start, (size_t)(stop - start));
        at = stop + (stop < end);
    }
}

bool ds_zpl_encode_qr(ds_zpl_encoding *e, ds_error *err)
{
    static const char levels[] = "LMQH";
    const char *at = e->data;
    const char *end = at + e->size;
    bool is_mixed = e->size > 10 && at[0] == 'D' && digits_value(at + 1, 4) >= 0 && at[7] == ',';
    ds_zpl_order o = {DS_QR, BARCODE_QRCODE};

    if (is_mixed) {
        o.index = digits_value(at + 1, 2);
        o.count = digits_value(at + 3, 2);
        o.parity = 16 * ds_hex_value(at[5]) + ds_hex_value(at[6]);
        at += 8;
    }
    if (end - at <= 3)
        return ds_fail(err, "barcode-data",
                       "the QR Code %s has no data after its three switches; open it with \"QA,\"",
                       DS_QUOTED(e->data));

    const char *level = at[0] ? strchr(levels, at[0]) : NULL;
    if (at[2] != ',')
        ds_zpl_refuse_change(e, "loses its first three characters, which should be like \"QA,\"");
    if (!level)
        level = strchr(levels, ds_zpl_letter(&e->parameters, 3, 'Q'));
    o.option_1 = level ? 1 + (int)(level - levels) : 2;
    if (at[1] == 'M' && at[2] == ',' && !strchr("NABK", g_ascii_toupper(at[3])))
        ds_refuse(e->report, "barcode-data", NULL, NULL,
                  "the QR Code %s loses the character after the comma, which should be the mode N, "
                  "A, B or K; open it with \"QA,\"",
                  DS_QUOTED(e->data));
    if (at[1] == 'M' && at[2] == ',')
        add_manual_parts(at + 3, end, is_mixed, &o.data);
    else
        ds_buffer_add(&o.data, at + 3, (size_t)(end - at - 3));
    read_magnification(e, 2);
    if (!ds_zpl_order_make(e, &o, err))
        return false;
    /* The guide has no word of these gaps, but programs are written around them. The one below
     * fills the rows up to a multiple of 8: it is 3 modules for 21 rows, and 7 for 25. */
    e->gap_above = e->barcode->height - 1;
    e->gap_below = (8 - e->symbol.rows % 8) * e->module - 1;
    return true;
}

/* libzint's number for the smallest size of Data Matrix with so many rows and columns, or 0. */
static int datamatrix_size(int rows, int columns, bool is_oblong)
{
    static const uint8_t squares[] = {10, 12, 14, 16, 18, 20, 22, 24, 26,  32,  36,  40,
                                      44, 48, 52, 64, 72, 80, 88, 96, 104, 120, 132, 144};
    static const uint8_t oblongs[][2] = {{8, 18}, {8, 32}, {12, 26}, {12, 36}, {16, 36}, {16, 48}};

    if (rows == 0 && columns == 0)
        return 0;
    for (int i = 0; i < DS_COUNT(oblongs); i++)
        if (is_oblong ? oblongs[i][0] >= rows && oblongs[i][1] >= columns
                      : oblongs[i][0] == rows && oblongs[i][1] == columns)
            return DS_COUNT(squares) + 1 + i;
    for (int i = 0; i < DS_COUNT(squares); i++)
        if (squares[i] >= ds_max(rows, columns))
            return 1 + i;
    return 0;
}

/* Unless the command names one, the escape character is _ or ~, by the printer's age. */
static char escape_of(const ds_zpl_encoding *e)
{
    char given = *ds_zpl_rest(&e->parameters, 6);

    if (given && given != e->parameters.delimiter && !ds_is_space(given))
        return given;
    const char *decimal = strstr(e->data, "~d");
    bool has_tildes =
        ds_text_starts(e->data, "~1") || (decimal && digits_value(decimal + 2, 3) >= 0);
    return has_tildes && !ds_text_starts(e->data, "_1") ? '~' : '_';
}

/* Gives FNC1 as GS. Without a named escape, only what could hardly be plain data counts as one. */
static bool unescape_datamatrix(const ds_zpl_encoding *e, ds_buffer *data)
{
    char escape = escape_of(e);
    bool is_gs1 = e->data[0] == escape && e->data[1] == '1';
    bool is_sure = is_gs1 || *ds_zpl_rest(&e->parameters, 6) == escape;

    for (int i = is_gs1 ? 2 : 0; i < e->size; i++) {
        char c = e->data[i];
        char next = e->data[i + 1];
        int decimal = c == escape && next == 'd' ? digits_value(e->data + i + 2, 3) : -1;

        if (decimal >= 0 && decimal < 256) {
            ds_buffer_add_byte(data, decimal);
            i += 4;
        } else if (c == escape && is_sure &&
                   (next == escape || next == '1' || (next >= '@' && next <= '_'))) {
            ds_buffer_add_byte(data, next == escape ? escape : next == '1' ? GS : next - '@');
            i++;
        } else {
            if (c == escape && is_sure && next && strchr("0235", next))
                ds_refuse(
                    e->report, "barcode-data", NULL, NULL,
                    "the escape %c%c in the Data Matrix %s is not followed, and stays in its data; "
                    "leave it out",
                    c, next, DS_QUOTED(e->data));
            ds_buffer_add_byte(data, c);
        }
    }
    return is_gs1;
}

bool ds_zpl_encode_datamatrix(ds_zpl_encoding *e, ds_error *err)
{
    const ds_zpl_command *p = &e->parameters;
    bool is_oblong = ds_zpl_integer(p, 7, 1, 1, 2) == 2;
    ds_zpl_order o = {DS_DATAMATRIX, BARCODE_DATAMATRIX, -1,
                      datamatrix_size(ds_zpl_integer(p, 4, 0, 0, 999),
                                      ds_zpl_integer(p, 3, 0, 0, 999), is_oblong),
                      is_oblong ? 0 : DM_SQUARE};

    if (ds_zpl_integer(p, 2, 0, 0, 200) != 200)
        ds_warn(e->report, "zpl-data",
                "^BX asks for an obsolete kind of Data Matrix, so %s is drawn as ECC 200; give its "
                "quality as 200",
                DS_QUOTED(e->data));
    o.is_gs1 = unescape_datamatrix(e, &o.data);
    if (o.is_gs1)
        o.symbology = DS_GS1_DATAMATRIX;
    if (!ds_zpl_order_make(e, &o, err))
        return false;
    e->module = ds_zpl_given_dots(e, 1);
    if (e->module == 0)
        e->module = ds_max(1, ds_divide_nearest(e->barcode->height, e->symbol.rows));
    e->height = e->module;
    return true;
}

bool ds_zpl_encode_aztec(ds_zpl_encoding *e, ds_error *err)
{
    int size = ds_zpl_integer(&e->parameters, 3, 0, 0, AZTEC_RUNE);
    ds_zpl_order o = {DS_AZTEC, size == AZTEC_RUNE ? BARCODE_AZRUNE : BARCODE_AZTEC, -1};

    /* A percentage of error correction, or the layers of a compact or a full symbol. */
    if (size > 0 && size < 100)
        o.option_1 = 1 + (size > 10) + (size > 23) + (size > 36);
    else if (size > 100 && size <= 104)
        o.option_2 = size - 100;
    else if (size > 200 && size <= 232)
        o.option_2 = size - 200 + 4;
    read_magnification(e, 1);
    return ds_zpl_order_plain(e, &o, err);
}

bool ds_zpl_encode_maxicode(ds_zpl_encoding *e, ds_error *err)
{
    const ds_zpl_command *p = &e->parameters;
    int mode = ds_zpl_integer(p, 0, 2, 2, 6);
    int postcode = mode == 2 ? 9 : 6;
    int opening = mode <= 3 ? 6 + postcode : 0;
    ds_zpl_order o = {DS_MAXICODE, BARCODE_MAXICODE, mode, .index = ds_zpl_integer(p, 1, 1, 1, 8),
                      .count = ds_zpl_integer(p, 2, 1, 1, 8)};

    if (e->size <= opening)
        return ds_fail(err, "barcode-data",
                       "the MaxiCode %s is too short; open it with the class, the country and the "
                       "postcode",
                       DS_QUOTED(e->data));
    /* ZPL has class, country, postcode; libzint wants them the other way round. */
    if (opening > 0) {
        memcpy(o.primary, e->data + 6, (size_t)postcode);
        memcpy(o.primary + postcode, e->data + 3, 3);
        memcpy(o.primary + postcode + 3, e->data, 3);
    }
    ds_buffer_add(&o.data, e->data + opening, (size_t)(e->size - opening));
    return ds_zpl_order_make(e, &o, err);
}
