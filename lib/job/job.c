#include "job/job.h"

#include "base/file.h"
#include "base/text.h"
#include "job/collator.h"
#include "job/final.h"
#include "job/gang.h"
#include "job/raw.h"
#include "job/sources.h"
#include "job/stream.h"
#include "label/calibration.h"
#include "printer/abilities.h"
#include "printer/stock.h"

enum { USUAL_ACROSS_GAP_UM = 2000 };

bool ds_job_is_cancelled(const ds_job *job)
{
    return job->cancelled && *job->cancelled;
}

bool ds_job_has_command(const ds_job *job, const char *command)
{
    const char *head = (const char *)job->input->head;

    return ds_text_starts(head, "#CUPS-COMMAND") && strcasestr(head, command);
}

static bool obey_commands(const ds_source *source, ds_error *err)
{
    ds_type *type = NULL;

    if (!ds_job_has_command(source->job, "PrintSelfTestPage"))
        return ds_job_has_command(source->job, "Report") ||
               ds_fail(err, "the only CUPS commands that dotsnap knows are PrintSelfTestPage and "
                            "ReportStatus");

    bool ok = ds_type_open(&type, err) &&
              ds_calibration_print(source->stock, type, source->sink, source->job->report, err);
    ds_type_close(type);
    return ok;
}

/* The sheets of a roll with several labels across are made of sheets of one. */
static bool plan_across(const ds_model *model, const ds_settings *settings, const ds_stock *stock,
                        ds_gang *gang, ds_error *err)
{
    ds_length gap =
        settings->across_gap.unit ? settings->across_gap : ds_length_um(USUAL_ACROSS_GAP_UM);
    int step = stock->paper_dots + ds_length_dots(gap, stock->pitch);
    int width = step * (settings->across - 1) + stock->width_dots;

    *gang = (ds_gang){.next = gang->next,
                      .columns = settings->across,
                      .rows = 1,
                      .step_x = step,
                      .width = width,
                      .height = stock->length_dots};
    return width <= model->head_dots || ds_fail(err,
                                                "%d labels across take %.1f mm, but the head "
                                                "covers %.1f mm; media= is the size of one label",
                                                settings->across, ds_mm(width, stock->pitch),
                                                ds_mm(model->head_dots, stock->pitch));
}

/* Sheets go from their source through the collator, the gang and the final steps to the sink. */
static bool run(const ds_job *job, const ds_settings *settings, const ds_sink *sink, ds_error *err)
{
    const char *name = job->input->name;
    bool pages = settings->input == DS_INPUT_DOCUMENT || ds_source_is_pages(job->input);
    ds_stock stock;
    ds_final last = {.job = job, .mechanism = &settings->mechanism, .next = sink};
    ds_sink final = {ds_final_take, &last};
    ds_gang gang = {.next = &final};
    ds_sink ganged = {ds_gang_take, &gang};
    ds_collator collator = {.next = settings->across > 1 ? &ganged : &final,
                            .copies = settings->copies,
                            .collate = settings->collate,
                            .reverse = settings->reverse,
                            .scratch_folder = job->scratch_folder};
    ds_source source = {job, settings, &stock, &(ds_sink){ds_collator_take, &collator}};

    if (!ds_stock_make(job->model, settings->media, settings->head_pitch, &stock, err) ||
        !plan_across(job->model, settings, &stock, &gang, err))
        return false;

    last.on_roll = stock.length_dots == 0;

    bool ok = ds_job_has_command(job, "") ? obey_commands(&source, err)
              : pages                     ? ds_source_pages(&source, err)
                                          : ds_source_labels(&source, err);
    ok = ds_collator_end(&collator, ok, err) && ok;
    if ((ds_gang_end(&gang, ok, err) && ok) || ds_job_is_cancelled(job))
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
    if (!ds_settings_read(settings, job->options, err) ||
        !ds_model_check(job->model, &settings->mechanism, job->report, err))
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

/* What is loaded, as far as the queue knows. */
static ds_media queue_media(const ds_job *job)
{
    ds_options defaults = {0};
    ds_settings settings;
    ds_error ignored;

    for (int i = 0; i < job->options->count; i++) {
        const ds_option *option = &job->options->items[i];

        if (option->origin == DS_FROM_PPD)
            ds_options_add(&defaults, option->name, option->value, option->origin, &ignored);
    }
    ds_settings_read(&settings, &defaults, &ignored);
    ds_options_free(&defaults);
    return settings.media;
}

/* lp reports success whatever happens, so the label is where people look. */
static void print_reason(const ds_job *job, const ds_settings *settings, const ds_sink *sink,
                         const char *reason)
{
    ds_settings plain = {.media = settings->media,
                         .head_pitch = settings->head_pitch,
                         .copies = 1,
                         .across = 1,
                         .input = DS_INPUT_MARKUP,
                         .market = {.locale = ds_default_locale},
                         .mechanism = settings->mechanism};
    ds_options options = {0};
    ds_buffer markup = {0};
    ds_input input = {0};
    ds_job again = *job;
    ds_stock stock;
    ds_error ignored;

    again.options = &options;
    again.input = &input;
    again.report = NULL;
    if (!ds_stock_make(job->model, plain.media, plain.head_pitch, &stock, &ignored))
        plain.media = queue_media(job);
    ds_buffer_add_text(&markup,
                       "[text bold size=fit max=12% lines=1] NOT PRINTED\n[text] {reason}");
    if (ds_options_add(&options, "field-reason", reason, DS_FROM_JOB, &ignored) &&
        ds_file_scratch_with(job->scratch_folder, &markup, &input.file, &ignored))
        run(&again, &plain, sink, &ignored);
    ds_input_close(&input);
    ds_buffer_free(&markup);
    ds_options_free(&options);
}

bool ds_job_print(const ds_job *job, int descriptor, ds_error *err)
{
    ds_settings settings;
    ds_error later;
    bool ok = read_settings(job, &settings, err);

    if (ok && is_raw(job, &settings))
        return ds_raw_copy(job, settings.copies, descriptor, err);
    if (!ok)
        settings.mechanism = (ds_mechanism){0};

    ds_stream stream = {
        .job = job,
        .descriptor = descriptor,
        .printer = {.model = job->model,
                    .mechanism = settings.mechanism,
                    .on_roll = settings.media.width_um && !settings.media.length_um},
        .asks_status = job->ask_status && !settings.no_status && !(job->model->traits & DS_BASIC),
        .slow_source = ds_source_is_pages(job->input)};
    ds_sink sink = {ds_stream_take, &stream};
    ok = ok && run(job, &settings, &sink, err);
    if (!ok || ds_job_is_cancelled(job))
        stream.printer.mechanism.drawer = DS_DRAWER_OFF;
    if (!ok && settings.error_label && err->fault == DS_FAULT_INPUT)
        print_reason(job, &settings, &sink, err->text);
    return ds_stream_end(&stream, ok ? err : &later) && ok;
}
