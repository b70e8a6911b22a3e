#include "queue/status.h"

#include <cups/cups.h>
#include <time.h>

#include "base/text.h"
#include "queue/faults.h"
#include "queue/queue.h"
#include "queue/request.h"
#include "queue/submit.h"

/* CUPS's serial backend does not wait for a printer that is off, whose port has gone with it. */
#define NO_PORT "Unable to open serial port: No such"

enum { FEW_LOOKS = 5, MANY_LOOKS = 20 };

/* The USB backend has the second word for it. */
static bool is_away(const queue_condition *queue)
{
    return strstr(queue->reasons, "connecting-to-device") || strstr(queue->reasons, "offline");
}

/* Every job is connecting for a moment. */
static queue_condition settled_condition(const char *name, int looks)
{
    enum { BETWEEN_LOOKS_NS = 100000000 };
    queue_condition queue = submit_ask_queue(name);

    for (int i = 0; i < looks && is_away(&queue); i++) {
        nanosleep(&(struct timespec){.tv_nsec = BETWEEN_LOOKS_NS}, NULL);
        queue = submit_ask_queue(name);
    }
    return queue;
}

bool status_is_away(const char *queue)
{
    queue_condition condition = settled_condition(queue, FEW_LOOKS);

    return is_away(&condition);
}

static bool fail_unreachable(const char *queue, printer_status *status, ds_error *err)
{
    status->state = STATUS_UNREACHABLE;
    ds_error_set(err, DS_FAULT_SYSTEM, "printer-unreachable", NULL,
                 "%s: CUPS cannot reach the printer; see that it is on and connected", queue);
    return false;
}

typedef struct {
    const char *queue;
    printer_status *status;
    int id;
} question;

/* A question must not stay in the queue of a printer that is switched off. */
static bool limit_wait(void *context, int polls, const job_progress *now, ds_error *err)
{
    enum { MOST_POLLS = 160 };
    const question *q = context;

    (void)now;
    if (polls < MOST_POLLS)
        return true;
    cupsCancelJob2(queue_server(), q->queue, q->id, 1);
    return fail_unreachable(q->queue, q->status, err);
}

static bool fail_faulty(const char *queue, printer_status *status, ds_error *err)
{
    char words[200] = "";
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};

    queue_fetch(queue, found, &model, &options, &(ds_error){0});
    ds_options_free(&options);
    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++)
        if (status->faults & name->fault)
            ds_text_append(words, sizeof words, "%s%s", *words ? " and " : "",
                           fault_words(name, model));
    status->state = STATUS_FAULTY;
    ds_error_set(err, DS_FAULT_SYSTEM, "printer-fault", NULL, "%s: the printer is %s", queue,
                 words);
    return false;
}

bool status_ask(const char *queue, status_sender *send, void *context, printer_status *status,
                ds_error *err)
{
    question q = {queue, status};
    job_progress end = {0};
    int state = submit_ask_queue(queue).state;

    /* A job in progress keeps the queue's reasons up to date, and a question would wait behind it.
     */
    if (state == IPP_PSTATE_IDLE &&
        !(send(context, &q.id, err) && submit_wait(queue, q.id, limit_wait, &q, &end, err)))
        return strstr(end.message, NO_PORT) ? fail_unreachable(queue, status, err) : false;
    /* CUPS remembers only so many jobs, and questions must not crowd out those that printed. */
    if (q.id)
        cupsCancelJob2(queue_server(), queue, q.id, 1);

    if (ds_text_starts(end.message, STATUS_ROLL))
        ds_text_append(status->roll, sizeof status->roll, "%s", end.message + strlen(STATUS_ROLL));

    queue_condition condition = settled_condition(queue, MANY_LOOKS);
    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++)
        if (strstr(condition.reasons, name->reason))
            status->faults |= name->fault;
    if (status->faults)
        return fail_faulty(queue, status, err);
    if (state == IPP_PSTATE_STOPPED) {
        status->state = STATUS_PAUSED;
        ds_error_set(err, DS_FAULT_SYSTEM, "queue-paused", NULL,
                     "%s: the queue is paused; `cupsenable %s` starts it", queue, queue);
        return false;
    }
    if (is_away(&condition) || strstr(end.message, NO_LIFE))
        return fail_unreachable(queue, status, err);
    if (state != IPP_PSTATE_IDLE)
        status->state = STATUS_PRINTING;
    else
        status->state = strstr(end.message, NO_ANSWER) ? STATUS_SILENT : STATUS_READY;
    return true;
}
