#include "server/printer_facts.h"

#include <cups/cups.h>
#include <string.h>

#include "base/text.h"
#include "options/read.h"
#include "printer/models.h"
#include "printer/stock.h"
#include "queue/jobs.h"
#include "queue/shop_check.h"
#include "queue/status.h"
#include "server/settings.h"
#include "server/spooler.h"
#include "server/store.h"
#include "json/catalogue.h"

/* A queue with another driver gets no model. */
static bool describe(json_t *queue, ds_error *err)
{
    const ds_model *model = NULL;
    json_t *settings = NULL;
    ds_error problem;

    if (!settings_read(wire_text(queue, "name"), &settings, err))
        return false;
    json_object_set_new(queue, "settings", settings);
    if (!shop_check(wire_text(queue, "name"), settings, queue, &problem))
        json_object_set_new(queue, "problem", json_string(problem.message));
    if (!wire_text(queue, "model") || !ds_model_find(wire_text(queue, "model"), &model, &problem))
        return true;

    json_auto_t *make_up =
        json_pack("[sss?]", wire_text(queue, "device"), model->name, wire_text(queue, "media"));
    g_autofree char *version = store_hash_json(make_up);
    json_object_update_new(
        queue, json_pack("{so ss}", "model_facts", json_of_model(model), "version", version));
    return true;
}

bool printers_list(json_t *printers, json_t *others, ds_error *err)
{
    json_auto_t *queues = NULL;

    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues); i++) {
        json_t *queue = json_array_get(queues, i);

        if (!describe(queue, err))
            return false;
        if (wire_text(queue, "model"))
            json_array_append(printers, queue);
        else
            json_array_append_new(others,
                                  json_pack("{ss ss}", "name", wire_text(queue, "name"),
                                            "description", wire_text(queue, "description")));
    }
    return true;
}

/* Null if its settings name none that it can take. */
static json_t *roll_of(const json_t *printer)
{
    const char *stored = wire_text(json_object_get(printer, "settings"), "media");
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_settings settings;
    ds_stock stock;
    ds_error ignored;
    bool ok = queue_fetch(wire_text(printer, "name"), found, &model, &options, &ignored) &&
              (!stored || ds_options_add(&options, "media", stored, DS_FROM_JOB, &ignored)) &&
              ds_settings_read(&settings, &options, false, NULL, &ignored) &&
              ds_stock_make(model, settings.media, settings.queue_media.roll, 0, &stock, &ignored);

    ds_options_free(&options);
    return ok ? json_of_roll(stock.media) : json_null();
}

static bool add_waiting(json_t *printer, ds_error *err)
{
    json_t *waiting = json_array();
    queue_jobs jobs = {0};
    bool ok = queue_find_jobs(0, &jobs);

    for (int i = 0; i < jobs.count; i++) {
        const queue_job *job = &jobs.items[i];

        if (ds_text_equal(job->printer, wire_text(printer, "name")) &&
            job->state <= IPP_JSTATE_PROCESSING && strcmp(job->title, STATUS_TITLE) != 0)
            json_array_append_new(waiting,
                                  json_pack("{si ss}", "cups_id", job->id, "title", job->title));
    }
    free(jobs.items);
    json_object_set_new(printer, "waiting", waiting);
    if (!ok)
        return ds_fail_system(err, "CUPS did not list its jobs; see that it is running");
    return true;
}

bool printers_find(const char *name, json_t **printer, ds_error *err)
{
    json_auto_t *queues = NULL;

    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues) && !*printer; i++)
        if (ds_text_equal(wire_text(json_array_get(queues, i), "name"), name))
            *printer = json_incref(json_array_get(queues, i));
    if (*printer && !describe(*printer, err))
        return false;
    if (!wire_text(*printer, "model"))
        return ds_fail(err, "not-found", "there is no printer %s; it may have been removed",
                       DS_QUOTED(name));
    json_object_set_new(*printer, "roll", roll_of(*printer));
    return add_waiting(*printer, err);
}
