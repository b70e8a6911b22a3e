/* locale.h - how a country's shops write prices and dates. The system's locales are never used,
 * since a print server has few of them. */
#ifndef DS_VALUE_LOCALE_H
#define DS_VALUE_LOCALE_H

#include <stdbool.h>

#include "value/icu.h"

typedef enum { DS_UNITS_AS_GIVEN, DS_UNITS_METRIC, DS_UNITS_PER_100, DS_UNITS_US } ds_units;

/* Close it after opening it or writing with it. It may be copied only while it is closed. */
typedef struct {
    char name[8]; /* "de" or "de_CH" */
    ds_units units;
    char code_page[16]; /* of old text files; empty for Windows-1252 */

    /* Once it is open. */
    char decimal_mark;    /* that settles a number like 1,299 in the input; 0 if none does */
    char date_format[12]; /* for strftime, which starts with %d, %m or %Y */
    ds_icu icu;           /* whose locale is empty for plain English, which needs no ICU */
} ds_locale;

/* Plain English, with dates that cannot be misread. It settles no doubt about a number. */
extern const ds_locale ds_plain_locale;

/* Takes "de", "de_CH", "de-CH" or "de_CH.UTF-8". */
bool ds_locale_find(const char *name, ds_locale *locale, ds_error *err);

/* Asks ICU for the decimal mark and the order of dates. */
bool ds_locale_open(ds_locale *locale, ds_error *err);

/* Writes a rounded amount with its marks, its minus, and DS_SIGN_PLACE for a currency's sign. */
bool ds_locale_write_amount(ds_locale *locale, ds_decimal amount, int decimals, char *text,
                            size_t size, ds_error *err);

void ds_locale_close(ds_locale *locale);

#endif
