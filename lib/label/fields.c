#include "label/fields.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "label/dates.h"
#include "label/unit_price.h"
#include "symbol/ean.h"

enum { NAME_SIZE = 128 };

static bool is_date(const char *name)
{
    if (!ds_text_starts(name, "today"))
        return false;
    name += strlen("today");
    name += strspn(name, " ");
    return !*name || strchr("+:", *name) || (*name == '-' && !ds_is_letter(name[1]));
}

/* Stores the name in the braces that open at `text`, and gives their length; 0 if it is no name. */
static size_t scan_field(const char *text, char name[NAME_SIZE])
{
    size_t length = strcspn(text + 1, "{}");

    if (text[0] != '{' || text[length + 1] != '}' || length >= NAME_SIZE)
        return 0;
    memcpy(name, text + 1, length);
    name[length] = '\0';
    if (is_date(name))
        return length + 2;
    for (size_t i = 0; i < length; i++)
        if (!ds_is_letter(name[i]) && !(name[i] & 0x80) &&
            (i == 0 || !strchr("0123456789_-. ", name[i])))
            return 0;
    return length ? length + 2 : 0;
}

bool ds_fields_mentioned(const char *text, const char *name)
{
    char found[NAME_SIZE];

    for (; text && (text = strchr(text, '{')); text++)
        if (scan_field(text, found) && ds_text_same_name(found, name))
            return true;
    return false;
}

/* The field's text, or NULL if it is empty or unknown. */
static const char *given(const ds_fields *fields, const char *name)
{
    const char *value = fields->get(fields->context, name);

    return value && *value ? value : NULL;
}

static bool add_unit_price(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                           ds_error *err)
{
    const char *drained = given(fields, "drained_weight");
    const char *size = drained ? drained : given(fields, "size");
    const char *price = given(fields, "price");
    char text[DS_UNIT_PRICE_SIZE];
    ds_money money;

    if (!size || !price)
        return true;
    if (!ds_money_parse(price, &fields->market, &money, err))
        return false;
    money.amount = ds_decimal_round(money.amount, money.currency.decimals);
    if (ds_unit_price(&money, size, fields->unit_price_per, fields->market.locale, text))
        ds_buffer_add_text(out, text);
    else
        ds_warn(report,
                "the unit price is left off, since the size %s cannot be read; write it as 500 g, "
                "6 x 0.33 l or 10 pcs",
                DS_QUOTED(size));
    return true;
}

static bool add_saving(const ds_fields *fields, bool as_share, ds_buffer *out, ds_error *err)
{
    const char *old_price = given(fields, "was_price");
    const char *price = given(fields, "price");
    char text[DS_MONEY_TEXT_SIZE];
    ds_money old;
    ds_money saving;

    if (!old_price || !price)
        return true;
    if (!ds_money_parse(old_price, &fields->market, &old, err) ||
        !ds_money_parse(price, &fields->market, &saving, err))
        return false;
    saving.amount = old.amount - saving.amount;
    if (saving.amount <= 0 || old.amount <= 0)
        return true;
    ds_money_format(&saving, saving.currency.decimals, fields->market.locale, text);

    /* A saving must not be overstated, so its share is rounded down. */
    long long percent = ds_multiply_divide(saving.amount, 100, old.amount);
    if (!as_share)
        ds_buffer_add_text(out, text);
    else if (percent > 0)
        ds_buffer_format(out, "%lld", percent);
    return true;
}

/* The barcode's GTIN in 14 digits, if it has one. */
static void add_gtin(const ds_fields *fields, ds_buffer *out)
{
    const char *barcode = given(fields, "barcode");
    const char *symbology = given(fields, "symbology");
    ds_encoding encoding = *fields->encoding;
    char digits[DS_GTIN_SIZE];
    ds_symbol symbol;
    ds_error ignored;

    if (!barcode || (symbology && !ds_symbology_parse(symbology, &encoding.symbology, &ignored)) ||
        !ds_symbol_encode(&symbol, barcode, &encoding, NULL, &ignored))
        return;
    if (ds_symbol_is_retail(&symbol)) {
        ds_ean_transmitted(&symbol, digits);
        ds_buffer_format(out, "%.*s%s", 14 - (int)strlen(digits), "000000", digits);
    } else if (symbol.symbology == DS_ITF14) {
        ds_buffer_add_text(out, symbol.data);
    }
}

static void add_given(const ds_fields *fields, const char *name, const char *value,
                      bool for_reading, ds_buffer *out)
{
    char text[DS_MONEY_TEXT_SIZE];
    ds_money money;
    ds_error ignored;

    if (for_reading &&
        (ds_value_is(name, "price|deposit") || ds_text_same_name(name, "was_price")) &&
        ds_money_parse(value, &fields->market, &money, &ignored)) {
        ds_money_format(&money, money.currency.decimals, fields->market.locale, text);
        value = text;
    }
    ds_buffer_add_text(out, value);
}

static bool add_field(const ds_fields *fields, const char *name, bool for_reading, bool *known,
                      ds_buffer *out, const ds_report *report, ds_error *err)
{
    const char *value = is_date(name) || (ds_text_equal(name, "gtin") && given(fields, "barcode"))
                            ? NULL
                            : fields->get(fields->context, name);

    *known = true;
    if (value && *value)
        add_given(fields, name, value, for_reading, out);
    else if (is_date(name))
        return ds_date_write(fields->today, name + strlen("today"),
                             fields->market.locale->date_format, out, err);
    else if (ds_text_same_name(name, "unit_price"))
        return add_unit_price(fields, out, report, err);
    else if (ds_text_equal(name, "saving") || ds_text_same_name(name, "saving_percent"))
        return add_saving(fields, !ds_text_equal(name, "saving"), out, err);
    else if (ds_text_same_name(name, "deposit_word"))
        ds_buffer_add_text(out, fields->market.locale->deposit);
    else if (ds_text_equal(name, "gtin"))
        add_gtin(fields, out);
    else
        *known = value != NULL;
    return true;
}

bool ds_fields_value(const ds_fields *fields, const char *name, ds_buffer *out,
                     const ds_report *report, ds_error *err)
{
    bool known = false;

    return add_field(fields, name, false, &known, out, report, err) && ds_buffer_check(out, err);
}

bool ds_fields_fill(const ds_fields *fields, const char *text, bool for_reading, ds_buffer *out,
                    const char **failed_at, const ds_report *report, ds_error *err)
{
    size_t most = out->size + ((size_t)DS_MOST_FILLED_MB << 20);
    bool brace_doubled = false;

    while (*text) {
        char name[NAME_SIZE];
        bool doubled =
            text[0] == text[1] && (*text == '{' || *text == '[' || (*text == '}' && brace_doubled));
        size_t length = doubled || *text != '{' ? 0 : scan_field(text, name);
        bool known = true;

        *failed_at = text;
        if (length == 0)
            ds_buffer_add_byte(out, *text);
        else if (!add_field(fields, name, for_reading, &known, out, report, err))
            return false;
        if (!known)
            return ds_fail(err,
                           "there is no field {%s}; give it with -o field-NAME= or as a column of "
                           "the table, or write {{ for a brace",
                           name);
        if (out->size > most)
            return ds_fail(err, "with its fields, this is over the limit of %d MB; shorten them",
                           DS_MOST_FILLED_MB);
        brace_doubled = *text == '{' ? doubled : brace_doubled && *text != '}';
        text += length ? length : 1 + (size_t)doubled;
    }
    return ds_buffer_check(out, err);
}
