#include "fields/address.h"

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
    const char *country = ds_field_given(fields, DS_FIELD_COUNTRY);

    return country ? ds_value_is(country, countries)
                   : ds_text_starts(fields->locale->name, language);
}

static void add_part(const ds_fields *fields, ds_field field, size_t line_start, ds_buffer *out)
{
    const char *text = ds_field_given(fields, field);

    if (text)
        ds_buffer_format(out, "%s%s", out->size > line_start ? " " : "", text);
}

/* Exports guard a postcode's zeros with an apostrophe, and spreadsheets drop them. */
static void add_postcode(const ds_fields *fields, size_t line_start, ds_buffer *out)
{
    const char *code = ds_field_given(fields, DS_FIELD_POSTCODE);
    bool has_five_digits =
        is_among(fields, "us|usa|united states|united states of america", "en_US") ||
        (ds_field_given(fields, DS_FIELD_COUNTRY) &&
         is_among(fields, "de|germany|deutschland|fr|france|it|italy|italia|es|spain|españa", ""));

    if (!code)
        return;
    code += *code == '\'';

    size_t digits = strspn(code, "0123456789");
    int lost =
        has_five_digits && !code[digits] && (digits == 3 || digits == 4) ? 5 - (int)digits : 0;
    ds_buffer_format(out, "%s%.*s%s", out->size > line_start ? " " : "", lost, "00", code);
}

bool ds_street_line_add(const ds_fields *fields, const ds_filling *to)
{
    bool number_first =
        is_among(fields, ENGLISH_SPEAKING, "en") || is_among(fields, "fr|france", "fr");
    size_t start = to->out->size;

    if (!ds_field_given(fields, DS_FIELD_ADDRESS)) {
        ds_error_set(
            to->err, DS_FAULT_INPUT, "missing-column", "column-address",
            "the address has no street; fill it in, or name its column with column-address=");
        return ds_fail_in_field(to->err, "address");
    }
    add_part(fields, number_first ? DS_FIELD_HOUSE_NUMBER : DS_FIELD_ADDRESS, start, to->out);
    add_part(fields, number_first ? DS_FIELD_ADDRESS : DS_FIELD_HOUSE_NUMBER, start, to->out);
    return true;
}

static void check_town(const ds_fields *fields, const ds_report *report)
{
    static const char without_postcodes[] =
        "ie|ireland|hk|hong kong|mo|macau|macao|ae|uae|united arab emirates|qa|qatar|pa|panama";
    const char *street = ds_field_given(fields, DS_FIELD_ADDRESS);
    bool has_city = ds_field_given(fields, DS_FIELD_CITY);
    bool has_postcode = ds_field_given(fields, DS_FIELD_POSTCODE);
    /* One column may hold the whole address. */
    bool is_all_in_one = !has_postcode && (ds_field_given(fields, DS_FIELD_ADDRESS2) ||
                                           (street && strpbrk(street, ",\n")));

    if (has_city ? !has_postcode && !is_among(fields, without_postcodes, "en_IE") : !is_all_in_one)
        ds_refuse(report, "address-incomplete", NULL, NULL,
                  "the address has no %s; fill it in, or name its column with column-%s=",
                  has_city ? "postcode" : "city", has_city ? "postcode" : "city");
}

bool ds_town_line_add(const ds_fields *fields, const ds_filling *to)
{
    bool code_last = is_among(fields, ENGLISH_SPEAKING, "en");
    size_t start = to->out->size;

    if (!code_last)
        add_postcode(fields, start, to->out);
    add_part(fields, DS_FIELD_CITY, start, to->out);
    if (ds_field_given(fields, DS_FIELD_CITY) && ds_field_given(fields, DS_FIELD_REGION) &&
        strlen(ds_field_given(fields, DS_FIELD_REGION)) > 3)
        ds_buffer_add_byte(to->out, ',');
    add_part(fields, DS_FIELD_REGION, start, to->out);
    if (code_last)
        add_postcode(fields, start, to->out);
    check_town(fields, to->report);
    return true;
}
