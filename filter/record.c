#include "filter/record.h"

#include <cups/cups.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"
#include "filter/arguments.h"
#include "filter/channel.h"
#include "filter/slips.h"
#include "filter/status.h"
#include "job/stored.h"
#include "queue/address.h"
#include "queue/faults.h"
#include "queue/host.h"
#include "queue/request.h"

/* The job goes on without its journal. */
static void give_up(record *r, const ds_error *cause)
{
    ds_warn(r->report, "no-journal",
            "this job is not recorded, since %s; if CUPS starts it again, labels may print twice",
            cause->message);
    journal_entry_close(&r->entry);
}

static bool is_kept(const record *r)
{
    return r->entry.id > 0;
}

/* The files of one run share their pipe to cupsd. */
static char *name_run(const ds_options *options)
{
    const char *started = ds_options_get(options, "time-at-processing");
    struct stat pipe;

    if (fstat(STDERR_FILENO, &pipe) != 0 || !S_ISFIFO(pipe.st_mode))
        return g_uuid_string_random();
    return g_strdup_printf("%llu %s", (unsigned long long)pipe.st_ino, started ? started : "");
}

void record_open(record *r, char **argv, ds_request *request, ds_options *options)
{
    const char *ended = ds_options_get(options, "time-at-completed");
    const char *printer = getenv("PRINTER");
    g_autofree char *uuid = g_strdup(ds_options_get(options, "job-uuid"));
    g_autofree char *reprint_of = g_strdup(ds_options_get(options, "x-reprint-of"));
    g_autofree char *run = name_run(options);
    journal_job job = {uuid,
                       ended ? strtoll(ended, NULL, 10) : 0,
                       run,
                       (int)strtol(argv[ARG_JOB_ID], NULL, 10),
                       printer ? printer : argv[ARG_QUEUE],
                       argv[ARG_USER],
                       argv[ARG_TITLE],
                       reprint_of};
    ds_error problem;

    request->is_restarted = ended && strtoll(ended, NULL, 10) > 0;
    r->argv = argv;
    r->options = options;
    host_state_folder("journal", r->folder);
    if (uuid &&
        !journal_entry_open(&r->entry, r->folder, &job, r->cancel, &r->progress, options, &problem))
        give_up(r, &problem);
    request->has_no_journal = !is_kept(r);
    r->has_begun = r->progress.sent > 0;
    if (r->progress.sent > 0)
        status_send("PAGE", "total %lld", (long long)r->progress.sent);
}

static bool begin(void *context, const ds_progress *progress, ds_error *err)
{
    record *r = context;
    char first[DS_SERIAL_SIZE];
    char last[DS_SERIAL_SIZE];
    ds_options again = {0};
    ds_error problem;

    if (r->progress.sent > 0 && r->progress.labels > 0 && progress->labels > 0 &&
        r->progress.labels != progress->labels)
        return ds_fail_system(
            err,
            "the job had %lld labels when it was stopped, and now has %lld, since its "
            "template or its queue has changed; print what is missing as a new job",
            (long long)r->progress.labels, (long long)progress->labels);
    r->progress.labels = progress->labels;

    bool ok = slips_send(r->job, r->options, r->argv, err) &&
              ds_job_serials(r->job, first, last, err) && ds_job_pin(r->job, &again, err);
    journal_plan plan = {ds_kind_name(ds_job_get_plan(r->job)->kind), progress->labels, first, last,
                         &again};
    if (ok && is_kept(r) && !journal_entry_plan(&r->entry, &plan, &problem))
        give_up(r, &problem);
    ds_options_free(&again);
    return ok && ds_job_store(r->job, err);
}

static void remember(record *r, int64_t first, int64_t last, bool are_sure)
{
    ds_error problem;

    if (r->job && first <= last && !ds_job_remember(r->job, first, last, are_sure, &problem)) {
        problem.level = DS_WARNING;
        ds_tell(r->report, &problem);
    }
}

static void advance(void *context, const ds_progress *now, int64_t limit)
{
    record *r = context;
    long long more = now->sent - r->progress.sent;
    long long done = now->confirms ? now->settled : now->sent;
    ds_error problem;

    if (is_kept(r) && !journal_entry_advance(&r->entry, now, limit, &problem))
        give_up(r, &problem);
    remember(r, r->progress.sent + 1, now->sent, false);
    r->progress = *now;
    r->has_begun |= now->sent > 0;
    if (more > 0)
        status_send("PAGE", "%d %lld", ++r->pages, more);
    if (more < 0)
        status_send("PAGE", "total %lld", (long long)now->sent);
    if (now->labels > 1 && r->told_at != time(NULL) && !r->faults) {
        r->told_at = time(NULL);
        status_send("INFO", "sent %lld of %lld labels", (long long)now->sent,
                    (long long)now->labels);
        status_send("ATTR", "job-media-progress=%lld", MIN(100, 100 * done / now->labels));
    }
}

static void settle(void *context, int64_t first, int64_t last, bool are_sure)
{
    record *r = context;
    ds_error problem;

    if (are_sure)
        remember(r, first, last, true);
    else if (is_kept(r) && !journal_entry_doubt(&r->entry, first, last, &problem))
        give_up(r, &problem);
}

static void note_fault(record *r, const char *key, bool begins)
{
    ds_error problem;

    if (is_kept(r) && !journal_entry_fault(&r->entry, key, begins, &problem))
        give_up(r, &problem);
}

