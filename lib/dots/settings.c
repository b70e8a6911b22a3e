#include "dots/settings.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

enum {
    SYMBOLOGY,
    EIGHT_DIGITS,
    MODULE_WIDTH,
    MAGNIFICATION,
    BAR_HEIGHT,
    DIGITS,
    BAR_REDUCTION,
    LADDER_REDUCTION,
    ERROR_CORRECTION,
    LINK_DOMAIN,
    IN_STORE,
    AMOUNT,
};

const char ds_symbol_setting_names[] =
    "symbology|eight-digits|module-width|magnification|"
    "bar-height|digits|bar-reduction|ladder-reduction|error-correction|link-domain|in-store|amount";

static bool set_magnification(ds_symbol_settings *settings, const char *value, ds_error *err)
{
    const char *end = value;
    double percent = 0;

    if (!ds_number_scan(&end, &percent) || (*end && strcmp(end, "%") != 0) || percent < 10 ||
        percent > 1000)
        return ds_fail(err,
                       "%s is not a percentage from 10 to 1000; EAN/UPC may be from 76 to 200, and "
                       "100 is its nominal size",
                       DS_QUOTED(value));
    settings->magnification_permille = ds_round(percent * 10);
    settings->module_width = (ds_length){0};
    return true;
}

bool ds_symbol_settings_set(ds_symbol_settings *settings, const char *name, const char *value,
                            ds_error *err)
{
    int setting = 0;
    int choice = 0;
    bool on = false;

    if (!ds_value_choice(name, ds_symbol_setting_names, &setting, err))
        return false;
    switch (setting) {
    case SYMBOLOGY:
        return ds_symbology_parse(value, &settings->encoding.symbology, err);
    case EIGHT_DIGITS:
        if (!ds_value_choice(value, "ean8|upce", &choice, err))
            return false;
        settings->encoding.eight_digits = choice == 0 ? DS_EIGHT_EAN8 : DS_EIGHT_UPCE;
        return true;
    case MODULE_WIDTH:
        settings->magnification_permille = 0;
        return ds_value_size(value, &settings->module_width, err);
    case MAGNIFICATION:
        return set_magnification(settings, value, err);
    case BAR_HEIGHT:
        return ds_value_size(value, &settings->bar_height, err);
    case DIGITS:
        if (!ds_value_switch(value, &on, err))
            return false;
        settings->hide_digits = !on;
        return true;
    case BAR_REDUCTION:
        return ds_value_distance(value, &settings->bar_reduction, err);
    case ERROR_CORRECTION:
        if (!ds_value_choice(value, "L|M|Q|H", &choice, err))
            return false;
        settings->encoding.error_correction = choice + 1;
        return true;
    case LINK_DOMAIN:
        settings->encoding.link_stem = value;
        return (*value && !strpbrk(value, " ?#")) ||
               ds_fail(err, "%s is no web address; write it as https://example.com",
                       DS_QUOTED(value));
    case IN_STORE:
        return ds_in_store_layout(value, settings->encoding.in_store, err);
    case AMOUNT:
        settings->encoding.amount = value;
        return true;
    default:
        return ds_value_distance(value, &settings->ladder_reduction, err);
    }
}
