#include "job/job.h"

#include "job/collator.h"
#include "job/raw.h"
#include "job/sources.h"
#include "job/stream.h"
#include "printer/stock.h"
#include "scan/verify.h"

typedef struct {
    const ds_job *job;
    const ds_sink *next;
} last_look;

static bool is_cancelled(const ds_job *job)
{
    return job->cancelled && *job->cancelled;
}

/* Nothing changes a sheet after this. */
static bool take_final(void *context, ds_sheet *sheet, ds_error *err)
{
    const last_look *look = context;
    const ds_language *language = look->job->model->language;

    if (is_cancelled(look->job))
        return ds_fail_system(err, "the job was cancelled");
    if (language->disarm)
        language->disarm(&sheet->dots);
    return ds_verify_sheet(sheet, err) && look->next->take(look->next->context, sheet, err);
}

static bool run(const ds_job *job, const ds_settings *settings, const ds_sink *sink, ds_error *err)
{
    const char *name = job->input->name;
    ds_stock stock;
    ds_sink final = {take_final, &(last_look){job, sink}};
    ds_collator collator = {&final, settings->copies, settings->collate, settings->reverse,
                            job->scratch_folder};
    ds_source source = {job, settings, &stock, &(ds_sink){ds_collator_take, &collator}};

    if (!ds_stock_make(job->model, settings->media, settings->head_pitch, &stock, err))
        return false;

    bool ok = ds_source_is_pages(job->input) ? ds_source_pages(&source, err)
                                             : ds_source_labels(&source, err);
    if ((ds_collator_end(&collator, ok, err) && ok) || is_cancelled(job))
        return true;
    return name && ds_fail_again(err, "%s: %s", name, err->text);
}

static bool read_settings(const ds_job *job, ds_settings *settings, ds_error *err)
{
    if (!ds_settings_read(settings, job->options, err))
        return false;
    if (job->converted) {
        settings->copies = settings->number_up = 1;
        settings->reverse = false;
        settings->turns = 0;
        settings->pages = (ds_ranges){0};
        settings->page.scaling = DS_SCALE_AUTO;
    }
    return true;
}

bool ds_job_run(const ds_job *job, const ds_sink *sink, ds_error *err)
{
    ds_settings settings;

    if (!read_settings(job, &settings, err))
        return false;
    if (ds_raw_is_for(job->model, job->input))
        return ds_raw_read(job->input, job->model->language, job->model->pitch, sink, err);
    return run(job, &settings, sink, err);
}

bool ds_job_print(const ds_job *job, int descriptor, ds_error *err)
{
    ds_stream stream = {.job = job, .descriptor = descriptor, .printer = {.model = job->model}};
    ds_settings settings;
    ds_error later;

    if (!read_settings(job, &settings, err))
        return false;
    if (ds_raw_is_for(job->model, job->input))
        return ds_raw_copy(job, settings.copies, descriptor, err);

    bool ok = run(job, &settings, &(ds_sink){ds_stream_take, &stream}, err);
    return ds_stream_end(&stream, ok ? err : &later) && ok;
}
