#include "base/media.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/length.h"
#include "base/text.h"

enum { NARROWEST_TAPE_UM = 3500, SMALLEST_UM = 5000, LARGEST_UM = 100000000, UNIT_SIZE = 8 };

static const char *size_of_name(const char *name)
{
    static const char *const sizes[][2] = {
        {"A4", "210x297mm"}, {"A5", "148x210mm"},    {"A6", "105x148mm"},   {"A7", "74x105mm"},
        {"A8", "52x74mm"},   {"Letter", "8.5x11in"}, {"Legal", "8.5x14in"},
    };

    for (int i = 0; i < DS_COUNT(sizes); i++)
        if (ds_text_equal(name, sizes[i][0]))
            return sizes[i][1];
    /* A PWG name ends in its size. */
    return strchr(name, '_') ? strrchr(name, '_') + 1 : name;
}

/* Reads a number and the unit after it, if there is one; *unit_um is else 0. */
static bool scan_side(const char **text, double *number, double *unit_um)
{
    char unit[UNIT_SIZE] = "";

    if (!ds_number_scan(text, number))
        return false;
    *text += strspn(*text, " ");
    for (int i = 0; i < UNIT_SIZE - 1 && ds_is_letter(**text) && !strchr("xXh", **text); i++)
        unit[i] = *(*text)++;
    *text += strspn(*text, " ");
    *unit_um = ds_unit_um(unit);
    return !unit[0] || *unit_um > 0;
}

static bool scan_size(const char *text, double *width, double *length)
{
    bool custom = ds_text_starts(text, "Custom.");
    bool in_points = custom || text[0] == 'w';
    double width_unit = 0;
    double length_unit = 0;

    text += custom ? strlen("Custom.") : in_points;
    if (!scan_side(&text, width, &width_unit))
        return false;
    if (!*text) {
        *width *= width_unit;
        return width_unit > 0;
    }
    if (!strchr("xXh", *text) && !ds_text_starts(text, "\u00D7"))
        return false;
    ds_utf8_next(&text);
    text += strspn(text, " ");
    if (!scan_side(&text, length, &length_unit) || *text || *length <= 0)
        return false;

    /* PPD names without a unit are inches: no label is 4 x 6 mm, and none is 58 inches wide. */
    if (length_unit == 0)
        length_unit = in_points ? ds_unit_um("pt") : *width < 9 ? ds_unit_um("in") : 0;
    *width *= width_unit > 0 ? width_unit : length_unit;
    *length *= length_unit;
    return length_unit > 0;
}

bool ds_media_parse(const char *text, ds_media *media, ds_error *err)
{
    char name[96];
    double width = 0;
    double length = 0;

    /* CUPS allows a tray or a paper type after the size. */
    snprintf(name, sizeof name, "%s", text);
    for (char *comma = name; (comma = strchr(comma, ',')); comma++)
        if (ds_is_letter(comma[1]))
            *comma = '\0';

    if (!scan_size(size_of_name(name), &width, &length))
        return ds_fail(err, "bad-value",
                       "%s is not a size; write width x length and a unit, as in 58x40mm or 4x6in, "
                       "or a roll's width, as in 80mm",
                       DS_QUOTED(text));

    bool is_narrowest_tape = fabs(width - NARROWEST_TAPE_UM) < 200;
    if ((width < SMALLEST_UM && !is_narrowest_tape) || width > LARGEST_UM || length > LARGEST_UM ||
        (length > 0 && length < SMALLEST_UM))
        return ds_fail(err, "bad-value", "%s has a side under 5 mm or over 100 m; check its unit",
                       DS_QUOTED(text));
    *media = (ds_media){ds_round(width), ds_round(length)};
    return true;
}
