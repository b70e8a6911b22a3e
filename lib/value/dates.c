#include "value/dates.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

enum { MOST_OFFSET = 36500, MOST_YEARS = 1000 };

bool ds_date_parse(const char *text, struct tm *date, ds_error *err)
{
    *date = (struct tm){0};

    const char *end = strptime(text, "%Y-%m-%d", date);
    int day = date->tm_mday;
    if (end && (*end == 'T' || *end == ' '))
        end = strptime(end + 1, "%H:%M", date);
    if (!end || *end || date->tm_year < 70 || timegm(date) == -1 || date->tm_mday != day)
        return ds_fail(err, "bad-date", "%s is not a date; write it as 2026-12-25",
                       DS_QUOTED(text));
    return true;
}

/* A month after 31 January is the end of February. */
static void add_months(struct tm *date, int months)
{
    int day = date->tm_mday;

    date->tm_mon += months + 1;
    date->tm_mday = 0;
    timegm(date);
    date->tm_mday = ds_min(day, date->tm_mday);
}

static bool shift(struct tm *date, const char **rest)
{
    char *end = NULL;
    const char *at = *rest + strspn(*rest, " ");
    long count = 0;

    bool has_count = *at == '+' || *at == '-';
    if (has_count) {
        const char *digits = at + 1 + strspn(at + 1, " ");

        count = strtol(digits, &end, 10);
        if (!ds_is_digit(*digits) || count > MOST_OFFSET)
            return false;
        count *= *at == '-' ? -1 : 1;
        at = end;
    }

    int unit = has_count && *at && strchr("hdwmy", ds_lower(*at)) ? ds_lower(*at++) : 'd';
    if (unit == 'y' && labs(count) > MOST_YEARS)
        return false;
    if (unit == 'm' || unit == 'y')
        add_months(date, (int)count * (unit == 'y' ? 12 : 1));
    else if (unit == 'h')
        date->tm_hour += (int)count;
    else
        date->tm_mday += (int)count * (unit == 'w' ? 7 : 1);
    timegm(date);
    *rest = at + strspn(at, " ");
    return !**rest || **rest == ':';
}

static bool write_part(const struct tm *date, char code, bool has_day, ds_locale *locale,
                       ds_buffer *out, ds_error *err)
{
    char part[32];

    if (strchr("aAbB", code) && locale->icu.locale[0]) {
        bool is_month = ds_lower(code) == 'b';
        ds_calendar_name name = {is_month, code == ds_lower(code), !has_day,
                                 is_month ? date->tm_mon : date->tm_wday};

        return ds_icu_write_name(&locale->icu, name, out, err);
    }
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    strftime(part, sizeof part, (char[]){'%', code, '\0'}, date);
#pragma GCC diagnostic pop
    ds_buffer_add_text(out, part);
    return true;
}

static void drop_leading_zero(ds_buffer *out, size_t at)
{
    if (at < out->size && out->bytes[at] == '0') {
        memmove(out->bytes + at, out->bytes + at + 1, out->size - at - 1);
        ds_buffer_truncate(out, out->size - 1);
    }
}

bool ds_date_format(const struct tm *date, const char *format, bool has_day, ds_locale *locale,
                    ds_buffer *out, ds_error *err)
{

    for (; *format; format++) {
        bool bare = format[0] == '%' && format[1] == '-';
        size_t start = out->size;

        if (*format != '%') {
            ds_buffer_add_byte(out, *format);
            continue;
        }
        format += 1 + bare;
        if (!*format || !strchr("dmyYjVuaAbBeFHM%", *format))
            return ds_fail(
                err, "bad-date",
                "the date's format has an unknown code; use %%d, %%m, %%y, %%Y, %%j (day of "
                "the year), %%V (week), %%a, %%A, %%b, %%B (names of days and months), %%H or %%M");
        if (!write_part(date, *format, has_day, locale, out, err))
            return false;
        if (bare)
            drop_leading_zero(out, start);
    }
    return true;
}

bool ds_date_write(struct tm today, const char *rest, ds_locale *locale, ds_buffer *out,
                   ds_error *err)
{
    bool has_time = strpbrk(rest, "hH") && strpbrk(rest, "hH") < rest + strcspn(rest, ":");

    if (!shift(&today, &rest))
        return ds_fail(err, "bad-date",
                       "the date's offset is not clear; write it as {today+90}, or with h, w, m or "
                       "y for hours, weeks, months or years");

    const char *format = *rest ? rest + 1 : locale->date_format;
    bool has_day = strstr(format, "%d") || strstr(format, "%-d") || strstr(format, "%e");
    if (!ds_date_format(&today, format, has_day, locale, out, err))
        return false;
    return has_time && !*rest ? ds_date_format(&today, " %H:%M", true, locale, out, err) : true;
}
