#include "job/sources.h"

#include "job/documents.h"
#include "job/escpos.h"
#include "job/zpl.h"
#include "layout/calibration.h"
#include "layout/picker.h"

static bool plan_merge(struct ds_job *job, ds_error *err)
{
    const ds_request *request = &job->request;
    ds_merge_setup setup = {request->model, request->options, &job->settings,
                            &job->stock,    &request->files,  request->scratch_folder,
                            request->today, request->cancel,  job->inspector};
    ds_plan *plan = &job->plan;
    bool ok = ds_merge_plan_labels(&job->merge, &setup, &job->content, &plan->merged,
                                   &job->file_report, err);
    int64_t chosen = ds_ranges_count(&job->settings.pages, 1, plan->merged.labels);

    plan->merged.chosen = chosen;
    plan->labels = plan->merged.labels;
    plan->printed = chosen * job->settings.copies + plan->merged.notices;
    if (ok && chosen == 0 && plan->labels > 0)
        return ds_fail_option(err, "empty-range", "page-ranges",
                              "the job has %lld label%s, and none is in page-ranges; correct that",
                              (long long)plan->labels, plan->labels == 1 ? "" : "s");
    return ok;
}

static bool draw_merge(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    return ds_merge_draw(job->merge, &job->settings.pages, sink, err) &&
           ds_merge_draw_notice(job->merge, sink, err);
}

static bool draw_merged_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    ds_ranges only = ds_ranges_only(number);

    return ds_merge_draw(job->merge, &only, sink, err);
}

bool ds_source_has_command(const struct ds_job *job, const char *command)
{
    return job->content.kind == DS_KIND_COMMAND &&
           strcasestr((const char *)job->request.input->head, command);
}

static bool obey_commands(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    ds_type *type = NULL;

    if (!ds_source_has_command(job, "PrintSelfTestPage")) {
        if (ds_source_has_command(job, "Report"))
            return true;
        return ds_fail(
            err, "unknown-format",
            "the only CUPS commands that dotsnap knows are PrintSelfTestPage and ReportStatus");
    }

    bool ok = ds_type_open(&type, err) &&
              ds_calibration_print(&job->stock, type, sink, ds_job_file_report(job), err);
    ds_type_close(type);
    return ok;
}

static bool take_if_wanted(void *picker, ds_sheet *sheet, ds_error *err)
{
    return ds_picker_take(picker, sheet, err);
}

static bool draw_test_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    ds_ranges only = ds_ranges_only(number);
    ds_picker picker = {&only, sink, 1};

    return obey_commands(job, &(ds_sink){take_if_wanted, &picker}, err);
}

const ds_source *ds_source_of(ds_kind kind)
{
    static const ds_source merge = {plan_merge, draw_merge, draw_merged_label};
    static const ds_source document = {NULL, ds_document_draw, ds_document_draw_label};
    static const ds_source command = {NULL, obey_commands, draw_test_label};
    static const ds_source zpl = {ds_job_zpl_plan, ds_job_zpl_draw, ds_job_zpl_draw_label};
    static const ds_source escpos = {ds_job_escpos_plan, ds_job_escpos_draw,
                                     ds_job_escpos_draw_label};
    static const ds_source *const sources[] = {
        [DS_KIND_OPTIONS] = &merge,   [DS_KIND_TEXT] = &merge,        [DS_KIND_MARKUP] = &merge,
        [DS_KIND_TABLE] = &merge,     [DS_KIND_DOCUMENT] = &document, [DS_KIND_RAW] = NULL,
        [DS_KIND_COMMAND] = &command, [DS_KIND_ZPL] = &zpl,           [DS_KIND_ESCPOS] = &escpos};

    return sources[kind];
}
