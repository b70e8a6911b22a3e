#include "server/backup_printers.h"

#include <string.h>

#include "base/text.h"
#include "options/spec.h"
#include "printer/models.h"
#include "queue/add.h"
#include "queue/address.h"
#include "queue/admin.h"
#include "queue/queue.h"
#include "queue/shop.h"
#include "queue/shop_check.h"
#include "server/children.h"
#include "server/spooler.h"

static json_t *chosen_defaults(const ds_options *options)
{
    json_t *chosen = json_object();

    for (ds_origin origin = DS_FROM_PPD; origin <= DS_FROM_QUEUE; origin++) {
        for (int i = 0; i < options->count; i++) {
            const ds_option *option = &options->items[i];
            const ds_option_spec *spec = ds_option_find(option->name);

            if (!spec || option->origin != origin || strcmp(option->value, DS_UNCHOSEN) == 0 ||
                (g_strcmp0(option->value, spec->initial) == 0 && !shop_sets(chosen, spec->name)))
                continue;

            json_auto_t *one = json_pack(
                "{ss}", ds_option_is_family(spec) ? option->name : spec->name, option->value);
            shop_patch(chosen, one);
        }
    }
    return chosen;
}

static bool export_one(const char *name, json_t *printers, ds_error *err)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    bool ok = queue_fetch(name, found, &model, &options, err);
    const char *device = ds_options_get(&options, "device-uri");

    if (ok)
        json_array_append_new(printers, json_pack("{ss ss ss sb so}", "name", name, "model",
                                                  model->name, "device", device ? device : "",
                                                  "share", queue_is_for_phones(&options), "options",
                                                  chosen_defaults(&options)));
    ds_options_free(&options);
    /* Such a queue has another driver. */
    return ok || err->fault == DS_FAULT_USAGE;
}

bool printers_export(json_t *printers, ds_error *err)
{
    json_auto_t *queues = NULL;

    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues); i++)
        if (!export_one(wire_text(json_array_get(queues, i), "name"), printers, err))
            return false;
    return true;
}

/* lpadmin would take what follows a space in an option's name for another option. */
static bool is_sound(json_t *printer)
{
    const char *name = NULL;
    const char *other = NULL;
    json_t *options = NULL;
    json_t *value = NULL;

    if (json_unpack(printer, "{ss ss ss sb so !}", "name", &name, "model", &other, "device", &other,
                    "share", &(int){0}, "options", &options) != 0 ||
        !*name)
        return false;
    json_object_foreach (options, name, value)
        if (!json_is_string(value) || !ds_option_find(name) || strpbrk(name, " \t\r\n\v\f=\\'\""))
            return false;
    return json_is_object(options);
}

static const char *fate_of(const json_t *printer, const json_t *queues, bool allows_paths)
{
    for (size_t i = 0; i < json_array_size(queues); i++)
        if (ds_text_equal(wire_text(json_array_get(queues, i), "name"), wire_text(printer, "name")))
            return "kept";
    return allows_paths || address_is_of_printer(wire_text(printer, "device")) ? "added"
                                                                               : "by-hand";
}

bool printers_plan(json_t *printers, bool allows_paths, ds_error *err)
{
    enum { MOST_PRINTERS = 1000 };
    json_auto_t *queues = NULL;
    const ds_model *model = NULL;

    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(printers); i++) {
        json_t *printer = json_array_get(printers, i);

        if (i == MOST_PRINTERS || !is_sound(printer))
            return ds_fail(err, "bad-backup", "a printer in the backup is damaged; choose another");
        if (!ds_model_find(wire_text(printer, "model"), &model, err))
            return ds_fail(err, "bad-backup",
                           "the printer %s is of a model that this dotsnap lacks; install a later "
                           "one to restore it",
                           DS_QUOTED(wire_text(printer, "name")));
        json_object_set_new(printer, "fate", json_string(fate_of(printer, queues, allows_paths)));
    }
    return true;
}

static bool is_to_be_added(const json_t *printer)
{
    return strcmp(wire_text(printer, "fate"), "added") == 0;
}

static bool add(const json_t *printer, ds_error *err)
{
    ds_options defaults = {0};
    new_queue queue = {.name = wire_text(printer, "name"),
                       .device = wire_text(printer, "device"),
                       .model = wire_text(printer, "model"),
                       .defaults = &defaults,
                       .share = json_is_true(json_object_get(printer, "share")),
                       .unattended_seconds = child_seconds};
    const char *name = NULL;
    json_t *value = NULL;
    bool ok = true;

    json_object_foreach (json_object_get(printer, "options"), name, value)
        ok = ok && ds_options_add(&defaults, name, json_string_value(value), DS_FROM_JOB, err);
    ok = ok && queue_add(&queue, NULL, &(const char *){NULL}, err);
    ds_options_free(&defaults);
    if (!ok)
        ds_error_prefix(err, "nothing was restored, as the printer %s cannot be set up: ",
                        DS_QUOTED(queue.name));
    return ok;
}

bool printers_import(const json_t *printers, size_t *done, ds_error *err)
{
    while (*done < json_array_size(printers)) {
        const json_t *printer = json_array_get(printers, (*done)++);

        if (is_to_be_added(printer) && !add(printer, err))
            return false;
    }
    return true;
}

void printers_take_back(const json_t *printers, size_t done)
{
    for (size_t i = 0; i < done; i++) {
        const json_t *printer = json_array_get(printers, i);

        if (is_to_be_added(printer))
            admin_remove_queue(wire_text(printer, "name"), &(ds_error){0});
    }
}

void printers_take_sizes(const json_t *printers, const json_t *shop)
{
    for (size_t i = 0; i < json_array_size(printers); i++) {
        const char *name = wire_text(json_array_get(printers, i), "name");
        json_auto_t *settings = shop_settings(shop, name);

        shop_tell_queue(name, settings);
    }
}
