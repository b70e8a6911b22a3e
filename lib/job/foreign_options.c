#include "job/foreign_options.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "job/option_setters.h"
#include "job/option_table.h"

static bool in_family(const char *name)
{
    static const char *const families[] = {
        "job-",  "time-at-", "date-time-at-", "document-", "printer-",  "print-",   "media-",
        "page-", "notify-",  "number-up",     "finishing", "multiple-", "output-",  "marker-",
        "cups",  "com.",     "org.",          "AP_",       "AP.",       "pdf",      "gs-",
        "x-",    "y-",       "ipp-",          "device-",   "auth-",     "original-"};

    for (int i = 0; i < DS_COUNT(families); i++)
        if (ds_text_starts(name, families[i]))
            return true;
    return false;
}

bool ds_option_is_from_cups(const char *name)
{
    static const char names[] =
        "sides|raw|fit-to-page|fitplot|scaling|natural-scaling|position|ppi|gamma|brightness|hue|"
        "saturation|mirror|wrap|columns|cpi|lpi|prettyprint|pages|fill|crop-to-fit|profile|booklet|"
        "collate|outputorder|portrait|resolution|duplex|colormodel|inputslot|mediatype|pageregion|"
        "outputbin|emit-jcl|blackplot|penwidth|autorotate|centerofpixel|cm-calibration|ink|"
        "orientation|presentation-direction-number-up|label-mode-configured|compression|"
        "requesting-user-name|destinationprinterid|manualfeed|hpeconomode|universalfilter";

    /* The mechanism's options lie within CUPS's families, and a slip in one must not pass. */
    for (const ds_option_spec *spec = ds_option_specs;
         spec < ds_option_specs + ds_option_spec_count; spec++)
        if (spec->set == ds_set_mechanism && in_family(spec->name) &&
            ds_text_resembles(name, spec->name))
            return false;
    return in_family(name) || ds_value_is(name, names);
}

static bool check_near_miss(const ds_option *option, ds_error *err)
{
    for (int i = 0; i < ds_option_spec_count; i++) {
        const char *name = ds_option_specs[i].name;

        char start[32];

        /* Of a family, only the first word is ours. */
        snprintf(start, sizeof start, "%.*s-NAME", (int)strcspn(option->name, "-_"), option->name);
        if (ds_text_resembles(ds_option_specs[i].set ? option->name : start, name) &&
            (ds_option_specs[i].set || strpbrk(option->name, "-_")))
            return ds_fail(err, "there is no option %s; did you mean %s?", DS_QUOTED(option->name),
                           name);
    }
    return true;
}

/* Our option whose value may have had spaces in it, if any. */
static const ds_option *find_text_option(const ds_options *options)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option_spec *spec = ds_option_find(options->items[i].name);

        if (spec && options->items[i].origin == DS_FROM_JOB &&
            strcmp(spec->value_hint, "TEXT") == 0)
            return &options->items[i];
    }
    return NULL;
}

/* lp makes each further word an option that is true, or false if the word starts with "no". */
static bool check_stray_word(const ds_option *option, const ds_options *options, ds_error *err)
{
    const ds_option *text = find_text_option(options);
    bool negated = strcmp(option->value, "false") == 0;

    if (!text || option->origin != DS_FROM_JOB || (!negated && strcmp(option->value, "true") != 0))
        return true;
    return ds_fail(err,
                   "\"%s%.40s\" is no option: lp seems to have split a value at a space. Leave the "
                   "space out, or put quotes inside quotes, as in -o '%s=\"two words\"'",
                   negated ? "no" : "", option->name, text->name);
}

bool ds_foreign_options_check(const ds_options *options, ds_error *err)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];

        if (option->origin != DS_FROM_PPD && !ds_option_find(option->name) &&
            !ds_option_is_from_cups(option->name) &&
            !(check_stray_word(option, options, err) && check_near_miss(option, err)))
            return false;
    }
    return true;
}
