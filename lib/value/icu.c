#include "value/icu.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unicode/udat.h>
#include <unicode/unum.h>
#include <unicode/ustring.h>

#include "base/arith.h"
#include "base/late_library.h"

#define LIBRARY "libicui18n.so." U_ICU_VERSION_SHORT

enum { MOST_UNITS = 64 };

/* ICU's headers add its version to each of these names. */
static struct {
    __typeof__(unum_open) *open_numbers;
    __typeof__(unum_setSymbol) *set_symbol;
    __typeof__(unum_setAttribute) *set_attribute;
    __typeof__(unum_formatDecimal) *format_decimal;
    __typeof__(unum_close) *close_numbers;
    __typeof__(udat_open) *open_dates;
    __typeof__(udat_getSymbols) *get_symbols;
    __typeof__(udat_toPattern) *get_pattern;
    __typeof__(udat_close) *close_dates;
    __typeof__(u_strToUTF8) *to_utf8;
    bool is_loaded;
} api;

#define FIND(member, function) DS_LIBRARY_FIND(library, function, api.member)

static void load_once(void)
{
    void *library = dlopen(LIBRARY, RTLD_LAZY);

    api.is_loaded = library && FIND(open_numbers, unum_open) && FIND(set_symbol, unum_setSymbol) &&
                    FIND(set_attribute, unum_setAttribute) &&
                    FIND(format_decimal, unum_formatDecimal) && FIND(close_numbers, unum_close) &&
                    FIND(open_dates, udat_open) && FIND(get_symbols, udat_getSymbols) &&
                    FIND(get_pattern, udat_toPattern) && FIND(close_dates, udat_close) &&
                    FIND(to_utf8, u_strToUTF8);
}

static bool load(ds_error *err)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load_once);
    if (!api.is_loaded)
        return ds_fail_system(err, "locale= needs " LIBRARY
                                   "; install the package libicu" U_ICU_VERSION_SHORT);
    return true;
}

static bool check(const ds_icu *icu, UErrorCode status, ds_error *err)
{
    if (U_FAILURE(status) || status == U_STRING_NOT_TERMINATED_WARNING)
        return ds_fail_system(err, "ICU cannot write for the locale %s (error %d)", icu->locale,
                              status);
    return true;
}

static bool open_amounts(ds_icu *icu, int decimals, ds_error *err)
{
    UErrorCode status = U_ZERO_ERROR;
    char name[32];

    if (!load(err))
        return false;
    snprintf(name, sizeof name, "%s@numbers=latn", icu->locale);

    UNumberFormat *format = api.open_numbers(UNUM_CURRENCY, NULL, 0, name, NULL, &status);
    if (!check(icu, status, err))
        return false;
    icu->amounts[decimals] = format;
    api.set_symbol(format, UNUM_CURRENCY_SYMBOL, u"" DS_SIGN_PLACE, -1, &status);
    api.set_symbol(format, UNUM_MINUS_SIGN_SYMBOL, u"" DS_MINUS, -1, &status);
    api.set_attribute(format, UNUM_FRACTION_DIGITS, decimals);
    return check(icu, status, err);
}

bool ds_icu_write_amount(ds_icu *icu, const char *number, int decimals, char *text, size_t size,
                         ds_error *err)
{
    UErrorCode status = U_ZERO_ERROR;
    UChar units[MOST_UNITS];

    if (!icu->amounts[decimals] && !open_amounts(icu, decimals, err))
        return false;

    int count =
        api.format_decimal(icu->amounts[decimals], number, -1, units, MOST_UNITS, NULL, &status);
    api.to_utf8(text, (int)size, NULL, units, count, &status);
    return check(icu, status, err);
}

static bool open_dates(ds_icu *icu, ds_error *err)
{
    UErrorCode status = U_ZERO_ERROR;
    char name[32];

    if (!load(err))
        return false;
    snprintf(name, sizeof name, "%s@calendar=gregorian", icu->locale);
    icu->dates = api.open_dates(UDAT_NONE, UDAT_SHORT, name, u"UTC", -1, NULL, 0, &status);
    return check(icu, status, err);
}

bool ds_icu_date_pattern(ds_icu *icu, char *text, size_t size, ds_error *err)
{
    UErrorCode status = U_ZERO_ERROR;
    UChar units[MOST_UNITS];

    if (!icu->dates && !open_dates(icu, err))
        return false;

    int count = api.get_pattern(icu->dates, false, units, MOST_UNITS, &status);
    api.to_utf8(text, (int)size, NULL, units, count, &status);
    return check(icu, status, err);
}

static UDateFormatSymbolType kind_of(ds_calendar_name name)
{
    if (!name.is_month)
        return name.is_short ? UDAT_SHORT_WEEKDAYS : UDAT_WEEKDAYS;
    if (name.stands_alone)
        return name.is_short ? UDAT_STANDALONE_SHORT_MONTHS : UDAT_STANDALONE_MONTHS;
    return name.is_short ? UDAT_SHORT_MONTHS : UDAT_MONTHS;
}

bool ds_icu_write_name(ds_icu *icu, ds_calendar_name name, ds_buffer *out, ds_error *err)
{
    UErrorCode status = U_ZERO_ERROR;
    UChar units[MOST_UNITS];
    char text[4 * MOST_UNITS] = "";

    if (!icu->dates && !open_dates(icu, err))
        return false;

    int index = name.index + (name.is_month ? UCAL_JANUARY : UCAL_SUNDAY);
    int count = api.get_symbols(icu->dates, kind_of(name), index, units, MOST_UNITS, &status);
    api.to_utf8(text, sizeof text, NULL, units, count, &status);
    ds_buffer_add_text(out, text);
    return check(icu, status, err);
}

void ds_icu_close(ds_icu *icu)
{
    for (int i = 0; i < DS_COUNT(icu->amounts); i++) {
        if (icu->amounts[i])
            api.close_numbers(icu->amounts[i]);
        icu->amounts[i] = NULL;
    }
    if (icu->dates)
        api.close_dates(icu->dates);
    icu->dates = NULL;
}
