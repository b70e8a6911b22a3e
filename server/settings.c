#include "server/settings.h"

#include "queue/shop.h"
#include "queue/shop_answers.h"
#include "queue/shop_check.h"
#include "server/handlers.h"
#include "server/store.h"

bool settings_read(const char *printer, json_t **options, ds_error *err)
{
    json_auto_t *shop = NULL;

    if (!shop_read(&shop, err))
        return false;
    *options = shop_settings(shop, printer);
    return true;
}

/* What the store has already stays, so that a move that was cut short can be made again. */
static void take_settings(json_t *shop, const json_t *row)
{
    const char *printer = wire_text(row, "printer");
    json_auto_t *settings = json_copy(json_object_get(row, "options"));
    json_auto_t *stored = shop_settings(shop, printer);

    shop_patch(settings, stored);
    shop_put_settings(shop, printer, settings);
}

bool settings_move_from_database(ds_error *err)
{
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    json_auto_t *settings = NULL;
    json_auto_t *choices = NULL;

    if (!store_run("SELECT * FROM settings WHERE options_json != '{}'", NULL, &settings, err) ||
        !store_run("SELECT * FROM choices WHERE options_json != '{}'", NULL, &choices, err))
        return false;
    if (json_array_size(settings) + json_array_size(choices) == 0)
        return true;
    if (!shop_begin(&change, err))
        return false;
    for (size_t i = 0; i < json_array_size(settings); i++)
        take_settings(change.shop, json_array_get(settings, i));
    for (size_t i = 0; i < json_array_size(choices); i++)
        shop_answers_keep_by_digest(change.shop, wire_text(json_array_get(choices, i), "headings"),
                                    json_object_get(json_array_get(choices, i), "options"));
    if (!shop_commit(&change, err))
        return false;
    for (size_t i = 0; i < json_array_size(settings); i++)
        shop_tell_queue(wire_text(json_array_get(settings, i), "printer"),
                        json_object_get(json_array_get(settings, i), "options"));
    return store_run("DELETE FROM settings", NULL, NULL, err) &&
           store_run("DELETE FROM choices", NULL, NULL, err);
}

static bool answer(exchange *x, json_t *settings)
{
    g_autofree char *version = store_hash_json(settings);

    exchange_set_version(x, version);
    return exchange_answer_json(x, 200, json_incref(settings));
}

static bool get_settings(exchange *x, ds_error *err)
{
    json_auto_t *settings = NULL;

    return settings_read(x->name, &settings, err) && answer(x, settings);
}

static bool change_settings(exchange *x, bool keeps_others, ds_error *err)
{
    const char *printer = x->name ? x->name : "";
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    json_auto_t *body = NULL;

    if (!exchange_read_object(x, &body, err) || !shop_begin(&change, err))
        return false;

    json_auto_t *settings = shop_settings(change.shop, printer);
    g_autofree char *version = store_hash_json(settings);
    if (!keeps_others)
        json_object_clear(settings);
    shop_patch(settings, body);
    if (!exchange_check_version(x, version, err) ||
        !exchange_check_texts(keeps_others ? settings : body, "the body", err) ||
        !shop_check(printer, settings, NULL, err))
        return false;
    shop_put_settings(change.shop, printer, settings);
    if (!shop_commit(&change, err))
        return false;
    shop_tell_queue(printer, body);
    return answer(x, settings);
}

static bool put_settings(exchange *x, ds_error *err)
{
    return change_settings(x, false, err);
}

static bool patch_settings(exchange *x, ds_error *err)
{
    return change_settings(x, true, err);
}

const route settings_routes[] = {
    {"GET", "/printers/*/settings", get_settings, ROUTE_FOR_PRINTING},
    {"PUT", "/printers/*/settings", put_settings},
    {"PATCH", "/printers/*/settings", patch_settings},
    {"GET", "/settings", get_settings, ROUTE_FOR_PRINTING},
    {"PUT", "/settings", put_settings},
    {"PATCH", "/settings", patch_settings},
    {NULL},
};
