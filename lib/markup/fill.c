#include "markup/fill.h"

#include <stdlib.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "fields/dates.h"
#include "value/dates.h"

static bool add_run(const ds_fields *fields, const ds_run *run, const ds_filling *to,
                    bool *is_known)
{
    const char *today = run->field == DS_OWN_FIELD ? ds_date_field_rest(run->text) : NULL;
    ds_field_ref field = {run->field, run->text};

    if (today)
        return ds_date_write(fields->today, today, fields->locale, to->out, to->err);
    if (run->kind == DS_RUN_FIELD)
        return ds_field_add(fields, run->text, to, is_known);
    *is_known = fields->get(fields->context, field).text ||
                (run->kind == DS_RUN_DATE && ds_field_is(field.id, DS_EXPIRES));
    if (!*is_known)
        return true;
    return (run->kind == DS_RUN_DATE ? ds_date_field_add : ds_shelf_life_add)(fields, field,
                                                                              run->format, to);
}

bool ds_fields_value(const ds_fields *fields, ds_field_ref field, ds_purpose purpose,
                     ds_buffer *out, const ds_report *report, ds_error *err)
{
    ds_run run = {DS_RUN_FIELD, field.name, .field = field.id};
    bool is_known = false;

    return add_run(fields, &run, &(ds_filling){field.id, purpose, out, report, err}, &is_known) &&
           ds_buffer_check(out, err);
}

static bool fail_unknown(const ds_fields *fields, const char *name, ds_error *err)
{
    const char *similar = fields->similar(fields->context, name);

    if (similar)
        ds_error_set(err, DS_FAULT_INPUT, "unknown-field", NULL,
                     "there is no field {%s}; did you mean {%s}?", name, similar);
    else
        ds_error_set(err, DS_FAULT_INPUT, "unknown-field", NULL,
                     "there is no field {%s}; give it as a column of the table or with the option "
                     "field-NAME=, or write {{ for a brace",
                     name);
    return ds_fail_in_field(err, name);
}

/* As in (15){best_before:%y%m%d}. */
static bool is_gs1_date(const ds_run *run, const ds_buffer *before)
{
    const char *text = ds_buffer_text(before);
    size_t digits = 0;

    if (!run->format || !ds_text_starts(run->format, "%y%m") || before->size == 0 ||
        !strchr(")]", text[before->size - 1]))
        return false;
    while (digits + 2 < before->size && ds_is_digit(text[before->size - 2 - digits]))
        digits++;
    return digits >= 2 && strchr("([", text[before->size - 2 - digits]);
}

/* GS1 General Specifications 7.12: two digits are a year from 49 years back to 50 years on. */
static bool check_century(const ds_fields *fields, ds_run run, ds_error *err)
{
    enum { YEARS_BACK = 49, YEARS_ON = 50 };
    int now = fields->today.tm_year + 1900;
    g_auto(ds_buffer) text = {0};
    bool is_known = true;

    run.format = "%Y";
    if (!add_run(fields, &run, &(ds_filling){run.field, DS_AS_TYPED, &text, NULL, err}, &is_known))
        return false;

    long year = text.size > 0 ? strtol(ds_buffer_text(&text), NULL, 10) : now;
    if (year >= now - YEARS_BACK && year <= now + YEARS_ON)
        return true;
    ds_error_set(
        err, DS_FAULT_INPUT, "bad-date-cell", NULL,
        "a GS1 barcode has two digits for a year, and %ld would be read in another century; give a "
        "date from %d to %d, or none",
        year, now - YEARS_BACK, now + YEARS_ON);
    return ds_fail_in_field(err, run.text);
}

bool ds_fields_fill(const ds_fields *fields, const ds_runs *runs, ds_purpose purpose,
                    ds_buffer *out, const ds_run **failed, const ds_report *report, ds_error *err)
{
    size_t most = out->size + ((size_t)DS_MOST_FILLED_MB << 20);

    for (int i = 0; i < runs->list.count; i++) {
        const ds_run *run = *failed = &runs->list.items[i];
        bool known = true;

        if (is_gs1_date(run, out) && !check_century(fields, *run, err))
            return false;
        if (run->kind == DS_RUN_LITERAL)
            ds_buffer_add(out, run->text, run->size);
        else if (!add_run(fields, run, &(ds_filling){run->field, purpose, out, report, err},
                          &known))
            return false;
        if (!known && (!fields->is_sample || fields->similar(fields->context, run->text)))
            return fail_unknown(fields, run->text, err);
        if (!known && run->kind == DS_RUN_FIELD && purpose != DS_FOR_SUMS)
            ds_buffer_add_text(out, run->text);
        if (out->size > most)
            return ds_fail(err, "limit",
                           "with its fields, this is over the limit of %d MB; shorten them",
                           DS_MOST_FILLED_MB);
    }
    return ds_buffer_check(out, err);
}
