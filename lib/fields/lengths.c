#include "fields/lengths.h"

#include <glib.h>
#include <stdio.h>

#include "base/arith.h"
#include "base/length.h"
#include "base/text.h"

enum { MOST_UM = 2000000 };

/* As in "1/4", "1 1/4", "1-1/4" and "1¼". */
static bool scan_fraction(const char **text, double *number)
{
    static const char *const eighths[] = {"⅛", "¼", "⅜", "½", "⅝", "¾", "⅞"};
    const char *at = *text;
    double whole = 0;
    double over = 0;
    double under = 0;

    if (ds_number_scan(&at, &whole) && *at == '/') {
        at = *text;
        whole = 0;
    } else if (at > *text) {
        at += *at == ' ' || *at == '-';
    }
    for (int i = 0; i < DS_COUNT(eighths); i++) {
        if (ds_text_starts(at, eighths[i])) {
            *text = at + strlen(eighths[i]);
            *number = whole + (i + 1) / 8.0;
            return true;
        }
    }
    if (!ds_number_scan(&at, &over) || *at++ != '/' || !ds_number_scan(&at, &under) || over <= 0 ||
        under <= over)
        return false;
    *text = at;
    *number = whole + over / under;
    return true;
}

bool ds_cell_length(const char *text, int *um, ds_error *err)
{
    static const char *const inches[] = {"\"", "”", "“", "″", "''", "inch", "inches", NULL};
    const char *unit = text;
    double number = 0;
    bool is_fraction = scan_fraction(&unit, &number);
    bool is_number = is_fraction || ds_number_scan(&unit, &number);

    unit += strspn(unit, " ");
    /* A fraction without a unit is hardly of millimetres. */
    double unit_um = ds_unit_um(g_strv_contains(inches, unit) ? "in"
                                : *unit || is_fraction        ? unit
                                                              : "mm");
    number *= unit_um;
    if (!is_number || number < 0 || number > MOST_UM || unit_um == 0)
        return ds_fail(err, "bad-value",
                       "%s is no length of up to 2 m; write it as 6, 6.5 mm or 1/4 in",
                       DS_QUOTED(text));
    *um = ds_round(number);
    return true;
}

bool ds_field_length(const ds_fields *fields, ds_field field, int *um, ds_error *err)
{
    *um = 0;
    if (ds_field_given(fields, field) &&
        !ds_cell_length(ds_field_measure(fields, field, "").text, um, err))
        return ds_fail_in_field(err, ds_field_name(field));
    return true;
}

ds_length_text ds_length_write(int um)
{
    char number[16];
    ds_length_text length;

    snprintf(length.text, sizeof length.text, "%s mm",
             g_ascii_formatd(number, sizeof number, "%.7g", um / 1000.0));
    return length;
}

bool ds_length_add(const ds_fields *fields, const ds_filling *to)
{
    int um = 0;

    return ds_field_length(fields, to->field, &um, to->err) &&
           ds_fill_text(to, um > 0 ? ds_length_write(um).text : NULL);
}
