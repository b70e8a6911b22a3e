#include "layout/fields.h"

#include <glib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "layout/date_fields.h"
#include "shop/headings.h"
#include "value/captions.h"
#include "value/dates.h"

bool ds_fields_vary(const ds_fields *fields, const char *name)
{
    const ds_derived_field *derived = ds_derived_field_find(name);
    ds_choice_name source;

    for (int i = 0; derived && *(source = ds_value_choice_name(derived->sources, i)).text; i++)
        if (fields->varies(fields->context, source.text))
            return true;
    return fields->varies(fields->context, name);
}

static bool add_given(const ds_fields *fields, const char *name, const char *value,
                      ds_purpose purpose, ds_buffer *out, ds_error *err)
{
    ds_price price;
    ds_error ignored;

    if (purpose == DS_FOR_RICH_TEXT)
        value = fields->marked(fields->context, name);
    if ((purpose == DS_FOR_READING || purpose == DS_FOR_RICH_TEXT) &&
        ds_field_is_money((int)ds_field_find(name)) &&
        ds_field_read_price(fields, name, &price, &ignored))
        return ds_field_add_price(fields, &price, price.money.currency.decimals, out, err);
    ds_buffer_add_text(out,
                       purpose == DS_FOR_SUMS ? fields->meaning(fields->context, name) : value);
    return true;
}

static bool add_field(const ds_fields *fields, const char *name, ds_purpose purpose, bool *known,
                      ds_buffer *out, const ds_report *report, ds_error *err)
{
    const char *date = ds_date_field_rest(name);

    *known = true;
    if (date)
        return ds_date_write(fields->today, date, fields->locale, out, err);

    /* A column of the same name wins over a derived field. But one headed GTIN is the barcode's
     * own, not yet brought to 14 digits, and a unit price is checked first. */
    bool is_derived = ds_text_same_name(name, "unit_price") ||
                      (ds_text_equal(name, "gtin") && ds_field_given(fields, "barcode"));
    const char *value = is_derived ? NULL : fields->get(fields->context, name);
    if (value && *value)
        return add_given(fields, name, value, purpose, out, err);

    const ds_derived_field *derived = ds_derived_field_find(name);
    g_autofree char *key = g_ascii_strdown(name, (gssize)strlen(name) - 5);
    const char *caption =
        derived || !ds_text_ends(name, "_word") ? NULL : ds_caption(key, fields->locale->name);

    if (caption)
        ds_buffer_add_text(out, caption);
    *known = value || derived || caption;
    if (derived && derived->add_from)
        return derived->add_from(fields, derived->sources, out, report, err);
    return derived ? derived->add(fields, out, report, err) : true;
}

bool ds_fields_value(const ds_fields *fields, const char *name, ds_purpose purpose, ds_buffer *out,
                     const ds_report *report, ds_error *err)
{
    bool known = false;

    return add_field(fields, name, purpose, &known, out, report, err) && ds_buffer_check(out, err);
}

static bool add_date(const ds_fields *fields, const ds_run *run, bool *known, ds_buffer *out,
                     ds_error *err)
{
    const ds_derived_field *derived = ds_derived_field_find(run->text);

    *known = fields->get(fields->context, run->text) || (derived && derived->add == ds_use_by_add);
    if (!*known)
        return true;
    if (run->kind == DS_RUN_SHELF_LIFE)
        return ds_shelf_life_add(fields, run->text, run->format, out, err);
    if (derived && derived->add == ds_use_by_add)
        return ds_use_by_add_as(fields, run->format, out, err);
    return ds_date_field_add(fields, run->text, run->format, out, err);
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
        else if (run->kind == DS_RUN_FIELD
                     ? !add_field(fields, run->text, purpose, &known, out, report, err)
                     : !add_date(fields, run, &known, out, err))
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
