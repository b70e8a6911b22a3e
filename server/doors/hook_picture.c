#include "server/doors/hook_picture.h"

#include "printer/models.h"
#include "server/order.h"

enum { USUAL_WIDTH = 526, USUAL_HEIGHT = 200, LEAST_PIXELS = 64, MOST_PIXELS = 2400 };

/* A pixel is a dot, of the coarsest printer whose head is wide enough. */
static bool find_model(int width, const ds_model **model, ds_error *err)
{
    return ds_model_find("zpl-203", model, err) &&
           (width <= (*model)->head_dots || ds_model_find("zpl-600", model, err));
}

/* The door's other options are for its printer and its paper. */
static json_t *query_for(const door *d, const door_job *job, const ds_model *model, int width,
                         int height)
{
    const json_t *own = json_object_get(d->settings, "options");
    json_t *query = json_pack(
        "{ss ss* ss* so}", "model", model->name, "markup", job->markup, "template",
        wire_text(own, "template"), "media",
        json_sprintf("%.3fx%.3fmm", ds_mm(width, model->pitch), ds_mm(height, model->pitch)));

    json_object_update(query, job->options);
    return query;
}

bool hook_picture_answer(exchange *x, const door_job *job, ds_error *err)
{
    const ds_model *model = NULL;
    int width = USUAL_WIDTH;
    int height = USUAL_HEIGHT;

    if (!exchange_read_number(x->query, "Width", LEAST_PIXELS, MOST_PIXELS, &width, err) ||
        !exchange_read_number(x->query, "Height", LEAST_PIXELS, MOST_PIXELS, &height, err) ||
        !find_model(width, &model, err))
        return false;

    exchange preview = {.query = query_for(x->door, job, model, width, height),
                        .body = g_bytes_ref(job->bytes)};
    order o = {0};
    wire_message answer = {0};
    bool ok = order_read(&o, &preview, err) &&
              order_ask(&o, "label", json_pack("{si}", "label", 1), &answer, err);

    if (ok && wire_number(answer.head, "fault") == 0)
        exchange_answer_bytes(x, "image/png", g_bytes_ref(answer.bytes));
    else if (ok)
        order_relay(x, &answer);
    wire_message_free(&answer);
    order_free(&o);
    exchange_free(&preview);
    return ok;
}
