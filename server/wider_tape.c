#include "server/wider_tape.h"

#include <string.h>

#include "queue/queue.h"
#include "server/doors/door_status.h"

/* A preview is drawn again at each key, but a job is sent once. */
enum { PREVIEW_MS = 1000, JOB_MS = 10000 };

/* The answer to a check has no fault, whatever it finds. */
static bool is_refusal(const wire_message *answer)
{
    const json_t *all = json_object_get(json_object_get(answer->head, "result"), "diagnostics");

    for (size_t i = 0; i < json_array_size(all); i++)
        if (g_strcmp0(wire_text(json_array_get(all, i), "level"), "error") == 0)
            return true;
    return false;
}

static bool tells_its_tape(const char *printer)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    bool is_found = printer && queue_fetch(printer, found, &model, &options, &(ds_error){0});

    ds_options_free(&options);
    return is_found && model->traits & DS_TAPE && ds_model_tells_roll(model);
}

bool wider_tape_ask(order *o, const char *task, json_t *ask, wire_message *answer, ds_error *err)
{
    const char *printer = wire_text(o->source, "printer");
    int ms = strcmp(task, "pack") == 0 ? JOB_MS : PREVIEW_MS;
    json_auto_t *asked = ask;

    if (!order_ask(o, task, json_incref(asked), answer, err))
        return false;
    /* The filter that hears the answer makes that tape the queue's. */
    if (!is_refusal(answer) || !tells_its_tape(printer) || !*door_status_within(printer, ms).roll)
        return true;
    wire_message_free(answer);
    *answer = (wire_message){0};
    return order_ask(o, task, json_incref(asked), answer, err);
}
