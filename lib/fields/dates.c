#include "fields/dates.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "value/date_cell.h"
#include "value/dates.h"

static bool write_date(const ds_fields *fields, struct tm date, const char *offset,
                       const char *format, const ds_filling *to)
{
    g_autofree char *rest = g_strjoin(":", offset, format, NULL);

    return ds_date_write(date, rest, fields->locale, to->out, to->err);
}

static bool is_digits(const char *text, size_t count)
{
    return strlen(text) == count && strspn(text, "0123456789") == count;
}

static bool fail_six_digits(const char *name, const char *text, ds_error *err)
{
    ds_error_set(
        err, DS_FAULT_INPUT, "bad-date-cell", NULL,
        "the date %s may have its year first, as GS1's have, or last; write it as 2026-12-25",
        DS_QUOTED(text));
    return ds_fail_in_field(err, name);
}

static bool read_date(const ds_fields *fields, ds_field_ref field, struct tm *date, ds_error *err)
{
    enum { MOST_YEARS_PAST = 10 };
    const char *text = fields->get(fields->context, field).meaning;

    if (!ds_date_of_cell(text, fields->locale, date, err))
        return ds_fail_in_field(err, field.name);
    if (is_digits(text, 6) && date->tm_year < fields->today.tm_year - MOST_YEARS_PAST)
        return fail_six_digits(field.name, text, err);
    return true;
}

bool ds_shelf_life_add(const ds_fields *fields, ds_field_ref field, const char *format,
                       const ds_filling *to)
{
    ds_field_value value = fields->get(fields->context, field);
    char unit = ds_shelf_life_unit(value.heading ? value.heading : "");
    struct tm start = fields->today;
    char offset[16];

    if (!unit)
        unit = strcasestr(field.name, "hour") ? 'h' : 'd';
    if (!ds_shelf_life_read(value.text, unit, offset, to->err))
        return ds_fail_in_field(to->err, field.name);
    if (field.id != DS_OWN_FIELD && ds_field_given(fields, DS_FIELD_MADE_ON) &&
        !read_date(fields, ds_field_ref_to(DS_FIELD_MADE_ON), &start, to->err))
        return false;
    return write_date(fields, start, offset, format, to);
}

/* The field whose shelf life ends on this date: itself, if it says "3 days", "+30" or "90". */
static ds_field life_behind(const ds_fields *fields, ds_field date)
{
    const char *text = ds_field_is(date, DS_EXPIRES) ? ds_field_given(fields, date) : NULL;
    ds_field life = DS_OWN_FIELD;
    char offset[16];
    ds_error no_life;

    if (text)
        return strspn(text, "0123456789") < 4 && ds_shelf_life_read(text, 'd', offset, &no_life)
                   ? date
                   : life;
    for (const ds_field *source = ds_field_sources(date); *source != DS_OWN_FIELD; source++)
        if (ds_field_specs[*source].type == DS_DURATION && ds_field_given(fields, *source))
            life = *source;
    return life;
}

bool ds_date_field_add(const ds_fields *fields, ds_field_ref field, const char *format,
                       const ds_filling *to)
{
    ds_field life = life_behind(fields, field.id);
    const char *text = fields->get(fields->context, field).text;
    struct tm date;

    if (life != DS_OWN_FIELD)
        return ds_shelf_life_add(fields, ds_field_ref_to(life), format, to);
    return !text || !*text ||
           (read_date(fields, field, &date, to->err) && write_date(fields, date, "", format, to));
}

bool ds_end_of_life_add(const ds_fields *fields, const ds_filling *to)
{
    return ds_date_field_add(fields, ds_field_ref_to(to->field), NULL, to);
}

/* Words such as "see lid", and a day with no year. */
static bool is_the_shops_own(const char *text)
{
    return text[strspn(text, "0123456789./-")] || ds_text_ends(text, ".") ||
           (strlen(text) <= 5 && !is_digits(text, 5));
}

/* 280127 is also the 28th of January 2027. */
static bool may_end_in_year(const ds_fields *fields, const char *text)
{
    int years_on = (int)strtol(text + 4, NULL, 10) - fields->today.tm_year % 100;

    return is_digits(text, 6) && years_on >= 0 && years_on <= 3 && strncmp(text, text + 4, 2) != 0;
}

bool ds_date_add_for_shoppers(const ds_fields *fields, ds_field which, const ds_filling *to)
{
    ds_field_ref field = ds_field_ref_to(which);
    const char *text = ds_field_given(fields, field.id);
    struct tm date;

    if (!text || life_behind(fields, field.id) != DS_OWN_FIELD)
        return ds_date_field_add(fields, field, NULL, to);
    /* Printed as it is, a day and month may be in either order. */
    if (is_the_shops_own(text) || ds_date_read(text, fields->locale).count == 2)
        return ds_fill_text(to, text);
    if (may_end_in_year(fields, text))
        return fail_six_digits(field.name, text, to->err);
    if (!read_date(fields, field, &date, to->err))
        return false;

    bool is_for_machines =
        (strlen(text) == 10 && text[4] == '-') || is_digits(text, 6) || is_digits(text, 8);
    return is_for_machines ? write_date(fields, date, "", NULL, to) : ds_fill_text(to, text);
}

bool ds_shoppers_date_add(const ds_fields *fields, const ds_filling *to)
{
    return ds_date_add_for_shoppers(fields, *ds_field_sources(to->field), to);
}

bool ds_offer_end_add(const ds_fields *fields, const ds_filling *to)
{
    ds_field_value end = ds_field_get(fields, DS_FIELD_VALID_UNTIL);

    if (end.text && is_the_shops_own(end.text) &&
        ds_date_read(end.meaning, fields->locale).count == 0)
        return ds_fill_text(to, end.text);
    return ds_date_field_add(fields, ds_field_ref_to(DS_FIELD_VALID_UNTIL), NULL, to);
}

/* A time in UTC is shown by the shop's clock, and any other by its own. */
bool ds_order_date_add(const ds_fields *fields, const ds_filling *to)
{
    const char *text = ds_field_given(fields, DS_FIELD_DATE);
    g_autoptr(GTimeZone) no_shift = g_time_zone_new_utc();
    g_autoptr(GDateTime) given = text ? g_date_time_new_from_iso8601(text, no_shift) : NULL;
    struct tm date;
    ds_error not_for_machines;

    if (!given)
        return text && ds_date_parse(text, &date, &not_for_machines)
                   ? write_date(fields, date, strchr(text, ':') ? "+0h" : "", NULL, to)
                   : ds_fill_text(to, text);

    bool is_utc = ds_text_ends(text, "Z");
    time_t moment = g_date_time_to_unix(given) + g_date_time_get_utc_offset(given) / G_USEC_PER_SEC;
    (is_utc ? localtime_r : gmtime_r)(&moment, &date);
    return write_date(fields, date, "+0h", NULL, to);
}

bool ds_date_has_passed(const ds_fields *fields, ds_field field)
{
    const char *text = ds_field_get(fields, field).meaning;
    ds_date_readings readings = ds_date_read(text ? text : "", fields->locale);
    int today = ds_day_number(&fields->today);
    g_auto(ds_buffer) day = {0};
    ds_error told_elsewhere;

    if (readings.count > 0)
        return readings.days[0] < today && readings.days[readings.count - 1] < today;
    return ds_date_field_add(fields, ds_field_ref_to(field), "%Y%m%d",
                             &(ds_filling){.out = &day, .err = &told_elsewhere}) &&
           day.size > 0 && strtol(ds_buffer_text(&day), NULL, 10) < today;
}
