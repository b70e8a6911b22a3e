#include "cli/local_job.h"

#include <limits.h>
#include <unistd.h>

#include "base/file.h"
#include "input/bundle.h"
#include "printer/models.h"
#include "queue/jobs.h"
#include "queue/shop.h"
#include "queue/submit.h"

/* An image is looked for first beside the markup that names it. */
static bool read_path(void *context, const char *path, ds_file_use use, ds_buffer *bytes,
                      bool *found, ds_error *err)
{
    const arguments *args = context;
    const char *template = ds_options_get(&args->options, "template");
    const char *markup = template && strpbrk(template, "/.") ? template : args->file;
    const char *slash = markup ? strrchr(markup, '/') : NULL;
    char beside[PATH_MAX];

    if (use == DS_FILE_IMAGE && slash && path[0] != '/') {
        snprintf(beside, sizeof beside, "%.*s/%s", (int)(slash - markup), markup, path);
        if (!ds_files_read(beside, bytes, found, err))
            return false;
    }
    return *found ? true : ds_files_read(path, bytes, found, err);
}

static void tell(void *context, const ds_diagnostic *diagnostic)
{
    local_job *local = context;

    message_digest_add(&local->digest, diagnostic);
    arguments_tell(local->args, diagnostic);
    if (local->show_notes && !local->args->json && diagnostic->level == DS_NOTE &&
        diagnostic->role != DS_DETAIL)
        puts(message_text(diagnostic).text);
}

static bool set_up(local_job *local, arguments *args, bool needs_queue, ds_error *err)
{
    ds_request *request = &local->request;

    *local =
        (local_job){.args = args,
                    .request = {.model = &ds_models[0],
                                .options = &args->options,
                                .input = &local->input,
                                .options_were_typed = true,
                                .files = {.list_path = args->file,
                                          .read_path = read_path,
                                          .context = args,
                                          .attachments = needs_queue ? &local->attachments : NULL},
                                .report = {tell, local}}};
    host_describe(request);
    if (args->model && !ds_model_find(args->model, &request->model, err))
        return false;
    if ((args->queue || needs_queue) &&
        !queue_fetch(args->queue, local->queue, &request->model, &args->options, err))
        return false;
    request->memory_path = host_memory_path(local->queue, local->memory_path);
    request->unended_jobs = queue_unended_jobs;
    return shop_apply(local->queue, &args->options, err);
}

static bool join_files(local_job *local, ds_error *err)
{
    const arguments *args = local->args;
    bool ok = ds_file_scratch(host_scratch_folder(), DS_UNKNOWN_SIZE, &local->input.file, err);

    for (int i = 0; ok && i < args->file_count; i++) {
        ds_input each;

        ok = ds_input_open(&each, args->files[i], host_scratch_folder(), err) &&
             ds_bundle_join(local->input.file, args->files[i], each.file, err);
        ds_input_close(&each);
    }
    snprintf(local->title, sizeof local->title, "%s and %d more", args->file, args->file_count - 1);
    local->input.name = local->title;
    return ok && ds_input_read_head(&local->input, err);
}

bool local_job_read(local_job *local, arguments *args, bool needs_queue, ds_error *err)
{
    const char *file = args->file;

    /* A job of options alone must not wait for input that will never come. */
    if (!file && !ds_options_get(&args->options, "barcode") && !isatty(STDIN_FILENO))
        file = "-";
    return set_up(local, args, needs_queue, err) &&
           (args->file_count > 1 ? join_files(local, err)
                                 : ds_input_open(&local->input, file, host_scratch_folder(), err));
}

bool local_job_open(local_job *local, arguments *args, bool needs_queue, ds_error *err)
{
    return local_job_read(local, args, needs_queue, err) &&
           ds_job_open(&local->job, &local->request, err);
}

bool local_job_open_command(local_job *local, arguments *args, const char *command,
                            bool needs_queue, ds_error *err)
{
    return set_up(local, args, needs_queue, err) &&
           ds_input_from_memory(&local->input, command, strlen(command), host_scratch_folder(),
                                err) &&
           ds_job_open(&local->job, &local->request, err);
}

void local_job_close(local_job *local)
{
    ds_job_close(local->job);
    ds_input_close(&local->input);
    ds_options_free(&local->attachments);
}

bool local_job_check(local_job *local, ds_error *err)
{
    if (local_job_is(local, DS_KIND_RAW))
        ds_note(&local->request.report, "raw-file",
                "the file is taken to be %s, and is sent as it is",
                local->request.model->language->title);

    const char *office = *local->queue ? ds_job_slips_queue(local->job) : NULL;
    return (!office || submit_check_slips_queue(office, false, err)) &&
           ds_job_plan(local->job, err);
}
