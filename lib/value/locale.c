#include "value/locale.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/data.h"
#include "base/text.h"
#include "value/captions.h"

const ds_locale ds_plain_locale = {"en", .date_format = "%Y-%m-%d"};

static void take_custom(void *context, const ds_data_entry *entry)
{
    ds_locale *locale = context;

    if (!g_str_has_prefix(locale->name, entry->text) &&
        !g_str_has_suffix(locale->name, entry->text))
        return;
    if (strcmp(entry->section, "units") == 0)
        locale->units = strcmp(entry->key, "us") == 0 ? DS_UNITS_US : DS_UNITS_PER_100;
    else
        g_strlcpy(locale->code_page, entry->key, sizeof locale->code_page);
}

bool ds_locale_find(const char *name, ds_locale *locale, ds_error *err)
{
    *locale = ds_plain_locale;
    memset(locale->name, 0, sizeof locale->name);
    for (int i = 0; i < 2 && name[i]; i++)
        locale->name[i] = g_ascii_tolower(name[i]);
    if (!ds_captions_have_language(locale->name) || ds_is_letter(name[2]))
        return ds_fail(
            err, "bad-value",
            "there is no locale %s; use one of %s with or without a country, as in de_CH",
            DS_QUOTED(name), ds_caption_languages());
    if ((name[2] == '_' || name[2] == '-') && ds_is_letter(name[3]) && ds_is_letter(name[4]))
        ds_text_append(locale->name, sizeof locale->name, "_%c%c", g_ascii_toupper(name[3]),
                       g_ascii_toupper(name[4]));
    locale->decimal_mark = '.';
    if (strcmp(locale->name, "en") == 0)
        return true;
    locale->units = DS_UNITS_METRIC;
    ds_data_read("locales", take_custom, locale);
    /* To ICU, bare Portuguese is Brazil's. */
    g_strlcpy(locale->icu.locale, strcmp(locale->name, "pt") == 0 ? "pt_PT" : locale->name,
              sizeof locale->icu.locale);
    return true;
}

/* Of a pattern such as "d.M.yy", only the order and the separator are taken, so that all dates
 * have one width and a year of four digits. */
static void take_date_order(ds_locale *locale, const char *pattern)
{
    const char *first = pattern + strcspn(pattern, "dMy");
    char joint = first[strcspn(first, "./-")];

    /* ICU gives America's order to Canada, where both are in use, and to countries that it lacks.
     */
    if (g_str_has_suffix(locale->name, "_US"))
        g_strlcpy(locale->date_format, "%m/%d/%Y", sizeof locale->date_format);
    else if (joint && *first != 'M')
        snprintf(locale->date_format, sizeof locale->date_format, "%s%c%%m%c%s",
                 *first == 'y' ? "%Y" : "%d", joint, joint, *first == 'y' ? "%d" : "%Y");
}

bool ds_locale_open(ds_locale *locale, ds_error *err)
{
    char text[64];

    if (!locale->icu.locale[0])
        return true;
    if (!ds_locale_write_amount(locale, DS_DECIMAL_ONE / 2, 2, text, sizeof text, err))
        return false;
    locale->decimal_mark = strchr(text, ',') ? ',' : '.';
    if (!ds_icu_date_pattern(&locale->icu, text, sizeof text, err))
        return false;
    take_date_order(locale, text);
    return true;
}

bool ds_locale_write_amount(ds_locale *locale, ds_decimal amount, int decimals, char *text,
                            size_t size, ds_error *err)
{
    char number[32];
    int size_of_number = snprintf(number, sizeof number, "%s%lld.%06lld", amount < 0 ? "-" : "",
                                  llabs(amount / DS_DECIMAL_ONE), llabs(amount % DS_DECIMAL_ONE));
    int whole = size_of_number - DS_DECIMAL_PLACES - 1;

    number[decimals > 0 ? whole + 1 + ds_min(decimals, DS_DECIMAL_PLACES) : whole] = '\0';
    if (locale->icu.locale[0])
        return ds_icu_write_amount(&locale->icu, number, decimals, text, size, err);

    char written[64];
    char *out = stpcpy(written, amount < 0 ? DS_MINUS DS_SIGN_PLACE : DS_SIGN_PLACE);
    for (int at = amount < 0; at < whole; at++) {
        *out++ = number[at];
        if (at + 1 < whole && (whole - at) % 3 == 1)
            *out++ = ',';
    }
    stpcpy(out, number + whole);
    g_strlcpy(text, written, size);
    return true;
}

void ds_locale_close(ds_locale *locale)
{
    ds_icu_close(&locale->icu);
}
