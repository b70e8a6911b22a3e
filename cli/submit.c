#include "cli/submit.h"

#include <cups/cups.h>
#include <signal.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/value.h"
#include "cli/jobs.h"
#include "input/packed_job.h"
#include "queue/request.h"
#include "queue/submit.h"
#include "json/account.h"

bool submit_local_job(const local_job *local, int *id, ds_error *err)
{
    g_auto(ds_buffer) packed = {0};

    ds_packed_job_write_head(local->request.options, &local->attachments, &packed);

    g_autoptr(GBytes) head = g_bytes_new_static(packed.bytes, packed.size);
    submission job = {local->queue, local->input.name, local->request.options, .head = head,
                      .file = local->input.file};
    return ds_buffer_check(&packed, err) && submit_upload(&job, id, err);
}

static bool send_question(void *context, int *id, ds_error *err)
{
    local_job *local = context;

    local->input.name = STATUS_TITLE;
    return local_job_check(local, err) && submit_local_job(local, id, err);
}

bool submit_status_question(local_job *local, arguments *args, printer_status *status,
                            ds_error *err)
{
    return local_job_open_command(local, args, STATUS_COMMAND, true, err) &&
           status_ask(local->queue, send_question, local, status, err);
}

static void show_progress(const json_t *job, long long labels, char **shown)
{
    bool confirms = json_is_integer(json_object_get(job, "printed"));
    long long done = account_number(job, confirms ? "printed" : "sent");

    if (isatty(STDERR_FILENO) && done > 0 && done < labels)
        fprintf(stderr, "%lld of %lld labels\r", done, labels);
    if (g_strcmp0(*shown, account_text(job, "fault")) != 0 && *account_text(job, "fault"))
        fprintf(stderr, "dotsnap: %s\n", account_text(job, "account"));
    g_free(*shown);
    *shown = g_strdup(account_text(job, "fault"));
}

static bool is_under_way(const json_t *job)
{
    return ds_value_is(account_text(job, "state"), "waiting|printing|unknown") &&
           strcmp(account_text(job, "fault"), "queue-paused") != 0;
}

/* A cupsd that restarts is away for a while, and then goes on with the job. */
static json_t *wait_for(const char *queue, int id, long long labels)
{
    enum { FIRST_POLL_US = 20000, LONGEST_POLL_US = 200000, LONGEST_ABSENCE_S = 60 };
    g_autofree char *uuid = NULL;
    g_autofree char *shown = NULL;
    time_t heard_at = time(NULL);

    for (gulong pause = FIRST_POLL_US;; pause = MIN(pause + pause / 8, LONGEST_POLL_US)) {
        json_t *job = account_of_job(queue, id, uuid);

        if (!uuid && *account_text(job, "uuid"))
            uuid = g_strdup(account_text(job, "uuid"));
        heard_at = uuid && queue_server_answers() ? time(NULL) : heard_at;
        if (!is_under_way(job) || time(NULL) > heard_at + (uuid ? LONGEST_ABSENCE_S : 1))
            return job;
        show_progress(job, labels, &shown);
        json_decref(job);
        g_usleep(pause);
    }
}

static char parting_words[2 * QUEUE_NAME_SIZE + 100];

/* Whoever interrupts the command may believe that this has stopped the job. */
static void part(int signal_number)
{
    if (write(STDERR_FILENO, parting_words, strlen(parting_words)) < 0)
        _exit(128 + signal_number);
    raise(signal_number);
}

static void warn_when_interrupted(const char *queue, int id)
{
    snprintf(parting_words, sizeof parting_words,
             "\ndotsnap: job %s-%d goes on; `cancel %s-%d` stops it\n", queue, id, queue, id);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = part, .sa_flags = (int)SA_RESETHAND}, NULL);
}

static bool fail_with_outcome(const char *queue, int id, json_t *job, ds_error *err)
{
    const char *state = account_text(job, "state");
    g_autofree char *words = jobs_describe(job);

    if (is_under_way(job))
        return ds_fail_system(err, "lost track of job %s-%d, which CUPS may still print. %s", queue,
                              id, words);
    if (strcmp(state, "waiting") == 0)
        return ds_fail_system(err, "job %s-%d waits for `cupsenable %s`. %s", queue, id, queue,
                              words);
    return ds_fail_system(err, "job %s-%d %s. %s", queue, id,
                          strcmp(state, "done") == 0     ? "has labels in doubt"
                          : strcmp(state, "failed") == 0 ? "failed"
                                                         : "was cancelled",
                          words);
}

bool submit_see_through(const char *queue, int id, long long labels, ds_error *err)
{
    warn_when_interrupted(queue, id);

    json_auto_t *job = wait_for(queue, id, labels);
    const char *state = account_text(job, "state");
    const char *message = account_text(job, "message");
    bool has_doubt = json_is_integer(json_object_get(job, "printed")) &&
                     json_is_array(json_object_get(job, "unsure"));
    g_autofree char *words = jobs_describe(job);

    if (strstr(message, "is not recorded"))
        fprintf(stderr, "dotsnap: warning: %s\n", message);
    if (strcmp(state, "held") == 0) {
        printf("job %s-%d is held\n", queue, id);
        return true;
    }
    if (strcmp(state, "done") == 0 && !has_doubt) {
        printf("job %s-%d was sent to the printer. %s\n", queue, id, words);
        return true;
    }
    return fail_with_outcome(queue, id, job, err);
}

bool submit_and_wait(local_job *local, ds_error *err)
{
    int id = 0;

    local->show_notes = true;
    if (!local_job_check(local, err))
        return false;

    const ds_plan *plan = ds_job_get_plan(local->job);
    bool is_empty = plan->printed == 0 && !local_job_is(local, DS_KIND_RAW) &&
                    !local_job_is(local, DS_KIND_COMMAND);

    if (is_empty && !plan->last_pulses && !plan->stores)
        puts(ds_job_slips_queue(local->job) ? "there is no label to print"
                                            : "there is nothing to print");
    /* Only the filter can tell the shelf that products have left the list, or pass slips on. */
    if (is_empty && !plan->last_pulses && !plan->stores && !plan->merged.shelf.has_newly_gone &&
        !ds_job_slips_queue(local->job))
        return true;
    if (!submit_local_job(local, &id, err))
        return false;
    if (!is_empty)
        return submit_see_through(local->queue, id, plan->printed, err);

    json_auto_t *job = wait_for(local->queue, id, 0);
    return ds_value_is(account_text(job, "state"), "done|held")
               ? true
               : fail_with_outcome(local->queue, id, job, err);
}
