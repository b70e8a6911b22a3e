#include "markup/fill.h"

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

bool ds_fields_fill(const ds_fields *fields, const ds_runs *runs, ds_purpose purpose,
                    ds_buffer *out, const ds_run **failed, const ds_report *report, ds_error *err)
{
    size_t most = out->size + ((size_t)DS_MOST_FILLED_MB << 20);

    for (int i = 0; i < runs->list.count; i++) {
        const ds_run *run = *failed = &runs->list.items[i];
        bool known = true;

        if (run->kind == DS_RUN_LITERAL)
            ds_buffer_add(out, run->text, run->size);
        else if (!add_run(fields, run, &(ds_filling){run->field, purpose, out, report, err},
                          &known))
            return false;
        if (!known)
            return fail_unknown(fields, run->text, err);
        if (out->size > most)
            return ds_fail(err, "limit",
                           "with its fields, this is over the limit of %d MB; shorten them",
                           DS_MOST_FILLED_MB);
    }
    return ds_buffer_check(out, err);
}
