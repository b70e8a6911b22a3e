#include "layout/address_fields.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"

#define ENGLISH_SPEAKING                                                                           \
    "us|usa|united states|united states of america|gb|uk|united kingdom|great "                    \
    "britain|england|scotland|wales|ca|canada|au|australia|nz|new "                                \
    "zealand|ie|ireland|in|india|za|south africa|sg|singapore"

/* A row with no country is in the shop's own. */
static bool is_among(const ds_fields *fields, const char *countries, const char *language)
{
    const char *country = ds_field_given(fields, "country");

    return country ? ds_value_is(country, countries)
                   : ds_text_starts(fields->locale->name, language);
}

static void add_part(const ds_fields *fields, const char *name, size_t line_start, ds_buffer *out)
{
    const char *text = ds_field_given(fields, name);

    if (text)
        ds_buffer_format(out, "%s%s", out->size > line_start ? " " : "", text);
}

/* Exports guard a postcode's zeros with an apostrophe, and spreadsheets drop them. */
static void add_postcode(const ds_fields *fields, size_t line_start, ds_buffer *out)
{
    const char *code = ds_field_given(fields, "postcode");
    bool has_five_digits =
        is_among(fields, "us|usa|united states|united states of america", "en_US") ||
        (ds_field_given(fields, "country") &&
         is_among(fields, "de|germany|deutschland|fr|france|it|italy|italia|es|spain|españa", ""));

    if (!code)
        return;
    code += *code == '\'';

    size_t digits = strspn(code, "0123456789");
    int lost =
        has_five_digits && !code[digits] && (digits == 3 || digits == 4) ? 5 - (int)digits : 0;
    ds_buffer_format(out, "%s%.*s%s", out->size > line_start ? " " : "", lost, "00", code);
}

bool ds_street_line_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                        ds_error *err)
{
    bool number_first =
        is_among(fields, ENGLISH_SPEAKING, "en") || is_among(fields, "fr|france", "fr");
    size_t start = out->size;

    (void)report;
    if (!ds_field_given(fields, "address")) {
        ds_error_set(
            err, DS_FAULT_INPUT, "missing-column", "column-address",
            "the address has no street; fill it in, or name its column with column-address=");
        return ds_fail_in_field(err, "address");
    }
    add_part(fields, number_first ? "house_number" : "address", start, out);
    add_part(fields, number_first ? "address" : "house_number", start, out);
    return true;
}

bool ds_town_line_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                      ds_error *err)
{
    bool code_last = is_among(fields, ENGLISH_SPEAKING, "en");
    size_t start = out->size;

    (void)err;
    if (!code_last)
        add_postcode(fields, start, out);
    add_part(fields, "city", start, out);
    if (ds_field_given(fields, "city") && ds_field_given(fields, "region") &&
        strlen(ds_field_given(fields, "region")) > 3)
        ds_buffer_add_byte(out, ',');
    add_part(fields, "region", start, out);
    if (code_last)
        add_postcode(fields, start, out);
    /* One column may hold the whole address. */
    bool is_all_in_one =
        ds_field_given(fields, "address2") ||
        (ds_field_given(fields, "address") && strpbrk(ds_field_given(fields, "address"), ",\n"));
    if (!ds_field_given(fields, "city") != !ds_field_given(fields, "postcode") ||
        (out->size == start && !is_all_in_one))
        ds_warn(report, "address-incomplete",
                "the address has no %s; fill it in, or name its column with column-%s=",
                ds_field_given(fields, "city") ? "postcode" : "city",
                ds_field_given(fields, "city") ? "postcode" : "city");
    return true;
}
