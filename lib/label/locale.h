/* locale.h - how a market writes prices and dates. The system's locales are never used, since a
 * print server has few of them. */
#ifndef DS_LABEL_LOCALE_H
#define DS_LABEL_LOCALE_H

#include <stdbool.h>

#include "base/error.h"

typedef enum { DS_UNITS_AS_GIVEN, DS_UNITS_METRIC, DS_UNITS_PER_100, DS_UNITS_US } ds_units;

typedef struct {
    const char *name;
    char decimal_mark;
    const char *group_mark;
    enum { DS_SIGN_BEFORE, DS_SIGN_BEFORE_SPACED, DS_SIGN_AFTER } sign_place;
    const char *date_format;
    ds_units units;
    const char *deposit, *piece; /* the words for them */
    const char *code_page;       /* of old text files; NULL for Windows-1252 */
} ds_locale;

/* Plain "en", with dates that cannot be misread. */
extern const ds_locale *const ds_default_locale;

/* Takes "de", "de_CH", "de-CH" or "de_CH.UTF-8". An unknown country gets its language's ways. */
bool ds_locale_find(const char *name, const ds_locale **locale, ds_error *err);

#endif
