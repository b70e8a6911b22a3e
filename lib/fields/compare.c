#include "fields/compare.h"

#include <string.h>

#include "base/text.h"

/* R2 is more often a shelf than two rand. */
static bool looks_like_code(const char *text)
{
    for (const char *c = text; *c; c++)
        if (ds_is_letter(*c))
            return true;
    return text[0] == '0' && ds_is_digit(text[1]);
}

bool ds_field_has_value(ds_field field, const char *value, const char *wanted,
                        const ds_price_style *style)
{
    ds_field_type type = ds_field_specs[field].type;
    ds_price_style typed = {.currency = style->currency, .decimal_mark = '.'};
    ds_money amount;
    ds_money other;
    ds_error ignored;

    if (ds_text_same_words(value, wanted))
        return true;
    if (type == DS_CODE || type == DS_BARCODE || field == DS_FIELD_SERIAL ||
        !strpbrk(wanted, "0123456789"))
        return false;
    if (type != DS_MONEY && (looks_like_code(value) || looks_like_code(wanted)))
        return false;
    return ds_money_parse(value, style, &amount, &ignored) &&
           ds_money_parse(wanted, &typed, &other, &ignored) && amount.amount == other.amount;
}
