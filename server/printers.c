/* The routes of printers. */
#include "server/handlers.h"
#include "server/printer_facts.h"
#include "server/printer_setup.h"
#include "server/spooler.h"
#include "server/status_question.h"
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

/* A fault of the printer is the answer, and no failure of the request. */
static bool printers_status(exchange *x, ds_error *err)
{
    g_auto(status_question) q = {0};

    if (!spooler_begin_wait(err))
        return false;

    bool ok = status_question_ask(x->name, &q, err);
    spooler_end_wait();
    if (!ok)
        return false;

    json_t *result =
        json_of_outcome(json_of_status(q.queue, &q.status), q.has_problem ? &q.problem : NULL);
    json_t *earlier = json_object_get(json_object_get(q.packed.head, "result"), "diagnostics");
    int fault = q.has_problem ? (int)q.problem.fault : wire_number(q.packed.head, "fault");
    for (size_t i = 0; i < json_array_size(earlier); i++)
        json_array_insert(json_object_get(result, "diagnostics"), i, json_array_get(earlier, i));
    return exchange_answer_json(x, fault == DS_FAULT_USAGE ? 404 : 200, result);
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
    {"POST", "/devices/check", setup_check_address},
    {NULL},
};
