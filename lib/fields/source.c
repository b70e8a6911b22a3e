#include "fields/source.h"

#include <stdio.h>
#include <string.h>

#include "value/money_text.h"

const char *ds_field_given(const ds_fields *fields, ds_field field)
{
    const char *text = ds_field_get(fields, field).text;

    return text && *text ? text : NULL;
}

const char *ds_field_heading(const ds_fields *fields, ds_field field)
{
    const char *heading = ds_field_get(fields, field).heading;

    return heading ? heading : "";
}

bool ds_is_bare_number(const char *text)
{
    return *text && !text[strspn(text, "0123456789.,<")];
}

ds_measure ds_field_measure(const ds_fields *fields, ds_field field, const char *usual)
{
    const char *text = ds_field_given(fields, field) ? ds_field_given(fields, field) : "";
    const char *bracket = strpbrk(ds_field_heading(fields, field), "([");
    const char *unit = bracket ? bracket + 1 : usual;
    int size = ds_is_bare_number(text) ? (int)strcspn(unit, ")]/") : 0;
    ds_measure measure;

    /* As in "Fat (per 100 g)". */
    if (size > 0 && memchr(unit, ' ', (size_t)size)) {
        unit = usual;
        size = (int)strlen(usual);
    }
    snprintf(measure.text, sizeof measure.text, "%s%s%.*s", text, size ? " " : "", size, unit);
    return measure;
}

bool ds_field_read_price(const ds_fields *fields, ds_field field, ds_price *price, ds_error *err)
{
    if (!ds_price_parse(ds_field_get(fields, field).meaning, &fields->prices, price, err))
        return ds_fail_in_field(err, ds_field_name(field));
    return true;
}

bool ds_fill_text(const ds_filling *to, const char *text)
{
    ds_buffer_add_text(to->out, text ? text : "");
    return true;
}

bool ds_fill_price_to(const ds_fields *fields, const ds_filling *to, const ds_price *price,
                      int decimals)
{
    ds_money_text written;

    return ds_price_write(price, decimals, fields->locale, &written, to->err) &&
           ds_fill_text(to, written.text);
}

bool ds_fill_price(const ds_fields *fields, const ds_filling *to, const ds_price *price)
{
    return ds_fill_price_to(fields, to, price, price->money.currency.decimals);
}
