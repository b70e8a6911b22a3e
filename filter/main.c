/* dotsnap-filter: the CUPS filter. It takes every kind of file and writes the printer's bytes. */
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/value.h"
#include "filter/arguments.h"
#include "filter/refused_jobs.h"
#include "filter/status.h"
#include "job/job.h"
#include "job/parcel.h"
#include "page/raster.h"
#include "queue/host.h"

static volatile sig_atomic_t cancelled;

static void note_cancel(int signal_number)
{
    (void)signal_number;
    cancelled = 1;
}

typedef struct {
    int pages;
    long long sent, expected;
    time_t told;
} progress;

static void expect_labels(void *context, int64_t labels)
{
    ((progress *)context)->expected = labels;
}

static void count_label(void *context, int copies)
{
    progress *p = context;

    p->sent += copies;
    status_send("PAGE", "%d %d", ++p->pages, copies);
    if (p->expected > 1 && p->told != time(NULL)) {
        p->told = time(NULL);
        status_send("INFO", "sent %lld of %lld labels", p->sent, p->expected);
        status_send("ATTR", "job-media-progress=%lld",
                    p->sent < p->expected ? 100 * p->sent / p->expected : 100);
    }
}

/* CONTENT_TYPE is the type of the file that was submitted, and only the first filter is given a
 * file's name; but a raster that was merely unzipped on the way also comes on standard input. */
static bool was_converted(int argc, const ds_input *input)
{
    const char *type = getenv("CONTENT_TYPE");

    return argc == ARG_FILE && type && ds_raster_opens(input->head, input->head_size) &&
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

    bool ok =
        arguments_read(argv, &job.model, &options, err) &&
        ds_input_open(&input, argc > ARG_FILE ? argv[ARG_FILE] : "-", job.scratch_folder, err) &&
        ds_parcel_unpack(&input, &options, job.scratch_folder, err);
    job.converted = was_converted(argc, &input);
    input.name = ds_options_get(&options, "document-name-supplied");
    ok = ok && ds_job_print(&job, STDOUT_FILENO, err);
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
    if (run(argc, argv, &err) || cancelled)
        return EXIT_SUCCESS;

    status_send("ERROR", "%s", err.text);
    /* If cupsd sees the exit before it has read the line, the job says only "Filter failed". */
    nanosleep(&(struct timespec){.tv_nsec = 150000000}, NULL);
    refused_jobs_limit(argv[ARG_QUEUE], (int)strtol(argv[ARG_JOB_ID], NULL, 10), argv[ARG_USER]);
    return (int)err.fault;
}
