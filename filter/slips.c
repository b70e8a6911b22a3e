#include "filter/slips.h"

#include <glib.h>

#include "base/text.h"
#include "base/value.h"
#include "filter/arguments.h"
#include "filter/status.h"
#include "queue/request.h"
#include "queue/submit.h"

typedef struct {
    const char *queue, *title;
    int id;
} slips_job;

static bool fail_to_send(const char *queue, ds_error *err)
{
    ds_error_set(err, DS_FAULT_SYSTEM, "system", "slips",
                 "%s did not take the packing slips (%s), so nothing was printed; choose another "
                 "printer for them",
                 DS_QUOTED(queue), cupsLastErrorString());
    return false;
}

static bool send_file(void *context, FILE *pdf, ds_error *err)
{
    slips_job *job = context;
    /* The other queue may be dotsnap's, and would else pass them on. */
    cups_option_t option = {"slips", "print"};

    if (!job->id)
        job->id = cupsCreateJob(queue_server(), job->queue, job->title, 1, &option);
    return (job->id && submit_document(&(submission){job->queue, job->title, .file = pdf}, job->id,
                                       CUPS_FORMAT_PDF, false)) ||
           fail_to_send(job->queue, err);
}

/* The filter is local, and must not lend that to someone on another machine. */
static bool check_reach(const char *queue, const ds_options *options, char **argv, ds_error *err)
{
    const char *host = ds_options_get(options, "job-originating-host-name");
    bool is_local = !arguments_were_forwarded(argv) && (!host || ds_value_is(host, "localhost"));

    return submit_check_slips_queue(queue, !is_local, err);
}

bool slips_send(const ds_job *job, const ds_options *options, char **argv, ds_error *err)
{
    g_autofree char *title =
        g_strdup_printf("Packing slips of %s-%s", argv[ARG_QUEUE], argv[ARG_JOB_ID]);
    slips_job slips = {ds_job_slips_queue(job), title};

    if (!slips.queue)
        return true;
    cupsSetUser(argv[ARG_USER]);

    bool ok = check_reach(slips.queue, options, argv, err) &&
              ds_job_give_slips(job, send_file, &slips, err);
    if (!slips.id)
        return ok;

    ipp_t *request =
        queue_request(ok ? IPP_OP_CLOSE_JOB : IPP_OP_CANCEL_JOB, slips.queue, argv[ARG_USER]);
    ippAddInteger(request, IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", slips.id);
    ippDelete(cupsDoRequest(queue_server(), request, "/jobs/"));
    if (ok && cupsLastError() > IPP_STATUS_OK_CONFLICTING)
        return fail_to_send(slips.queue, err);
    if (ok)
        status_send("INFO", "the packing slips are job %s-%d", slips.queue, slips.id);
    return ok;
}