/* A reason stays through later jobs until it is taken back, so the first answer speaks of all. */
static void hear(void *context, unsigned faults, bool is_silent)
{
    record *r = context;

    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++) {
        bool changes = (faults ^ r->faults) & name->fault;

        if (changes)
            note_fault(r, name->key, faults & name->fault);
        if (changes || !r->has_heard)
            status_send("STATE", "%c%s", faults & name->fault ? '+' : '-', name->reason);
        if (changes && faults & name->fault)
            status_send("INFO", "the printer is %s", fault_words(name, r->model));
    }
    if (is_silent != r->is_silent)
        note_fault(r, "no-answer", is_silent);
    if (is_silent && !r->is_silent && !faults)
        status_send("INFO", "the printer is slow, or is waiting for a label to be taken");
    if ((r->faults || r->is_silent) && !faults && !is_silent)
        status_send("INFO", "the printer is ready again");
    r->faults = faults;
    r->is_silent = is_silent;
    r->has_heard = true;
}

static void see_roll(void *context, ds_media loaded)
{
    ((record *)context)->loaded = loaded;
}

static size_t receive(void *context, uint8_t *bytes, size_t room, double seconds)
{
    (void)context;
    return channel_receive(bytes, room, seconds);
}

static bool open_channel(void *context, ds_bytes first, ds_error *err)
{
    return channel_open(first, ((record *)context)->cancel, err);
}

static bool drain(void *context, ds_error *err)
{
    return channel_drain(((record *)context)->cancel, err);
}

static double now(void *context)
{
    (void)context;
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

ds_device record_device(record *r)
{
    ds_device device = {host_write,  r,     receive, open_channel, drain, now,
                        r->progress, begin, advance, settle,       hear,  see_roll};

    if (!channel_is_two_way()) {
        device.receive = NULL;
        device.open = NULL;
        device.drain = NULL;
    }
    return device;
}

/* The same signal stops a job for good, or until its queue goes on. */
static bool was_cancelled(char **argv)
{
    ipp_t *request = queue_request(IPP_OP_GET_JOB_ATTRIBUTES, argv[ARG_QUEUE], argv[ARG_USER]);

    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id",
                  (int)strtol(argv[ARG_JOB_ID], NULL, 10));

    ipp_t *job = cupsDoRequest(queue_server(), request, "/");
    int state = ippGetInteger(ippFindAttribute(job, "job-state", IPP_TAG_ENUM), 0);
    ippDelete(job);
    return state == IPP_JSTATE_CANCELED || cupsLastError() == IPP_STATUS_ERROR_NOT_FOUND;
}

static void explain_lost_printer(const ds_progress *p, ds_error *problem)
{
    const char *uri = getenv("DEVICE_URI");

    if (p->sent == 0 && uri && address_is_of_port(uri)) {
        ds_error_set(problem, DS_FAULT_SYSTEM, "printer-unreachable", NULL,
                     "the printer's port cannot be opened; switch the printer on and connect it; "
                     "if it is on, see that its address is right");
        return;
    }
    ds_error_set(problem, DS_FAULT_SYSTEM, "printer-lost", NULL,
                 "the connection to the printer was lost");
}

static void advise_on_the_rest(const ds_progress *p, ds_error *problem)
{
    const char *joint = *problem->hint ? ", and then " : "";

    if (p->sent > p->printed)
        ds_error_extend_hint(problem, NULL,
                             "%ssee whether all up to label %lld have come out, and print again "
                             "from the first that is missing",
                             joint, (long long)p->sent);
    else if (p->sent > 0)
        ds_error_extend_hint(problem, NULL, "%sprint the rest with labels=%lld-", joint,
                             (long long)p->sent + 1);
}

void record_close(record *r, char **argv, ds_error *problem)
{
    const ds_progress *p = &r->progress;
    bool is_whole = p->labels > 0 && p->settled == p->labels;
    bool is_stopped = ds_cancelled(r->cancel) && !is_whole;
    ds_error later;

    if (problem && problem->fault == DS_FAULT_SYSTEM && channel_is_lost())
        explain_lost_printer(p, problem);
    /* The row or line that was being drawn is not to blame for the printer or its roll. */
    if (problem &&
        ds_value_is(problem->code,
                    "printer-fault|printer-lost|printer-unreachable|wrong-model|wrong-roll"))
        problem->place = (ds_place){0};
    if (problem && strcmp(problem->code, "printer-lost") == 0)
        advise_on_the_rest(p, problem);
    if (!problem && !is_stopped && !p->confirms)
        remember(r, p->settled + 1, p->sent, true);
    if (!problem && !is_stopped && p->confirms && p->printed < p->sent)
        ds_warn(r->report, "not-confirmed",
                "the printer has confirmed %lld of %lld labels; let it finish, and look at them "
                "before you print any again",
                (long long)p->printed, (long long)p->sent);

    const char *state = !is_stopped ? (problem && !is_whole ? "failed" : "done")
                        : getenv("CUPS_SERVER") && was_cancelled(argv) ? "cancelled"
                                                                       : "interrupted";
    if (is_kept(r) && !journal_entry_end(&r->entry, state, p, is_stopped ? NULL : problem, &later))
        give_up(r, &later);
    journal_entry_close(&r->entry);
}
