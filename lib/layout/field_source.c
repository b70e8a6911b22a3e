#include "layout/field_source.h"

#include <stdio.h>
#include <string.h>

#include "value/money_text.h"

const char *ds_field_given(const ds_fields *fields, const char *name)
{
    const char *value = fields->get(fields->context, name);

    return value && *value ? value : NULL;
}

bool ds_is_bare_number(const char *text)
{
    return *text && !text[strspn(text, "0123456789.,<")];
}

ds_measure ds_field_measure(const ds_fields *fields, const char *name, const char *usual)
{
    const char *text = ds_field_given(fields, name) ? ds_field_given(fields, name) : "";
    const char *bracket = strpbrk(fields->heading(fields->context, name), "([");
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

bool ds_field_read_price(const ds_fields *fields, const char *name, ds_price *price, ds_error *err)
{
    if (!ds_price_parse(fields->meaning(fields->context, name), &fields->prices, price, err))
        return ds_fail_in_field(err, name);
    return true;
}

void ds_field_add_sum(ds_decimal amount, ds_buffer *out)
{
    ds_buffer_format(out, "%lld.%06lld", (long long)(amount / DS_DECIMAL_ONE),
                     (long long)(amount % DS_DECIMAL_ONE));
}

bool ds_field_add_price(const ds_fields *fields, const ds_price *price, int decimals,
                        ds_buffer *out, ds_error *err)
{
    ds_money_text written;

    if (!ds_price_write(price, decimals, fields->locale, &written, err))
        return false;
    ds_buffer_add_text(out, written.text);
    return true;
}
