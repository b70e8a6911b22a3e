#include "job/job.h"

#include "job/collator.h"
#include "job/gang.h"
#include "job/raw.h"
#include "job/sources.h"
#include "job/stream.h"
#include "printer/stock.h"
#include "scan/verify.h"

enum { USUAL_ACROSS_GAP_UM = 2000 };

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

/* The sheets of a roll with several labels across are made of sheets of one. */
static bool plan_across(const ds_model *model, const ds_settings *settings, const ds_stock *stock,
                        ds_gang *gang, ds_error *err)
{
    ds_length gap =
        settings->across_gap.unit ? settings->across_gap : ds_length_um(USUAL_ACROSS_GAP_UM);
    int step = stock->paper_dots + ds_length_dots(gap, stock->pitch);
    int width = step * (settings->across - 1) + stock->width_dots;

    *gang = (ds_gang){gang->next, settings->across, 1, step, 0, width, stock->length_dots};
    return width <= model->head_dots || ds_fail(err,
                                                "%d labels across take %.1f mm, but the head "
                                                "covers %.1f mm; media= is the size of one label",
                                                settings->across, ds_mm(width, stock->pitch),
                                                ds_mm(model->head_dots, stock->pitch));
}

static bool run(const ds_job *job, const ds_settings *settings, const ds_sink *sink, ds_error *err)
{
    const char *name = job->input->name;
    bool pages = settings->input == DS_INPUT_DOCUMENT || ds_source_is_pages(job->input);
    ds_stock stock;
    ds_sink final = {take_final, &(last_look){job, sink}};
    ds_gang gang = {.next = &final};
    ds_sink ganged = {ds_gang_take, &gang};
    ds_collator collator = {settings->across > 1 ? &ganged : &final, settings->copies,
                            settings->collate, settings->reverse, job->scratch_folder};
    ds_source source = {job, settings, &stock, &(ds_sink){ds_collator_take, &collator}};

    if (!ds_stock_make(job->model, settings->media, settings->head_pitch, &stock, err) ||
        !plan_across(job->model, settings, &stock, &gang, err))
        return false;

    bool ok = pages ? ds_source_pages(&source, err) : ds_source_labels(&source, err);
    ok = ds_collator_end(&collator, ok, err) && ok;
    if ((ds_gang_end(&gang, ok, err) && ok) || is_cancelled(job))
        return true;
    return name && ds_fail_again(err, "%s: %s", name, err->text);
}

static bool is_raw(const ds_job *job, const ds_settings *settings)
{
    return job->input->file &&
           (settings->input == DS_INPUT_RAW ||
            (settings->input == DS_INPUT_AUTO && ds_raw_is_for(job->model, job->input)));
}

bool ds_job_is_raw(const ds_job *job)
{
    ds_settings settings;
    ds_error ignored;

    return ds_settings_read(&settings, job->options, &ignored) && is_raw(job, &settings);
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
    if (is_raw(job, &settings))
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
    if (is_raw(job, &settings))
        return ds_raw_copy(job, settings.copies, descriptor, err);

    bool ok = run(job, &settings, &(ds_sink){ds_stream_take, &stream}, err);
    return ds_stream_end(&stream, ok ? err : &later) && ok;
}
