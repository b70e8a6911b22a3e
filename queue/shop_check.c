#include "queue/shop_check.h"

#include "base/text.h"
#include "options/read.h"
#include "options/spec.h"
#include "printer/stock.h"
#include "queue/add.h"
#include "queue/queue.h"
#include "queue/shop.h"

static bool add_settings(ds_options *options, json_t *settings, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (settings, name, value) {
        if (!ds_option_find(name))
            return ds_fail(err, "unknown-option", "there is no option %s", DS_QUOTED(name));
        if (!ds_options_add(options, name, json_string_value(value), DS_FROM_JOB, err))
            return false;
    }
    return true;
}

static bool add_shops(json_t *printers, ds_options *options, ds_error *err)
{
    json_auto_t *shops = NULL;

    return shop_read_beneath(NULL, printers, &shops, err) && add_settings(options, shops, err);
}

bool shop_check(const char *printer, json_t *settings, json_t *facts, ds_error *err)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_settings read;
    ds_stock stock;
    bool ok = *printer ? queue_fetch(printer, found, &model, &options, err) : true;

    if (ok && model)
        json_object_set_new(facts, "model", json_string(model->name));
    ok = ok && add_settings(&options, settings, err) &&
         (!*printer || add_shops(settings, &options, err)) &&
         ds_settings_read(&read, &options, false, NULL, err);
    if (ok && model)
        ok = ds_stock_make(model, read.media, read.queue_media.roll, read.head_pitch, &stock, err);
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

void shop_tell_queue(const char *printer, const json_t *settings)
{
    enum { PATIENCE_S = 30 };
    const char *media = json_string_value(json_object_get(settings, "media"));

    if (*printer && media)
        queue_set_media(printer, media, PATIENCE_S, &(ds_error){0});
}
