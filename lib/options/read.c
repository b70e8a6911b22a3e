#include "options/read.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "options/foreign.h"
#include "options/spec.h"
#include "printer/stock.h"

ds_settings ds_settings_default(void)
{
    ds_settings settings = {.locale = ds_plain_locale};
    ds_error ignored;

    for (int i = 0; i < ds_option_spec_count; i++)
        if (ds_option_specs[i].initial)
            ds_option_set(&ds_option_specs[i], ds_option_specs[i].initial, &settings, &ignored);
    return settings;
}

/* Print dialogs send every option of the PPD, chosen or not; and where a queue's default is a
 * custom size, lp may send media=unknown. */
static bool is_unchosen(const ds_option *option, const ds_option_spec *spec)
{
    if (!spec->title)
        return ds_text_equal(option->name, "media") && ds_text_equal(option->value, "unknown");
    /* Where auto is a value of the option's own, only the dialogs' spelling means no choice. */
    if (spec->initial && ds_text_equal(spec->initial, DS_UNCHOSEN))
        return strcmp(option->value, DS_UNCHOSEN) == 0;
    return ds_text_equal(option->value, DS_UNCHOSEN);
}

/* The option's row, if it is ours, of this origin, and really chosen. */
static const ds_option_spec *spec_of(const ds_option *option, ds_origin origin)
{
    const ds_option_spec *spec = option->origin == origin ? ds_option_find(option->name) : NULL;

    return spec && !is_unchosen(option, spec) ? spec : NULL;
}

static void check_excluded(const ds_options *options, ds_origin origin, const ds_option_spec *spec,
                           ds_errors *errors)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option_spec *other = spec_of(&options->items[i], origin);
        ds_error error;

        if (other && strcmp(other->name, spec->alternative_to) == 0) {
            ds_error_set(&error, DS_FAULT_INPUT, "conflicting-options", spec->name,
                         "%s and %s set the same thing; give only one of them", other->name,
                         spec->name);
            ds_errors_add(errors, &error);
            return;
        }
    }
}

static void apply(ds_settings *settings, const ds_option *option, const ds_option_spec *spec,
                  ds_errors *errors)
{
    const char *value = option->value;
    ds_error error;

    if (spec->title && ds_text_starts(value, "Custom."))
        value += strlen("Custom.");
    settings->has_turns |= spec->member == offsetof(ds_settings, turns);
    if (ds_option_set(spec, value, settings, &error))
        return;
    ds_error_prefix(&error,
                    "%s %s: ", option->origin == DS_FROM_JOB ? "option" : "the queue's default",
                    option->name);
    ds_text_copy_line(error.option, sizeof error.option, spec->name);
    if (error.fault == DS_FAULT_INPUT)
        error.code = "bad-option";
    ds_errors_add(errors, &error);
}

/* A shared queue offers clients a page that they know, which stands for whatever is loaded. */
static bool is_stand_in(const ds_options *options, const ds_option *option,
                        const ds_option_spec *spec)
{
    const char *names = ds_options_get(options, "x-stand-in");

    return names && strcmp(spec->name, "media") == 0 && ds_value_is(option->value, names);
}

static void apply_origin(ds_settings *settings, const ds_options *options, ds_origin origin,
                         ds_errors *errors)
{
    /* PPD keywords go first, so that media beats the rounded PageSize that cupsd makes of it. */
    for (int own_name = 0; own_name < 2; own_name++) {
        for (int i = 0; i < options->count; i++) {
            const ds_option *option = &options->items[i];
            const ds_option_spec *spec = spec_of(option, origin);

            if (!spec || ds_text_equal(option->name, spec->name) != own_name ||
                is_stand_in(options, option, spec))
                continue;
            if (spec->excludes_it)
                check_excluded(options, origin, spec, errors);
            apply(settings, option, spec, errors);
        }
    }
}

/* A client knows the queue's roll only by the page that the PPD gives it. */
static bool is_page_of_roll(ds_media page, ds_media roll)
{
    enum { ROUNDING_UM = 500 };

    return roll.length_um == 0 && !page.roll && abs(page.width_um - roll.width_um) < ROUNDING_UM &&
           abs(page.length_um - DS_ROLL_PAGE_UM) < ROUNDING_UM;
}

bool ds_settings_read(ds_settings *settings, const ds_options *options, bool were_typed,
                      const ds_report *report, ds_error *err)
{
    ds_error split;
    /* A value that was split at a space explains more than what is wrong with its words. */
    bool was_split = !ds_foreign_check_split_values(options, &split);
    ds_errors errors = {was_split ? NULL : report, err};

    *settings = ds_settings_default();
    apply_origin(settings, options, DS_FROM_PPD, &errors);
    settings->queue_media = settings->media;
    apply_origin(settings, options, DS_FROM_QUEUE, &errors);
    apply_origin(settings, options, DS_FROM_JOB, &errors);
    if (is_page_of_roll(settings->media, settings->queue_media))
        settings->media = settings->queue_media;
    ds_foreign_check_names(options, were_typed, &errors);
    if (was_split)
        ds_errors_add(&errors, &split);
    return errors.count == 0;
}
