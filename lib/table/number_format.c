#include "table/number_format.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "table/format_code.h"

enum { MOST_DECIMALS = 15 };

typedef struct {
    int whole_places, decimals;
    bool groups, is_fraction, is_scientific;
    double scale;
} shape;

static bool is_place(char c)
{
    return c == '0' || c == '#' || c == '?';
}

static shape shape_of(const char *section)
{
    shape s = {.scale = 1};
    int *places = &s.whole_places;

    for (ds_format_piece piece; ds_format_next(&section, &piece);) {
        char c = (char)(piece.kind == DS_FORMAT_SYMBOL ? *piece.text : 0);

        if (is_place(c))
            ++*places;
        else if (c == '.')
            places = &s.decimals;
        else if (c == '/' && s.whole_places > 0 && *section && strchr("?#123456789", *section))
            s.is_fraction = true;
        else if (c == '%')
            s.scale *= 100;
        else if (c == ',' && s.whole_places > 0 && is_place(*section))
            s.groups = true;
        else if (c == ',' && s.whole_places > 0 && *section != '-')
            s.scale /= 1000;
        s.is_scientific |= ds_lower(c) == 'e' && (*section == '+' || *section == '-');
    }
    return s;
}

void ds_format_plain(double number, ds_buffer *out)
{
    if (!(fabs(number) < 1e15))
        ds_buffer_format(out, "%.5E", number);
    else if (number == floor(number))
        ds_buffer_format(out, "%.0f", number);
    else
        ds_buffer_format(out, fabs(number) < 1e-4 ? "%.6f" : "%.15g", number);
}

static void add_general(double number, char decimal_mark, ds_buffer *out)
{
    size_t at = out->size;

    ds_format_plain(number, out);
    for (; at < out->size; at++)
        if (out->bytes[at] == '.')
            out->bytes[at] = (uint8_t)decimal_mark;
}

/* A fraction that no small denominator gives exactly is truer as decimals. */
static void add_fraction(double number, char decimal_mark, ds_buffer *out)
{
    enum { LARGEST_DENOMINATOR = 64 };
    double whole = floor(number);

    for (int below = 2; below <= LARGEST_DENOMINATOR && number != whole; below++) {
        double above = round((number - whole) * below);

        if (above > 0 && above < below && fabs(above / below - (number - whole)) < 1e-6) {
            if (whole > 0)
                ds_buffer_format(out, "%.0f ", whole);
            ds_buffer_format(out, "%.0f/%d", above, below);
            return;
        }
    }
    add_general(number, decimal_mark, out);
}

typedef struct {
    shape shape;
    char decimal_mark;
    char digits[64];
    int whole_digits, places_left;
    const char *decimals; /* those not yet written, once past the point */
} writer;

static void add_whole_digit(const writer *w, int from_right, char place, ds_buffer *out)
{
    if (from_right > w->whole_digits && place != '0')
        return;
    ds_buffer_add_byte(out, from_right > w->whole_digits ? '0'
                                                         : w->digits[w->whole_digits - from_right]);
    if (w->shape.groups && from_right > 1 && from_right % 3 == 1)
        ds_buffer_add_byte(out, w->decimal_mark == ',' ? '.' : ',');
}

/* The first place takes all the digits that there are no places for. */
static void add_surplus_digits(const writer *w, ds_buffer *out)
{
    if (w->places_left == w->shape.whole_places)
        for (int i = w->whole_digits; i > w->places_left; i--)
            add_whole_digit(w, i, '0', out);
}

static void add_symbol(writer *w, char c, const char *rest, ds_buffer *out)
{
    if (is_place(c) && w->decimals) {
        if (*w->decimals && (c == '0' || w->decimals[strspn(w->decimals, "0")]))
            ds_buffer_add_byte(out, *w->decimals);
        w->decimals += *w->decimals != '\0';
    } else if (is_place(c)) {
        add_surplus_digits(w, out);
        add_whole_digit(w, w->places_left--, c, out);
    } else if (c == '.' && !w->decimals) {
        add_surplus_digits(w, out);
        w->decimals = w->digits + strcspn(w->digits, ".");
        w->decimals += *w->decimals != '\0';
        if (!is_place(*rest) || rest[strspn(rest, "#?")] == '0' ||
            w->decimals[strspn(w->decimals, "0")])
            ds_buffer_add_byte(out, w->decimal_mark);
    } else if (c != ',' || *rest == '-') {
        ds_buffer_add_byte(out, c);
    }
}

static writer writer_for(double number, const char *section, char decimal_mark)
{
    writer w = {shape_of(section), decimal_mark};
    int decimals = ds_min(w.shape.decimals, MOST_DECIMALS);
    double scaled = number * w.shape.scale;

    /* Excel rounds the decimal 2.675 up, though its binary form lies just below. */
    if (scaled < 1e15)
        snprintf(w.digits, sizeof w.digits, "%.*f", decimals,
                 scaled == floor(scaled) ? scaled : scaled * (1 + 1e-15));
    w.whole_digits = w.digits[0] == '0' ? 0 : (int)strcspn(w.digits, ".");
    w.places_left = w.shape.whole_places;
    return w;
}

void ds_format_number(double number, const char *code, char decimal_mark, ds_buffer *out)
{
    bool shows_sign = false;
    const char *section = ds_format_section(code, number, &shows_sign);
    writer w = writer_for(fabs(number), section, decimal_mark);

    if (w.shape.is_scientific || !w.digits[0]) {
        add_general(number, decimal_mark, out);
        return;
    }
    if (number < 0 && !shows_sign)
        ds_buffer_add_byte(out, '-');
    for (ds_format_piece piece; ds_format_next(&section, &piece);) {
        char c = *piece.text;

        if (piece.kind == DS_FORMAT_LITERAL) {
            ds_buffer_add(out, piece.text, (size_t)piece.size);
        } else if (piece.kind == DS_FORMAT_BRACKET) {
            continue;
        } else if (c == '@' || ds_text_starts(piece.text, "General")) {
            add_general(fabs(number), decimal_mark, out);
            section += c == '@' ? 0 : strlen("General") - 1;
        } else if (w.shape.is_fraction && is_place(c)) {
            add_fraction(fabs(number), decimal_mark, out);
            section += strspn(section, "0123456789#?/\\ ");
        } else {
            add_symbol(&w, c, section, out);
        }
    }
}
