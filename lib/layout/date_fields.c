#include "layout/date_fields.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "value/date_cell.h"
#include "value/dates.h"

static bool write_date(const ds_fields *fields, struct tm date, const char *offset,
                       const char *format, ds_buffer *out, ds_error *err)
{
    ds_buffer rest = {0};

    ds_buffer_format(&rest, "%s%s%s", offset, format ? ":" : "", format ? format : "");

    bool ok = ds_buffer_check(&rest, err) &&
              ds_date_write(date, ds_buffer_text(&rest), fields->locale, out, err);
    ds_buffer_free(&rest);
    return ok;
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

static bool read_date(const ds_fields *fields, const char *name, struct tm *date, ds_error *err)
{
    enum { MOST_YEARS_PAST = 10 };
    const char *text = fields->meaning(fields->context, name);

    if (!ds_date_of_cell(text, fields->locale, date, err))
        return ds_fail_in_field(err, name);
    if (is_digits(text, 6) && date->tm_year < fields->today.tm_year - MOST_YEARS_PAST)
        return fail_six_digits(name, text, err);
    return true;
}

bool ds_date_field_add(const ds_fields *fields, const char *name, const char *format,
                       ds_buffer *out, ds_error *err)
{
    struct tm date;

    if (!ds_field_given(fields, name))
        return true;
    return read_date(fields, name, &date, err) && write_date(fields, date, "", format, out, err);
}

bool ds_shelf_life_add(const ds_fields *fields, const char *name, const char *format,
                       ds_buffer *out, ds_error *err)
{
    char unit = ds_shelf_life_unit(fields->heading(fields->context, name));
    struct tm start = fields->today;
    char offset[16];

    if (!unit)
        unit = strcasestr(name, "hour") ? 'h' : 'd';
    if (!ds_shelf_life_read(fields->get(fields->context, name), unit, offset, err))
        return ds_fail_in_field(err, name);
    if (ds_value_is(name, "shelf_life|shelf_hours") && ds_field_given(fields, "made_on") &&
        !read_date(fields, "made_on", &start, err))
        return false;
    return write_date(fields, start, offset, format, out, err);
}

bool ds_use_by_add_as(const ds_fields *fields, const char *format, ds_buffer *out, ds_error *err)
{
    const char *life = ds_field_given(fields, "shelf_hours") ? "shelf_hours" : "shelf_life";

    if (ds_field_given(fields, "use_by"))
        return ds_date_field_add(fields, "use_by", format, out, err);
    return ds_field_given(fields, life) ? ds_shelf_life_add(fields, life, format, out, err) : true;
}

bool ds_use_by_add(const ds_fields *fields, ds_buffer *out, const ds_report *report, ds_error *err)
{
    (void)report;
    return ds_use_by_add_as(fields, NULL, out, err);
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

bool ds_shoppers_date_add(const ds_fields *fields, const char *name, ds_buffer *out,
                          const ds_report *report, ds_error *err)
{
    const char *text = ds_field_given(fields, name) ? ds_field_given(fields, name) : "";
    bool is_for_machines =
        (strlen(text) == 10 && text[4] == '-') || is_digits(text, 6) || is_digits(text, 8);
    ds_date_readings readings = ds_date_read(text, fields->locale);
    struct tm date;

    /* Printed as it is, a day and month may be in either order. */
    if (is_the_shops_own(text) || readings.count == 2) {
        ds_buffer_add_text(out, text);
        return true;
    }
    if (may_end_in_year(fields, text))
        return fail_six_digits(name, text, err);
    if (!read_date(fields, name, &date, err))
        return false;
    if (ds_day_number(&date) < ds_day_number(&fields->today))
        ds_warn_option(report, "date-passed", "today", "the date %s has passed; check it",
                       DS_QUOTED(text));
    if (is_for_machines)
        return write_date(fields, date, "", NULL, out, err);
    ds_buffer_add_text(out, text);
    return true;
}

bool ds_use_by_text_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                        ds_error *err)
{
    if (ds_field_given(fields, "use_by"))
        return ds_shoppers_date_add(fields, "use_by", out, report, err);
    return ds_use_by_add(fields, out, report, err);
}

bool ds_offer_ends_add(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                       ds_error *err)
{
    const char *text = ds_field_given(fields, "valid_until");
    struct tm date;

    if (!text)
        return true;
    if (is_the_shops_own(text) &&
        ds_date_read(fields->meaning(fields->context, "valid_until"), fields->locale).count == 0) {
        ds_buffer_add_text(out, text);
        return true;
    }
    if (!read_date(fields, "valid_until", &date, err))
        return false;
    if (ds_day_number(&date) < ds_day_number(&fields->today))
        ds_warn_option(report, "offer-ended", "today",
                       "the offer ended on %s; check its price and its date", DS_QUOTED(text));
    return write_date(fields, date, "", NULL, out, err);
}
