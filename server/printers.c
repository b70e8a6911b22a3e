/* The routes of printers. */
#include <string.h>

#include "base/text.h"
#include "queue/add.h"
#include "queue/messages.h"
#include "queue/queue.h"
#include "queue/submit.h"
#include "server/children.h"
#include "server/handlers.h"
#include "server/order.h"
#include "server/settings.h"
#include "server/spooler.h"
#include "json/json.h"
#include "json/printer.h"

/* A queue with another driver has no model, and is left out. */
static bool printers_all(exchange *x, ds_error *err)
{
    json_auto_t *queues = NULL;
    json_auto_t *printers = json_array();

    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues); i++) {
        json_t *queue = json_array_get(queues, i);
        json_t *settings = NULL;
        ds_error problem;

        if (!settings_read(wire_text(queue, "name"), &settings, err))
            return false;
        json_object_set_new(queue, "settings", settings);
        if (!settings_try(wire_text(queue, "name"), settings, queue, &problem))
            json_object_set_new(queue, "problem", json_string(problem.message));
        if (wire_text(queue, "model"))
            json_array_append(printers, queue);
    }
    return exchange_answer_json(x, 200, json_pack("{sO}", "printers", printers));
}

static bool check_new_printer(const char *name, const char *device, ds_error *err)
{
    json_auto_t *queues = NULL;

    if (!name || !g_regex_match_simple("^[A-Za-z0-9][A-Za-z0-9_-]{0,126}\\z", name, 0, 0))
        return ds_fail(err, "bad-value",
                       "that cannot be a printer's name; use letters, digits, hyphens and "
                       "underscores, without spaces");
    /* file: and serial: would name a path on the server. */
    if (!device || !g_regex_match_simple("^(socket|usb|lpd|ipps?)://[!-~]{1,900}\\z", device, 0, 0))
        return ds_fail(err, "bad-value",
                       "that is no printer's address; write it as socket://HOST:9100, or with usb, "
                       "lpd or ipp");
    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues); i++)
        if (ds_text_equal(wire_text(json_array_get(queues, i), "name"), name))
            return ds_fail(err, "conflict", "there is a printer %s already; choose another name",
                           DS_QUOTED(name));
    return true;
}

static bool add_printer(new_queue queue, const char *media, ds_error *err)
{
    ds_options defaults = {0};
    bool ok = media && *media ? ds_options_add(&defaults, "media", media, DS_FROM_JOB, err) : true;

    queue.defaults = &defaults;
    ok = ok && queue_add(&queue, NULL, &(const char *){NULL}, err);
    ds_options_free(&defaults);
    if (ok)
        return true;
    if (err->fault == DS_FAULT_SYSTEM)
        return ds_fail(err, "forbidden",
                       "CUPS did not let the server add the printer; put the server's user in the "
                       "group lpadmin, or run `sudo dotsnap add-printer` on that machine");
    return ds_fail(err, "bad-value", "%s", message_text(err).text);
}

static bool printers_add(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;

    if (!exchange_read_object(x, &body, err))
        return false;

    const char *model = wire_text(body, "model");
    new_queue queue = {wire_text(body, "name"), wire_text(body, "device"), model ? model : "",
                       .unattended_seconds = child_seconds};
    if (!check_new_printer(queue.name, queue.device, err) || !spooler_begin_wait(err))
        return false;

    bool ok = add_printer(queue, wire_text(body, "media"), err);
    spooler_end_wait();
    return ok && exchange_answer_json(x, 201, json_pack("{ss}", "name", queue.name));
}

typedef struct {
    char queue[QUEUE_NAME_SIZE];
    ds_options options;
    GBytes *file;
    wire_message packed; /* by a worker, which has checked the queue's options */
} status_question;

static bool send_question(void *context, int *id, ds_error *err)
{
    const status_question *q = context;

    return submit_upload(
        &(submission){q->queue, NULL, &q->options, .head = q->packed.bytes, q->file}, id, err);
}

/* A fault of the printer is the answer, and no failure of the request. */
static bool answer_status(exchange *x, status_question *q, ds_error *err)
{
    const ds_model *model = NULL;
    printer_status status = {0};
    ds_error problem;
    bool ok = queue_fetch(x->name, q->queue, &model, &q->options, &problem);

    if (ok && !order_pack_command(model, &q->options, q->file, &q->packed, err))
        return false;

    int fault = wire_number(q->packed.head, "fault");
    if (ok && fault == 0)
        ok = status_ask(q->queue, send_question, q, &status, &problem);

    json_t *result = json_of_outcome(json_of_status(q->queue, &status), ok ? NULL : &problem);
    json_t *earlier = json_object_get(json_object_get(q->packed.head, "result"), "diagnostics");
    for (size_t i = 0; i < json_array_size(earlier); i++)
        json_array_insert(json_object_get(result, "diagnostics"), i, json_array_get(earlier, i));
    return exchange_answer_json(x, (ok ? fault : (int)problem.fault) == DS_FAULT_USAGE ? 404 : 200,
                                result);
}

static bool printers_status(exchange *x, ds_error *err)
{
    g_autoptr(GBytes) file = g_bytes_new_static(STATUS_COMMAND, strlen(STATUS_COMMAND));
    status_question q = {.file = file};

    if (!spooler_begin_wait(err))
        return false;

    bool ok = answer_status(x, &q, err);
    spooler_end_wait();
    ds_options_free(&q.options);
    wire_message_free(&q.packed);
    return ok;
}

const route printers_routes[] = {
    {"GET", "/printers", printers_all},
    {"POST", "/printers", printers_add},
    {"POST", "/printers/*/status", printers_status},
    {NULL},
};
