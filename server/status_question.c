#include "server/status_question.h"

#include <string.h>

#include "queue/submit.h"
#include "server/order.h"

static GBytes *command(void)
{
    return g_bytes_new_static(STATUS_COMMAND, strlen(STATUS_COMMAND));
}

static bool send_question(void *context, int *id, ds_error *err)
{
    const status_question *q = context;
    g_autoptr(GBytes) file = command();

    return submit_upload(
        &(submission){q->queue, STATUS_TITLE, &q->options, .head = q->packed.bytes, file}, id, err);
}

bool status_question_ask(const char *printer, status_question *q, ds_error *err)
{
    g_autoptr(GBytes) file = command();
    const ds_model *model = NULL;

    q->has_problem = !queue_fetch(printer, q->queue, &model, &q->options, &q->problem);
    if (q->has_problem)
        return true;
    if (!order_pack_command(model, &q->options, file, &q->packed, err))
        return false;
    if (q->only_reaches &&
        !ds_options_add(&q->options, STATUS_ONLY_REACH, "true", DS_FROM_JOB, err))
        return false;
    if (wire_number(q->packed.head, "fault") == 0)
        q->has_problem = !status_ask(q->queue, send_question, q, &q->status, &q->problem);
    return true;
}

void status_question_free(status_question *q)
{
    ds_options_free(&q->options);
    wire_message_free(&q->packed);
}
