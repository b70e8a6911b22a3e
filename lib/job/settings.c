#include "job/settings.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "job/foreign_options.h"
#include "job/option_table.h"

static bool is_size(const ds_option_spec *spec)
{
    return ds_value_is(spec->name, "module-width|magnification");
}

static bool is_turn(const ds_option_spec *spec)
{
    return ds_value_is(spec->name, "orientation-requested|landscape");
}

bool ds_settings_are_rivals(const char *name, const char *other)
{
    const ds_option_spec *a = ds_option_find(name);
    const ds_option_spec *b = ds_option_find(other);

    return a && b && !ds_text_equal(name, other) &&
           ((a == b && a->set) || (is_size(a) && is_size(b)) || (is_turn(a) && is_turn(b)));
}

/* Print dialogs send every option of the PPD, chosen or not; and where a queue's default is a
 * custom size, lp may send media=unknown. */
static bool is_unchosen(const ds_option *option, const ds_option_spec *spec)
{
    /* Where auto is a value of the option's own, only the dialogs' spelling means no choice. */
    if (spec->dialog_label && ds_text_starts(spec->value_hint, "auto|"))
        return strcmp(option->value, DS_UNCHOSEN) == 0;
    if (spec->dialog_label)
        return ds_text_equal(option->value, DS_UNCHOSEN);
    return ds_text_equal(option->name, "media") && ds_text_equal(option->value, "unknown");
}

/* Adds to the problems so far, so that all are reported at once. */
static void apply(ds_settings *settings, const ds_option *option, const ds_option_spec *spec,
                  ds_error *problems)
{
    const char *value = option->value;
    ds_error err;

    if (spec->dialog_label && ds_text_starts(value, "Custom."))
        value += strlen("Custom.");
    if (spec->set && !spec->set(settings, spec->name, value, &err))
        ds_error_set(problems, err.fault, "%s%s%s %s: %s", problems->text,
                     *problems->text ? " | " : "",
                     option->origin == DS_FROM_JOB ? "option" : "the queue's default", option->name,
                     err.text);
}

static bool apply_origin(ds_settings *settings, const ds_options *options, ds_origin origin,
                         ds_error *err)
{
    const ds_option_spec *size = NULL;

    /* PPD keywords go first, so that media beats the rounded PageSize that cupsd makes of it. */
    for (int own_name = 0; own_name < 2; own_name++) {
        for (int i = 0; i < options->count; i++) {
            const ds_option *option = &options->items[i];
            const ds_option_spec *spec = ds_option_find(option->name);

            if (option->origin != origin || !spec || is_unchosen(option, spec) ||
                ds_text_equal(option->name, spec->name) != own_name)
                continue;
            if (is_size(spec) && size && size != spec)
                return ds_fail(err, "module-width and magnification both set the barcode's size; "
                                    "give only one of them");
            size = is_size(spec) ? spec : size;
            apply(settings, option, spec, err);
        }
    }
    return true;
}

bool ds_settings_read(ds_settings *settings, const ds_options *options, ds_error *err)
{
    *settings = (ds_settings){
        .copies = 1, .across = 1, .serial_step = 1, .market = {.locale = ds_default_locale}};
    err->text[0] = '\0';
    bool ok = apply_origin(settings, options, DS_FROM_PPD, err) &&
              apply_origin(settings, options, DS_FROM_QUEUE, err) &&
              apply_origin(settings, options, DS_FROM_JOB, err) && !*err->text;
    /* A value that was split at a space explains more than what is wrong with its first word. */
    return ds_foreign_options_check(options, err) && ok;
}
