/* The routes of printers. */
#include <string.h>

#include "queue/queue.h"
#include "queue/submit.h"
#include "server/handlers.h"
#include "server/order.h"
#include "server/printer_facts.h"
#include "server/printer_setup.h"
#include "server/spooler.h"
#include "json/json.h"
#include "json/printer.h"

static bool printers_all(exchange *x, ds_error *err)
{
    json_auto_t *printers = json_array();
    json_auto_t *others = json_array();

    return printers_list(printers, others, err) &&
           exchange_answer_json(x, 200,
                                json_pack("{sO sO}", "printers", printers, "others", others));
}

static bool printers_get(exchange *x, ds_error *err)
{
    json_auto_t *printer = NULL;

    return printers_find(x->name, &printer, err) &&
           exchange_answer_json(x, 200, json_incref(printer));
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
        &(submission){q->queue, STATUS_TITLE, &q->options, .head = q->packed.bytes, q->file}, id,
        err);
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
    {"GET", "/printers", printers_all, ROUTE_FOR_PRINTING},
    {"GET", "/printers/*", printers_get, ROUTE_FOR_PRINTING},
    {"POST", "/printers/*/status", printers_status, ROUTE_FOR_PRINTING},
    {"POST", "/printers", setup_add},
    {"PATCH", "/printers/*", setup_correct},
    {"DELETE", "/printers/*", setup_remove},
    {"POST", "/printers/*/resume", setup_resume},
    {"POST", "/devices", setup_search},
    {NULL},
};
