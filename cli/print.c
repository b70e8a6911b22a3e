#include "cli/commands.h"
#include "cli/submit.h"
#include "queue/shop.h"

static bool would_be_refused(const local_job *local)
{
    ds_request quiet = local->request;
    ds_job *job = NULL;
    ds_error why;

    quiet.report = (ds_report){0};
    quiet.files.attachments = NULL;

    bool ok = ds_job_open(&job, &quiet, &why) && ds_job_plan(job, &why);
    ds_job_close(job);
    return !ok && why.fault == DS_FAULT_INPUT;
}

/* The queue has the tape that was last heard of, and a job that is refused here would never hear of
 * a wider one. */
static bool follow_tape(local_job *local, ds_error *err)
{
    const ds_model *model = local->request.model;
    ds_options *options = &local->args->options;

    if (!(model->traits & DS_TAPE) || !ds_model_tells_roll(model) ||
        shop_is_chosen(options, "media"))
        return true;
    if (would_be_refused(local)) {
        arguments asking = {.queue = local->queue};
        local_job question;
        ds_error ignored;

        submit_status_question(&question, &asking, &(printer_status){0}, &ignored);
        local_job_close(&question);
        ds_options_free(&asking.options);
        return queue_fetch(local->args->queue, local->queue, &local->request.model, options, err);
    }
    return true;
}

bool command_print(arguments *args, ds_error *err)
{
    local_job local;
    bool ok = local_job_read(&local, args, true, err) && follow_tape(&local, err) &&
              ds_job_open(&local.job, &local.request, err) && submit_and_wait(&local, err);

    local_job_close(&local);
    return ok;
}
