#include "cli/submit.h"

#include <cups/cups.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"

#include "job/option_table.h"
#include "job/parcel.h"

/* Ours travel in the parcel; these are for CUPS itself to act on. */
static int options_for_cups(const ds_options *options, cups_option_t **list)
{
    int count = 0;

    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];

        if (option->origin != DS_FROM_PPD && !ds_value_is(option->name, "raw|document-format") &&
            (option->origin == DS_FROM_QUEUE || !ds_option_find(option->name)))
            count = cupsAddOption(option->name, ds_options_get(options, option->name), count, list);
    }
    return count;
}

static bool send_bytes(const void *bytes, size_t size)
{
    return cupsWriteRequestData(CUPS_HTTP_DEFAULT, bytes, size) == HTTP_STATUS_CONTINUE;
}

static bool send_parcel(const local_job *local, int id)
{
    FILE *file = local->input.file;
    ds_buffer head = {0};
    char block[65536];
    size_t size = 0;

    /* Text reaches the filter untouched, and the filter goes by what is in a file. */
    ds_parcel_write_head(local->job.options, &local->attachments, &head);
    bool ok = !head.failed &&
              cupsStartDocument(CUPS_HTTP_DEFAULT, local->queue, id, local->input.name,
                                CUPS_FORMAT_TEXT, 1) == HTTP_STATUS_CONTINUE &&
              send_bytes(head.bytes, head.size);
    ds_buffer_free(&head);
    if (file)
        rewind(file);
    while (ok && file && (size = fread(block, 1, sizeof block, file)) > 0)
        ok = send_bytes(block, size);
    return cupsFinishDocument(CUPS_HTTP_DEFAULT, local->queue) <= IPP_STATUS_OK_CONFLICTING && ok;
}

static bool submit(const local_job *local, int *id, ds_error *err)
{
    cups_option_t *list = NULL;
    int count = options_for_cups(local->job.options, &list);
    char title[128];

    snprintf(title, sizeof title, "%s", local->input.name ? local->input.name : "dotsnap");
    ds_text_make_line(title);
    *id = cupsCreateJob(CUPS_HTTP_DEFAULT, local->queue, title, count, list);
    cupsFreeOptions(count, list);
    if (*id != 0 && send_parcel(local, *id))
        return true;
    ds_error_set(err, DS_FAULT_SYSTEM, "CUPS did not take the job: %s", cupsLastErrorString());
    if (*id != 0)
        cupsCancelJob(local->queue, *id);
    return false;
}

typedef struct {
    int job_state;
    queue_condition queue;
    int sent;
    char message[DS_MESSAGE_SIZE];
} progress;

static ipp_t *ask(ipp_op_t operation, const char *queue, int id)
{
    char uri[HTTP_MAX_URI];
    ipp_t *request = ippNewRequest(operation);

    httpAssembleURIf(HTTP_URI_CODING_ALL, uri, sizeof uri, "ipp", NULL, "localhost", 0,
                     "/printers/%s", queue);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", NULL, uri);
    if (id)
        ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", id);
    else
        ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", 2, NULL,
                      (const char *const[]){"printer-state", "printer-state-reasons"});
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", NULL,
                 cupsUser());
    return cupsDoRequest(CUPS_HTTP_DEFAULT, request, "/");
}

queue_condition submit_ask_queue(const char *queue)
{
    ipp_t *printer = ask(IPP_OP_GET_PRINTER_ATTRIBUTES, queue, 0);
    queue_condition condition = {
        ippGetInteger(ippFindAttribute(printer, "printer-state", IPP_TAG_ENUM), 0), ""};

    ippAttributeString(ippFindAttribute(printer, "printer-state-reasons", IPP_TAG_KEYWORD),
                       condition.reasons, sizeof condition.reasons);
    ippDelete(printer);
    return condition;
}

static bool read_progress(const char *queue, int id, progress *now, ds_error *err)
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
    return now->job_state != 0 ||
           ds_fail_system(err, "lost track of job %s-%d: %s", queue, id, cupsLastErrorString());
}

static void show_progress(const progress *now, long long labels, bool may_tell,
                          char told[DS_MESSAGE_SIZE])
{
    if (isatty(STDERR_FILENO) && now->sent > 0 && now->sent < labels)
        fprintf(stderr, "%d of %lld labels\r", now->sent, labels);
    if (may_tell && *now->message && !ds_text_starts(now->message, "sent ") &&
        strcmp(told, now->message) != 0) {
        fprintf(stderr, "dotsnap: %s\n", now->message);
        memcpy(told, now->message, DS_MESSAGE_SIZE);
    }
}

static bool judge(const char *queue, int id, const progress *now, bool quietly, ds_error *err)
{
    if (now->job_state == IPP_JSTATE_PENDING)
        return ds_fail_system(
            err, "the queue is paused, so job %s-%d waits; `cupsenable %s` will print it. %s",
            queue, id, queue, now->message);
    if (now->job_state != IPP_JSTATE_COMPLETED && now->job_state != IPP_JSTATE_HELD)
        return ds_fail_system(err, "job %s-%d %s%s%s", queue, id,
                              now->job_state == IPP_JSTATE_CANCELED ? "was cancelled" : "failed",
                              *now->message ? ": " : "", now->message);
    if (!quietly)
        printf("job %s-%d %s\n", queue, id,
               now->job_state == IPP_JSTATE_HELD ? "is held" : "was sent to the printer");
    return true;
}

bool submit_and_wait(local_job *local, char message[DS_MESSAGE_SIZE], bool quietly, ds_error *err)
{
    enum { POLL_NS = 50000000, POLLS_BEFORE_TELLING = 40, MOST_QUIET_POLLS = 160 };
    char told[DS_MESSAGE_SIZE] = "";
    long long labels = 0;
    int id = 0;
    progress now;

    local->show_notes = !quietly;
    local->job.attachments = &local->attachments;
    if (!local_job_check(local, &labels, err) || !submit(local, &id, err))
        return false;
    for (int polls = 1; read_progress(local->queue, id, &now, err); polls++) {
        memcpy(message, now.message, DS_MESSAGE_SIZE);
        if (now.job_state != IPP_JSTATE_PROCESSING &&
            (now.job_state != IPP_JSTATE_PENDING || now.queue.state == IPP_PSTATE_STOPPED))
            return judge(local->queue, id, &now, quietly, err);
        /* A question must not stay in the queue of a printer that is switched off. */
        if (quietly && polls == MOST_QUIET_POLLS) {
            cupsCancelJob(local->queue, id);
            return ds_fail_system(
                err, "%s: CUPS cannot reach the printer; see that it is on and connected",
                local->queue);
        }
        if (!quietly)
            show_progress(&now, labels, polls % POLLS_BEFORE_TELLING == 0, told);
        nanosleep(&(struct timespec){.tv_nsec = POLL_NS}, NULL);
    }
    return false;
}
