/* A job's documents as they came, for the screen and for another printer. */
#include "base/file.h"
#include "job/job.h"
#include "job/state.h"
#include "page/pdf_tools.h"

/* The file is the job's own, or is put into *room, which the caller closes. */
static bool find_file(const ds_job *job, int index, ds_input *room, const ds_input **input,
                      ds_error *err)
{
    *input = job->plan.file_count > 0 ? room : job->request.input;
    if (index >= ds_max(1, job->plan.file_count))
        return ds_fail(err, "empty-range", "the job has no file %d", index + 1);
    return *input != room ||
           ds_bundle_get(&job->bundle, index, job->request.scratch_folder, room, err);
}

bool ds_job_give_slips(const ds_job *job, bool (*take)(void *context, FILE *pdf, ds_error *err),
                       void *context, ds_error *err)
{
    bool ok = true;

    for (int i = 0; ok && i < ds_max(1, job->plan.file_count); i++) {
        const ds_plan *plan = job->plan.file_count > 0 ? &job->plan.files[i] : &job->plan;
        const ds_input *input = NULL;
        ds_input room = {0};
        FILE *part = NULL;

        if (plan->slips.count == 0)
            continue;
        ok = find_file(job, i, &room, &input, err) &&
             ds_pdf_part(input->file, plan->slips.items, plan->slips.count,
                         job->request.scratch_folder, &part, err) &&
             take(context, part, err);
        ds_file_close(part);
        ds_input_close(&room);
    }
    return ok;
}

bool ds_job_give_page(const ds_job *job, int file, int page,
                      bool (*take)(void *context, ds_page *page, ds_error *err), void *context,
                      ds_pitch *pitch, ds_error *err)
{
    const ds_request *request = &job->request;
    ds_ranges wanted = ds_ranges_only(page);
    const ds_input *input = NULL;
    ds_input room = {0};
    ds_content content = {0};
    bool ok = find_file(job, file - 1, &room, &input, err) &&
              ds_content_open(&content, input, request->model, request->options, &job->settings,
                              request->scratch_folder, NULL, err);

    *pitch = job->stock.pitch;
    if (ok && content.read_pages && *pitch) {
        rewind(input->file);
        ok = content.read_pages(&(ds_page_source){.file = input->file,
                                                  .stock = &job->stock,
                                                  .wanted = &wanted,
                                                  .cleans = job->settings.page.repair,
                                                  .scratch_folder = request->scratch_folder,
                                                  .take = take,
                                                  .context = context},
                                err);
    }
    ds_content_close(&content);
    ds_input_close(&room);
    return ok;
}
