#include "server/settings.h"

#include "base/text.h"
#include "options/read.h"
#include "options/spec.h"
#include "printer/stock.h"
#include "queue/queue.h"
#include "server/handlers.h"
#include "server/store.h"

bool settings_read(const char *printer, json_t **options, ds_error *err)
{
    json_auto_t *row = NULL;

    if (!store_get("SELECT options_json FROM settings WHERE printer = ?", json_pack("[s]", printer),
                   &row, err))
        return false;
    *options = row ? json_incref(json_object_get(row, "options")) : json_object();
    return true;
}

static bool add_texts(ds_options *options, json_t *texts, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (texts, name, value) {
        if (!ds_option_find(name))
            return ds_fail(err, "unknown-option", "there is no option %s", DS_QUOTED(name));
        if (!ds_options_add(options, name, json_string_value(value), DS_FROM_JOB, err))
            return false;
    }
    return true;
}

bool settings_try(const char *printer, json_t *texts, json_t *facts, ds_error *err)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_settings settings;
    ds_stock stock;
    bool ok = *printer ? queue_fetch(printer, found, &model, &options, err) : true;

    if (ok && model)
        json_object_set_new(facts, "model", json_string(model->name));
    ok = ok && add_texts(&options, texts, err) &&
         ds_settings_read(&settings, &options, false, NULL, err);
    if (ok && model)
        ok = ds_stock_make(model, settings.media, settings.queue_media.roll, settings.head_pitch,
                           &stock, err);
    if (ok && model) {
        double width = stock.media.width_um / 1000.0;

        json_object_set_new(facts, "media",
                            stock.media.length_um
                                ? json_sprintf("%gx%gmm", width, stock.media.length_um / 1000.0)
                                : json_sprintf("%gmm", width));
    }
    ds_options_free(&options);
    return ok;
}

static bool get_settings(exchange *x, ds_error *err)
{
    json_t *options = NULL;

    return settings_read(x->name ? x->name : "", &options, err) &&
           exchange_answer_json(x, 200, options);
}

static bool set_settings(exchange *x, ds_error *err)
{
    const char *printer = x->name ? x->name : "";
    json_auto_t *options = NULL;

    return exchange_read_object(x, &options, err) &&
           exchange_check_texts(options, "the body", err) &&
           settings_try(printer, options, NULL, err) &&
           store_run("REPLACE INTO settings VALUES (?, ?)", json_pack("[sO]", printer, options),
                     NULL, err) &&
           exchange_answer_json(x, 200, json_incref(options));
}

const route settings_routes[] = {
    {"PUT", "/printers/*/settings", set_settings},
    {"GET", "/settings", get_settings},
    {"PUT", "/settings", set_settings},
    {NULL},
};
