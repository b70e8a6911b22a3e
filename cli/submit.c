#include "cli/submit.h"

#include <cups/cups.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "input/packed_job.h"
#include "queue/faults.h"
#include "queue/submit.h"

bool submit_local_job(const local_job *local, int *id, ds_error *err)
{
    g_auto(ds_buffer) packed = {0};

    ds_packed_job_write_head(local->request.options, &local->attachments, &packed);

    g_autoptr(GBytes) head = g_bytes_new_static(packed.bytes, packed.size);
    submission job = {local->queue, local->input.name, local->request.options, .head = head,
                      .file = local->input.file};
    return ds_buffer_check(&packed, err) && submit_upload(&job, id, err);
}

typedef struct {
    long long labels;
    char last_message[DS_MESSAGE_SIZE];
} display;

static bool show_progress(void *context, int polls, const job_progress *now, ds_error *err)
{
    enum { POLLS_BETWEEN_MESSAGES = 40 };
    display *d = context;

    (void)err;
    if (isatty(STDERR_FILENO) && now->sent > 0 && now->sent < d->labels)
        fprintf(stderr, "%d of %lld labels\r", now->sent, d->labels);
    if (polls % POLLS_BETWEEN_MESSAGES == 0 && *now->message &&
        !ds_text_starts(now->message, "sent ") && strcmp(d->last_message, now->message) != 0) {
        fprintf(stderr, "dotsnap: %s\n", now->message);
        memcpy(d->last_message, now->message, DS_MESSAGE_SIZE);
    }
    return true;
}

bool submit_and_wait(local_job *local, ds_error *err)
{
    int id = 0;
    job_progress end;

    local->show_notes = true;
    if (!local_job_check(local, err))
        return false;

    display d = {ds_job_get_plan(local->job)->printed};
    if (d.labels == 0 && !local_job_is(local, DS_KIND_RAW) &&
        !local_job_is(local, DS_KIND_COMMAND)) {
        puts("there is nothing to print");
        return true;
    }
    if (!submit_local_job(local, &id, err) ||
        !submit_wait(local->queue, id, show_progress, &d, &end, err))
        return false;
    if (strstr(end.message, STILL_PRINTING))
        fprintf(stderr, "dotsnap: warning: %s\n", end.message);
    printf("job %s-%d %s\n", local->queue, id,
           end.job_state == IPP_JSTATE_HELD ? "is held" : "was sent to the printer");
    return true;
}
