#include "value/date_cell.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

int ds_day_number(const struct tm *day)
{
    return (day->tm_year + 1900) * 10000 + (day->tm_mon + 1) * 100 + day->tm_mday;
}

static void try_format(const char *text, const char *format, ds_date_readings *d)
{
    struct tm day = {0};
    const char *end = strptime(text, format, &day);
    int day_of_month = day.tm_mday;

    /* A time may follow. */
    if (!end || !strchr(" T,/", *end) || day.tm_year < 0 || d->count == 2)
        return;
    timegm(&day);
    if (day.tm_mday == day_of_month)
        d->days[d->count++] = ds_day_number(&day);
}

ds_date_readings ds_date_read(const char *text, const ds_locale *locale)
{
    static const char *const plain[] = {"%Y-%m-%d", "%Y/%m/%d",  "%Y.%m.%d.", "%Y.%m.%d",
                                        "%d.%m.%y", "%d.%m.%Y",  "%d %b %Y",  "%d-%b-%y",
                                        "%d-%b-%Y", "%b %d, %Y", "%b %d %Y",  "%d %b %y"};
    static const char *const day_first[] = {"%d/%m/%y", "%d/%m/%Y", "%d-%m-%y", "%d-%m-%Y"};
    static const char *const month_first[] = {"%m/%d/%y", "%m/%d/%Y", "%m-%d-%y", "%m-%d-%Y"};
    ds_date_readings d = {{0}};

    for (int i = 0; i < DS_COUNT(plain) && d.count == 0; i++)
        try_format(text, plain[i], &d);
    if (d.count == 0 && strlen(text) == 8 && strspn(text, "0123456789") == 8)
        try_format(text, "%Y%m%d", &d);
    for (int i = 0; i < DS_COUNT(day_first) && d.count == 0; i++) {
        try_format(text, day_first[i], &d);
        try_format(text, month_first[i], &d);
    }
    if (d.count == 2 && locale->date_format[1] != 'Y') {
        d.days[0] = d.days[locale->date_format[1] == 'm'];
        d.count = 1;
    }
    return d;
}

static bool read_month(const char *text, struct tm *date)
{
    static const char *const formats[] = {"%Y-%m", "%m/%Y", "%m.%Y", "%y%m00", "%b %Y", "%b-%y"};

    for (int i = 0; i < DS_COUNT(formats) && strlen(text) >= 6; i++) {
        *date = (struct tm){0};

        const char *end = strptime(text, formats[i], date);
        if (end && !*end && date->tm_year >= 70) {
            date->tm_mon++;
            timegm(date);
            return true;
        }
    }
    return false;
}

/* Its neighbours, such as 03/07, would be read by the locale, and so wrongly. */
static bool is_against_locale(const char *text, const ds_locale *locale)
{
    char *end = NULL;
    long first = strtol(text, &end, 10);
    long second = end > text && end - text <= 2 && (*end == '/' || *end == '-')
                      ? strtol(end + 1, NULL, 10)
                      : 0;

    if (second == 0 || second > 31 || locale->date_format[1] == 'Y')
        return false;
    return (locale->date_format[1] == 'm' ? first : second) > 12;
}

bool ds_date_of_cell(const char *text, const ds_locale *locale, struct tm *date, ds_error *err)
{
    ds_date_readings d = ds_date_read(text, locale);
    const char *colon = strchr(text, ':');

    if (d.count == 0 && read_month(text, date))
        return true;
    if (d.count == 0 && strlen(text) == 6 && strspn(text, "0123456789") == 6)
        try_format(text, "%y%m%d", &d);
    if (d.count == 0)
        return ds_fail(err, "bad-date-cell", "the date %s cannot be read; write it as 2026-12-25",
                       DS_QUOTED(text));
    if (d.count == 2 && d.days[0] != d.days[1])
        return ds_fail_option(err, "bad-date-cell", "locale",
                              "the date %s could have its day or its month first; say which with "
                              "locale= (en_GB or en_US), or write it as 2026-12-25",
                              DS_QUOTED(text));
    if (is_against_locale(text, locale))
        return ds_fail_option(err, "bad-date-cell", "locale",
                              "the date %s has its day and month in another order than the "
                              "locale's; write the dates as 2026-12-25, or change locale=",
                              DS_QUOTED(text));
    *date = (struct tm){.tm_year = d.days[0] / 10000 - 1900,
                        .tm_mon = d.days[0] / 100 % 100 - 1,
                        .tm_mday = d.days[0] % 100};
    if (colon && colon - text > 2)
        strptime(colon - 1 - ds_is_digit(colon[-2]), strpbrk(colon, "mM") ? "%I:%M %p" : "%H:%M",
                 date);
    timegm(date);
    return true;
}

static const char *const units[] = {
    "h|hr|hrs|hour|hours|std|std.|stunde|stunden|heure|heures|horas|ore|uur",
    "d|day|days|tag|tage|tg|j|jour|jours|días|dias|giorni|dag|dagen",
    "w|wk|wks|week|weeks|woche|wochen|semaine|semaines|semanas|settimane|weken",
    "m|mo|month|months|monat|monate|mois|mes|meses|mesi|maand|maanden",
    "y|yr|year|years|jahr|jahre|an|ans|año|años|anni|jaar"};

char ds_shelf_life_unit(const char *heading)
{
    char **words = g_strsplit_set(heading, " ()[]_-/", -1);
    char unit = 0;

    for (char **word = words; *word; word++)
        for (int i = 0; **word && i < DS_COUNT(units); i++)
            if (ds_value_is(*word, units[i]))
                unit = units[i][0];
    g_strfreev(words);
    return unit;
}

bool ds_shelf_life_read(const char *text, char unit, char offset[16], ds_error *err)
{
    char *word = NULL;

    /* Kitchens write J+3 or D+3. */
    text += *text == '+' ? 1 : ds_is_letter(*text) && text[1] == '+' ? 2 : 0;

    long count = strtol(text, &word, 10);

    /* Exports write 3 as 3.0. */
    if ((*word == '.' || *word == ',') && word[1] == '0' && !ds_is_digit(word[2]))
        word += 2;
    word += strspn(word, " ");
    for (int i = 0; i < DS_COUNT(units); i++) {
        if (ds_is_digit(*text) && count < 100000 &&
            (*word ? ds_value_is(word, units[i]) : unit == units[i][0])) {
            snprintf(offset, 16, "+%d%c", (int)count, units[i][0]);
            return true;
        }
    }
    return ds_fail(err, "bad-date-cell",
                   "the shelf life %s cannot be read; write it as 3, 3 days or 48 h",
                   DS_QUOTED(text));
}
