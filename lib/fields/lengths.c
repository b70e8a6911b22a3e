#include "fields/lengths.h"

#include <glib.h>
#include <stdio.h>

#include "base/arith.h"
#include "base/length.h"
#include "base/text.h"

enum { MOST_UM = 2000000 };

bool ds_cell_length(const char *text, int *um, ds_error *err)
{
    const char *unit = text;
    double number = 0;
    bool is_number = ds_number_scan(&unit, &number);

    unit += strspn(unit, " ");
    number *= ds_unit_um(!*unit ? "mm" : strcmp(unit, "\"") == 0 ? "in" : unit);
    if (!is_number || number < 0 || number > MOST_UM ||
        (*unit && *unit != '"' && ds_unit_um(unit) == 0))
        return ds_fail(err, "bad-value",
                       "%s is no length of up to 2 m; write it as 6, 6.5 mm or 0.25 in",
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
