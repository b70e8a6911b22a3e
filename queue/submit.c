#include "queue/submit.h"

#include <time.h>

#include "base/text.h"
#include "base/value.h"
#include "options/spec.h"
#include "queue/request.h"

/* Ours travel inside the file; these are for CUPS itself to act on. */
static int options_for_cups(const ds_options *options, cups_option_t **list)
{
    int count = 0;

    for (int i = 0; options && i < options->count; i++) {
        const ds_option *option = &options->items[i];

        if (option->origin != DS_FROM_PPD && !ds_value_is(option->name, "raw|document-format") &&
            (option->origin == DS_FROM_QUEUE || !ds_option_find(option->name)))
            count = cupsAddOption(option->name, ds_options_get(options, option->name), count, list);
    }
    return count;
}

static bool send_data(http_t *server, const void *data, size_t size)
{
    return size == 0 || cupsWriteRequestData(server, data, size) == HTTP_STATUS_CONTINUE;
}

static bool send_bytes(http_t *server, GBytes *bytes)
{
    return !bytes || send_data(server, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

bool submit_document(const submission *job, int id, const char *format, bool is_last)
{
    http_t *server = queue_server();
    char block[65536];
    size_t size = 0;

    if (cupsStartDocument(server, job->queue, id, job->name, format, is_last) !=
        HTTP_STATUS_CONTINUE)
        return false;

    bool ok = send_bytes(server, job->head) && send_bytes(server, job->bytes);
    if (job->file)
        rewind(job->file);
    while (ok && job->file && (size = fread(block, 1, sizeof block, job->file)) > 0)
        ok = send_data(server, block, size);
    return cupsFinishDocument(server, job->queue) <= IPP_STATUS_OK_CONFLICTING && ok;
}

bool submit_upload(const submission *job, int *id, ds_error *err)
{
    cups_option_t *list = NULL;
    int count = options_for_cups(job->options, &list);
    char title[128];

    if (job->is_held)
        count = cupsAddOption("job-hold-until", "indefinite", count, &list);
    ds_text_copy_line(title, sizeof title, job->name ? job->name : "dotsnap");
    *id = cupsCreateJob(queue_server(), job->queue, title, count, list);
    cupsFreeOptions(count, list);
    /* Text reaches the filter untouched, and the filter goes by what is in a file. */
    if (*id != 0 && submit_document(job, *id, CUPS_FORMAT_TEXT, true))
        return true;
    ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL, "CUPS did not take the job: %s",
                 cupsLastErrorString());
    if (*id == 0 && cupsLastError() == IPP_STATUS_ERROR_NOT_POSSIBLE)
        err->code = "busy";
    if (*id != 0)
        cupsCancelJob2(queue_server(), job->queue, *id, 0);
    return false;
}

bool submit_check_slips_queue(const char *queue, bool must_be_shared, ds_error *err)
{
    ipp_t *printer = cupsDoRequest(
        queue_server(), queue_request(IPP_OP_GET_PRINTER_ATTRIBUTES, queue, cupsUser()), "/");
    bool is_there =
        ippFindAttribute(printer, "printer-name", IPP_TAG_NAME) &&
        (!must_be_shared ||
         ippGetBoolean(ippFindAttribute(printer, "printer-is-shared", IPP_TAG_BOOLEAN), 0));

    ippDelete(printer);
    if (is_there)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "bad-option", "slips",
                 "there is no printer %s for the packing slips; name another, or leave them out",
                 DS_QUOTED(queue));
    ds_error_suggest(err, "skip");
    return false;
}

static ipp_t *ask(ipp_op_t operation, const char *queue, int id)
{
    ipp_t *request = queue_request(operation, queue, cupsUser());

    if (id)
        ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", id);
    else
        ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", 4, NULL,
                      (const char *const[]){"printer-state", "printer-state-reasons",
                                            "printer-state-message", "queued-job-count"});
    return cupsDoRequest(queue_server(), request, "/");
}

queue_condition submit_ask_queue(const char *queue)
{
    ipp_t *printer = ask(IPP_OP_GET_PRINTER_ATTRIBUTES, queue, 0);
    queue_condition condition = {
        ippGetInteger(ippFindAttribute(printer, "printer-state", IPP_TAG_ENUM), 0), ""};

    ippAttributeString(ippFindAttribute(printer, "printer-state-reasons", IPP_TAG_KEYWORD),
                       condition.reasons, sizeof condition.reasons);
    const char *message =
        ippGetString(ippFindAttribute(printer, "printer-state-message", IPP_TAG_ZERO), 0, NULL);
    snprintf(condition.message, sizeof condition.message, "%s", message ? message : "");
    condition.jobs =
        ippGetInteger(ippFindAttribute(printer, "queued-job-count", IPP_TAG_INTEGER), 0);
    ippDelete(printer);
    return condition;
}

static bool read_progress(const char *queue, int id, job_progress *now, ds_error *err)
{
    now->queue = submit_ask_queue(queue);
    ipp_t *job = ask(IPP_OP_GET_JOB_ATTRIBUTES, queue, id);
    const char *message =
        ippGetString(ippFindAttribute(job, "job-printer-state-message", IPP_TAG_ZERO), 0, NULL);

    now->job_state = ippGetInteger(ippFindAttribute(job, "job-state", IPP_TAG_ENUM), 0);

    now->sent =
        ippGetInteger(ippFindAttribute(job, "job-media-sheets-completed", IPP_TAG_INTEGER), 0);
    snprintf(now->message, sizeof now->message, "%s", message ? message : "");
    ds_text_make_line(now->message);
    ippDelete(job);
    /* A server that keeps no history forgets a job as soon as it ends. */
    if (cupsLastError() == IPP_STATUS_ERROR_NOT_FOUND)
        now->job_state = IPP_JSTATE_COMPLETED;
    if (now->job_state == 0)
        return ds_fail_system(err, "lost track of job %s-%d: %s", queue, id, cupsLastErrorString());
    return true;
}

static bool fail_with_message(const char *queue, int id, const job_progress *now, ds_error *err)
{
    return ds_fail_system(err, "job %s-%d %s%s%s", queue, id,
                          now->job_state == IPP_JSTATE_CANCELED ? "was cancelled" : "failed",
                          *now->message ? ": " : "", now->message);
}

static bool judge(const char *queue, int id, const job_progress *now, ds_error *err)
{
    if (now->job_state == IPP_JSTATE_PENDING)
        return ds_fail_system(
            err, "the queue is paused, so job %s-%d waits; `cupsenable %s` will print it. %s",
            queue, id, queue, now->message);
    if (now->job_state != IPP_JSTATE_COMPLETED && now->job_state != IPP_JSTATE_HELD)
        return fail_with_message(queue, id, now, err);
    return true;
}

bool submit_wait(const char *queue, int id, submit_watcher *watch, void *context, job_progress *now,
                 ds_error *err)
{
    enum { POLL_NS = 50000000 };

    for (int polls = 1; read_progress(queue, id, now, err); polls++) {
        if (now->job_state != IPP_JSTATE_PROCESSING &&
            (now->job_state != IPP_JSTATE_PENDING || now->queue.state == IPP_PSTATE_STOPPED))
            return judge(queue, id, now, err);
        if (!watch(context, polls, now, err))
            return false;
        nanosleep(&(struct timespec){.tv_nsec = POLL_NS}, NULL);
    }
    return false;
}
