/* The routes of models, options, counters and the markup, and that of calibration. */
#include "json/catalogue.h"
#include "json/counters.h"

#include "printer/models.h"
#include "server/handlers.h"
#include "server/order.h"
#include "server/pool.h"
#include "server/template_folder.h"
#include "json/json.h"

/* Answers as the command does with --json: with the result, or if that is NULL, with the error. */
static bool answer_outcome(exchange *x, json_t *result, const ds_error *err)
{
    return exchange_answer_json(x, result ? 200 : exchange_status_of((int)err->fault),
                                json_of_outcome(result, result ? NULL : err));
}

static bool catalogue_counters(exchange *x, ds_error *err)
{
    json_auto_t *counters = json_array();

    return json_add_counters(counters, template_folder_counters(), err) &&
           answer_outcome(x, json_pack("{sO}", "counters", counters), err);
}

static bool catalogue_models(exchange *x, ds_error *err)
{
    const char *words = wire_text(x->query, "search");
    ds_model_list found = ds_model_search(ds_models, ds_model_count, words ? words : "");

    return answer_outcome(x, words ? json_of_model_list(&found) : json_of_models(), err);
}

static bool catalogue_rolls(exchange *x, ds_error *err)
{
    const ds_model *model = NULL;

    return ds_model_find(x->name, &model, err) &&
           exchange_answer_json(x, 200, json_pack("{so}", "rolls", json_of_rolls(model)));
}

static bool catalogue_options(exchange *x, ds_error *err)
{
    const char *name = wire_text(x->query, "model");
    const ds_model *model = NULL;

    return answer_outcome(
        x, !name || ds_model_find(name, &model, err) ? json_of_options(model) : NULL, err);
}

static bool relay(exchange *x, const pool_question *question, ds_error *err)
{
    wire_message answer = {0};
    bool ok = pool_ask(question, &answer, err) && order_relay(x, &answer);

    wire_message_free(&answer);
    return ok;
}

static bool catalogue_language(exchange *x, ds_error *err)
{
    return relay(x, &(pool_question){"language"}, err);
}

static bool catalogue_calibration(exchange *x, ds_error *err)
{
    return relay(x, &(pool_question){"calibration", .load = pool_load_bytes, x->body}, err);
}

const route catalogue_routes[] = {
    {"POST", "/calibration", catalogue_calibration},
    {"GET", "/counters", catalogue_counters, ROUTE_FOR_PRINTING},
    {"GET", "/models", catalogue_models, ROUTE_FOR_PRINTING},
    {"GET", "/models/*/rolls", catalogue_rolls, ROUTE_FOR_PRINTING},
    {"GET", "/options", catalogue_options, ROUTE_FOR_PRINTING},
    {"GET", "/markup", catalogue_language, ROUTE_FOR_PRINTING},
    {NULL},
};
