#include "job/option_setters.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "label/dates.h"
#include "label/unit_price.h"

#define SETTER(function)                                                                           \
    bool function(ds_settings *settings, __attribute__((unused)) const char *name,                 \
                  const char *value, ds_error *err)

SETTER(ds_set_barcode)
{
    settings->barcode = value;
    return *value || ds_fail(err, "it is empty; give the number, as in barcode=4006381333931");
}

SETTER(ds_set_symbol)
{
    return ds_symbol_settings_set(&settings->symbol, name, value, err);
}

SETTER(ds_set_media)
{
    return ds_media_parse(value, &settings->media, err);
}

SETTER(ds_set_head_pitch)
{
    return ds_pitch_parse(value, &settings->head_pitch, err);
}

SETTER(ds_set_copies)
{
    return ds_value_integer(value, 1, DS_MOST_COPIES, &settings->copies, err);
}

SETTER(ds_set_orientation)
{
    /* IPP's landscape is a quarter turn anticlockwise. */
    static const int turns[] = {0, 3, 1, 2, 0};
    int choice = 0;

    if (!ds_value_choice(value,
                         "3|4|5|6|7|portrait|landscape|reverse-landscape|reverse-portrait|none",
                         &choice, err))
        return false;
    settings->turns = turns[choice % DS_COUNT(turns)];
    return true;
}

SETTER(ds_set_landscape)
{
    bool on = false;

    if (!ds_value_switch(value, &on, err))
        return false;
    settings->turns = on ? 3 : settings->turns;
    return true;
}

SETTER(ds_set_page)
{
    return ds_page_settings_set(&settings->page, name, value, err);
}

SETTER(ds_set_page_ranges)
{
    return ds_ranges_parse(value, &settings->pages, err);
}

SETTER(ds_set_page_set)
{
    return ds_value_choice(value, "all|odd|even", &settings->pages.parity, err);
}

SETTER(ds_set_number_up)
{
    int choice = 0;

    return ds_value_choice(value, "1|2|4|6|9|16", &choice, err) &&
           ds_value_integer(value, 1, 16, &settings->number_up, err);
}

SETTER(ds_set_collate)
{
    return ds_value_switch(value, &settings->collate, err);
}

SETTER(ds_set_document_handling)
{
    (void)err;
    settings->collate |= !ds_text_equal(value, "separate-documents-uncollated-copies");
    return true;
}

SETTER(ds_set_output_order)
{
    int choice = 0;

    if (!ds_value_choice(value, "normal|reverse", &choice, err))
        return false;
    settings->reverse = choice;
    return true;
}

SETTER(ds_set_across)
{
    if (ds_text_equal(name, "across"))
        return ds_value_integer(value, 1, 10, &settings->across, err);
    return ds_value_distance(value, &settings->across_gap, err);
}

SETTER(ds_set_input)
{
    int choice = 0;

    if (!ds_value_choice(value, "auto|text|markup|table|document|raw", &choice, err))
        return false;
    settings->input = (ds_input_kind)choice;
    return true;
}

SETTER(ds_set_text)
{
    const char **const members[] = {&settings->encoding, &settings->template_name, &settings->sheet,
                                    &settings->where, &settings->changed_since};
    int member = 0;

    ds_value_choice(name, "encoding|template|sheet|where|changed-since", &member, err);
    *members[member] = *value ? value : NULL;
    return members[member] != &settings->where || !*value || strchr(value, ':') ||
           ds_fail(err, "%s has no colon; write it as HEADING:VALUE, as in aisle:7",
                   DS_QUOTED(value));
}

SETTER(ds_set_serial)
{
    if (ds_text_equal(name, "serial-step"))
        return ds_value_integer(value, -1000000, 1000000, &settings->serial_step, err);
    if (ds_text_equal(name, "serial-count"))
        return ds_value_integer(value, 1, DS_MOST_LABELS, &settings->serial_count, err);
    settings->serial_start = value;
    return (*value && !value[strspn(value, "0123456789")] && strlen(value) <= 18) ||
           ds_fail(err,
                   "%s is not a number of up to 18 digits; put any letters in the markup, as in "
                   "A-{serial}",
                   DS_QUOTED(value));
}

SETTER(ds_set_today)
{
    return ds_date_parse(value, &settings->today, err);
}

SETTER(ds_set_market)
{
    ds_market *market = &settings->market;

    if (ds_text_equal(name, "currency"))
        return ds_currency_parse(value, &market->currency, err);
    if (ds_text_equal(name, "unit-price-per")) {
        settings->unit_price_per = value;
        return ds_quantity_is_readable(value) ||
               ds_fail(err, "%s is not a quantity; write it as 100g, kg, l or lb",
                       DS_QUOTED(value));
    }
    if (!ds_locale_find(value, &market->locale, err))
        return false;
    settings->symbol.encoding.decimal_mark = market->decimal_mark = market->locale->decimal_mark;
    return true;
}

SETTER(ds_set_mechanism)
{
    return ds_mechanism_set(&settings->mechanism, name, value, err);
}

SETTER(ds_set_error_label)
{
    return ds_value_switch(value, &settings->error_label, err);
}

SETTER(ds_set_ask_status)
{
    bool on = true;
    bool ok = ds_value_switch(value, &on, err);

    settings->no_status = !on;
    return ok;
}

SETTER(ds_set_on_error)
{
    int choice = 0;

    if (!ds_value_choice(value, "stop|skip", &choice, err))
        return false;
    settings->skip_bad_rows = choice;
    return true;
}
