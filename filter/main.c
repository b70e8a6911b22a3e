/* dotsnap-filter: the CUPS filter. It takes every kind of file and writes the printer's bytes. */
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/value.h"
#include "filter/arguments.h"
#include "filter/monitor.h"
#include "filter/refused_jobs.h"
#include "filter/status.h"
#include "job/job.h"
#include "job/parcel.h"
#include "queue/faults.h"
#include "queue/host.h"

static volatile sig_atomic_t cancelled;

static void note_cancel(int signal_number)
{
    (void)signal_number;
    cancelled = 1;
}

typedef struct {
    monitor monitor;
    int pages;
    long long expected;

    time_t told;
} progress;

static void expect_labels(void *context, int64_t labels)
{
    ((progress *)context)->expected = labels;
}

static void count_label(void *context, int copies)
{
    progress *p = context;

    long long sent = p->monitor.sent += copies;
    status_send("PAGE", "%d %d", ++p->pages, copies);
    if (p->expected > 1 && p->told != time(NULL)) {
        p->told = time(NULL);
        status_send("INFO", "sent %lld of %lld labels", sent, p->expected);
        status_send("ATTR", "job-media-progress=%lld",
                    sent < p->expected ? 100 * sent / p->expected : 100);
    }
}

static bool watch_printer(void *context, ds_error *err)
{
    return monitor_pause(&((progress *)context)->monitor, err);
}

/* Labels that are sent may still be in a buffer on the way, so the count goes back to what is
 * sure. */
static bool explain_lost_printer(const monitor *m, ds_error *err)
{
    if (!m->answers)
        return ds_fail_system(
            err, "the connection to the printer was lost after at most %lld labels; " LOST_ADVICE,
            m->sent);
    status_send("PAGE", "total %lld", m->confirmed);
    return ds_fail_system(
        err, "the printer was lost after it had taken at least %lld labels; " LOST_ADVICE,
        m->confirmed);
}

static bool print(ds_job *job, monitor *m, ds_error *err)
{
    job->ask_status = monitor_is_possible() ? watch_printer : NULL;
    if (!ds_job_print(job, STDOUT_FILENO, err)) {
        struct pollfd output = {.fd = STDOUT_FILENO};

        return poll(&output, 1, 0) > 0 && explain_lost_printer(m, err);
    }
    if (!m->started && ds_job_has_command(job, "Report"))
        return monitor_report(m, err);
    return monitor_finish(m, err) || explain_lost_printer(m, err);
}

/* CONTENT_TYPE is the type of the file that was submitted, and only the first filter is given a
 * file's name; but a raster that was merely unzipped on the way also comes on standard input. */
static bool was_converted(int argc, const ds_job *job)
{
    const char *type = getenv("CONTENT_TYPE");

    return argc == ARG_FILE && type && ds_job_is_raster(job) &&
           !ds_value_is(type, "application/vnd.cups-raster|image/pwg-raster|image/urf");
}

static bool run(int argc, char **argv, ds_error *err)
{
    status_log log = {0};
    progress labels = {0};
    ds_options options = {0};
    ds_input input = {0};
    ds_job job = {.options = &options,
                  .input = &input,
                  .expect = expect_labels,
                  .report = &(ds_report){status_say, &log},
                  .cancelled = &cancelled,
                  .sent = count_label,
                  .context = &labels};

    host_describe(&job);
    labels.monitor.job = &job;

    bool ok =
        arguments_read(argv, &job.model, &options, err) &&
        ds_input_open(&input, argc > ARG_FILE ? argv[ARG_FILE] : "-", job.scratch_folder, err) &&
        ds_parcel_unpack(&input, &options, job.scratch_folder, err);
    job.converted = was_converted(argc, &job);
    input.name = ds_options_get(&options, "document-name-supplied");
    ok = ok && print(&job, &labels.monitor, err);
    ds_input_close(&input);
    ds_options_free(&options);
    return ok;
}

int main(int argc, char **argv)
{
    ds_error err;

    if (argc != ARG_FILE && argc != ARG_FILE + 1) {
        status_send("Usage", "dotsnap-filter JOB-ID USER TITLE COPIES OPTIONS [FILE]");
        return DS_FAULT_USAGE;
    }
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = note_cancel, .sa_flags = SA_RESTART},
              NULL);
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    host_keep_memory();
    if (run(argc, argv, &err) || cancelled)
        return EXIT_SUCCESS;

    status_send("ERROR", "%s", err.text);
    /* If cupsd sees the exit before it has read the line, the job says only "Filter failed". */
    nanosleep(&(struct timespec){.tv_nsec = 150000000}, NULL);
    refused_jobs_limit(argv[ARG_QUEUE], (int)strtol(argv[ARG_JOB_ID], NULL, 10), argv[ARG_USER],
                       arguments_were_forwarded(argv));
    return (int)err.fault;
}
