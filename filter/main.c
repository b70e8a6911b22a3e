/* dotsnap-filter: the CUPS filter. It takes every kind of file and writes the printer's bytes. */
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"
#include "filter/arguments.h"
#include "filter/record.h"
#include "filter/refused_jobs.h"
#include "filter/status.h"
#include "filter/tape.h"
#include "input/packed_job.h"
#include "job/job.h"
#include "queue/address.h"
#include "queue/awaited.h"
#include "queue/faults.h"
#include "queue/host.h"
#include "queue/messages.h"
#include "queue/shop.h"
#include "queue/status.h"

static volatile sig_atomic_t cancelled;

static void note_cancel(int signal_number)
{
    (void)signal_number;
    cancelled = 1;
}

typedef struct {
    const record *record;
    awaited sender;
    bool has_given_up;
} patience;

/* A job that is awaited does not wait for a fault to be mended, unless it has begun. */
static bool is_cancelled(void *context)
{
    patience *p = context;

    if (p->sender.last_second && !p->record->has_begun && !cancelled)
        p->has_given_up |= p->record->faults || awaited_is_over(&p->sender);
    return cancelled || p->has_given_up;
}

static void close_given_up(record *r, char **argv)
{
    const fault_name *name = fault_names;
    ds_error why;

    while (name < fault_names + fault_name_count && !(r->faults & name->fault))
        name++;
    ds_error_set(&why, DS_FAULT_SYSTEM, "not-in-time", NULL,
                 "the printer was %s while the program waited, so nothing was printed; print it "
                 "again from the program",
                 r->faults ? fault_words(name, r->model) : "not ready");
    status_send("INFO", "%s", message_text(&why).text);
    r->cancel = (ds_cancel){0};
    record_close(r, argv, &why);
}

/* Only a warning outlasts the backend's own messages. */
static bool report_status(const record *r, const ds_request *request, const ds_device *device,
                          ds_error *err)
{
    bool only_reaches = ds_options_get(request->options, STATUS_ONLY_REACH);
    bool answers = false;

    if (!ds_job_ask_status(r->job, device, only_reaches, &answers, err))
        return false;
    if (!answers)
        status_send("WARNING", request->model->language->lockstep ? NO_LIFE : NO_ANSWER);
    else if (r->loaded.width_um)
        status_send("WARNING", STATUS_ROLL "%s", ds_roll_name(r->loaded).text);
    return true;
}

/* A question about the status prints nothing, and would only crowd the journal. */
static bool is_only_a_question(const ds_input *input)
{
    const char *head = (const char *)input->head;

    return ds_text_starts(head, "#CUPS-COMMAND") && strcasestr(head, "Report") &&
           !strcasestr(head, "PrintSelfTestPage");
}

static bool run_job(const ds_request *request, record *r, const message_digest *digest,
                    ds_error *err)
{
    const char *uri = getenv("DEVICE_URI");
    ds_device device = record_device(r);
    ds_error ignored;

    if (uri && !address_check(uri, request->model, err))
        return false;
    if (ds_job_open(&r->job, request, err) &&
        (is_only_a_question(request->input) ? report_status(r, request, &device, err)
                                            : ds_job_print(r->job, &device, err)))
        return true;
    /* The label with the reason is none of the job's. */
    device.start = (ds_progress){0};
    device.advance = NULL;
    device.settle = NULL;
    if (err->fault == DS_FAULT_INPUT)
        ds_job_print_refusal(r->job, message_digest_refusal(digest, err).text, &device, &ignored);
    return false;
}

/* CONTENT_TYPE is the type of the file that was submitted, and only the first filter is given a
 * file's name; but a raster that was merely unzipped on the way also comes on standard input. */
static bool was_converted(int argc)
{
    const char *type = getenv("CONTENT_TYPE");

    return argc == ARG_FILE && type &&
           !ds_value_is(type, "application/vnd.cups-raster|image/pwg-raster|image/urf");
}

static bool run(int argc, char **argv, message_digest *digest, ds_error *err)
{
    ds_options options = {0};
    ds_input input = {0};
    patience waiting = {0};
    char memory_path[PATH_MAX];
    ds_request request = {.options = &options,
                          .input = &input,
                          .was_converted = was_converted(argc),
                          .report = {status_tell, digest},
                          .cancel = {is_cancelled, &waiting}};
    record r = {.cancel = request.cancel, .report = &request.report};

    waiting.record = &r;
    host_describe(&request);
    request.memory_path = host_memory_path(argv[ARG_QUEUE], memory_path);
    request.cups_id = (int)strtol(argv[ARG_JOB_ID], NULL, 10);

    bool ok = arguments_read(argv, &request.model, &options, err) &&
              ds_input_open(&input, argc > ARG_FILE ? argv[ARG_FILE] : "-", request.scratch_folder,
                            err) &&
              ds_packed_job_unpack(&input, &options, request.scratch_folder, err) &&
              (is_only_a_question(&input) || shop_apply(argv[ARG_QUEUE], &options, err));
    input.name = ds_options_get(&options, "document-name-supplied");
    if (!ok || !is_only_a_question(&input))
        record_open(&r, argv, &request, &options);
    r.model = request.model;
    waiting.sender = awaited_read(&options);
    /* cupsd goes on to the next file even when it has stopped the one before. */
    ok = r.entry.must_wait ||
         (ok && (is_only_a_question(&input) || tape_take_width(&r, &request, &options, err)) &&
          run_job(&request, &r, digest, err));
    if (!ok)
        tape_explain_change(&r, request.model, &options, err);
    tape_tell_queue(&r, request.model, &options);
    if (waiting.has_given_up)
        close_given_up(&r, argv);
    else
        record_close(&r, argv, ok ? NULL : err);
    ds_job_close(r.job);
    ds_input_close(&input);
    ds_options_free(&options);
    return ok || waiting.has_given_up;
}

int main(int argc, char **argv)
{
    message_digest digest = {0};
    ds_error err;

    if (argc != ARG_FILE && argc != ARG_FILE + 1) {
        status_send("Usage", "dotsnap-filter JOB-ID USER TITLE COPIES OPTIONS [FILE]");
        return DS_FAULT_USAGE;
    }
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = note_cancel, .sa_flags = SA_RESTART},
              NULL);
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    /* A cupsd that is killed starts the job again when it is back. */
    if (getenv("DEVICE_URI") && getenv("CUPS_SERVER"))
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    host_prepare_process();
    if (run(argc, argv, &digest, &err) || cancelled)
        return EXIT_SUCCESS;

    status_send("ERROR", "%s", message_digest_refusal(&digest, &err).text);
    /* If cupsd sees the exit before it has read the line, the job says only "Filter failed". */
    nanosleep(&(struct timespec){.tv_nsec = 150000000}, NULL);
    refused_jobs_limit(argv[ARG_QUEUE], (int)strtol(argv[ARG_JOB_ID], NULL, 10), argv[ARG_USER],
                       arguments_were_forwarded(argv));
    return (int)err.fault;
}
