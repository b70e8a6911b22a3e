/* dates.h - {today+N}. Dates are those of the wall clock, with no time zone. */
#ifndef DS_VALUE_DATES_H
#define DS_VALUE_DATES_H

#include <stdbool.h>
#include <time.h>

#include "value/locale.h"

/* Reads 2026-12-25 or 2026-12-25T14:30. */
bool ds_date_parse(const char *text, struct tm *date, ds_error *err);

/* The format has strftime's codes. In many languages a month's name changes after a day. */
bool ds_date_format(const struct tm *date, const char *format, bool has_day, ds_locale *locale,
                    ds_buffer *out, ds_error *err);

/* `rest` is what follows "today": an offset such as +90, +12h, -1w, +6m or +2y, and then a colon
 * and a format, each if wanted. */
bool ds_date_write(struct tm today, const char *rest, ds_locale *locale, ds_buffer *out,
                   ds_error *err);

#endif
