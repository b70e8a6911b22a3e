#include "job/job.h"

#include <stdlib.h>

#include "job/blanks.h"
#include "job/documents.h"
#include "job/escpos.h"
#include "job/raw.h"
#include "job/several.h"
#include "job/stored.h"
#include "job/zpl.h"
#include "merge/notice.h"
#include "options/allow.h"
#include "options/read.h"
#include "options/reprint.h"
#include "output/output.h"
#include "output/stream.h"
#include "printer/abilities.h"
#include "printer/stock.h"

static void tell(void *context, const ds_diagnostic *diagnostic)
{
    ds_job *job = context;
    ds_diagnostic settled = *diagnostic;

    if (ds_allow_settle(job->settings.allow, &settled) && !job->inspector) {
        ds_errors_add(&job->refusals, &settled);
        return;
    }
    job->warnings += settled.level == DS_WARNING && settled.role != DS_SUMMARY &&
                     settled.allowance != DS_WAS_ALLOWED;
    ds_tell(job->refusals.report, &settled);
}

/* Ends a piece of work, which fails after all if it has met a refusal. */
static bool conclude(ds_job *job, bool ok, ds_error *err)
{
    if (job->refusals.count == 0)
        return ok;
    if (ok)
        *err = job->last_refusal;
    else
        ds_tell(job->refusals.report, &job->last_refusal);
    job->refusals.count = 0;
    return false;
}

static void tell_of_file(void *context, const ds_diagnostic *diagnostic)
{
    const ds_job *job = context;
    ds_diagnostic placed = *diagnostic;

    ds_place_in_file(&placed.place, job->request.input->name);
    tell(context, &placed);
}

static bool fail_in_file(const ds_job *job, ds_error *err)
{
    return ds_fail_in_file(err, job->request.input->name);
}

static ds_output output_of(const ds_job *job, const ds_settings *settings)
{
    return (ds_output){job->request.model,  settings,
                       &job->stock,         job->request.scratch_folder,
                       job->request.cancel, ds_job_file_report(job),
                       job->is_laid_out};
}

static void forget_what_was_seen_to(ds_settings *settings)
{
    settings->copies = settings->number_up = 1;
    settings->order = DS_FIRST_LABEL_FIRST;
    settings->turns = 0;
    settings->pages = (ds_ranges){0};
    settings->page.scaling = DS_SCALE_AUTO;
}

static const ds_source *source_of(const ds_job *job)
{
    return job->plan.files && job->content.kind == DS_KIND_DOCUMENT
               ? &ds_several_source
               : ds_source_of(job->content.kind);
}

static bool open_content(ds_job *job, ds_error *err)
{
    const ds_request *request = &job->request;

    if (!ds_bundle_open(&job->bundle, request->input, request->scratch_folder, err))
        return false;
    if (job->bundle.files.count > 0)
        return ds_several_open(job, err);
    ds_keep_boxes_of_file(&job->settings.page, 1);
    if (!ds_content_open(&job->content, request->input, request->model, request->options,
                         &job->settings, request->scratch_folder, &job->file_report, err))
        return false;
    job->is_laid_out = job->content.kind == DS_KIND_TABLE || job->content.kind == DS_KIND_MARKUP;
    return ds_job_escpos_settle_kind(job, err);
}

bool ds_job_open(ds_job **job, const ds_request *request, ds_error *err)
{
    ds_job *j = *job = calloc(1, sizeof *j);

    if (!j)
        return ds_fail_memory(err);
    j->request = *request;
    j->refusals = (ds_errors){request->report.take ? &j->request.report : NULL, &j->last_refusal};
    j->report = (ds_report){tell, j};
    j->file_report = (ds_report){tell_of_file, j};

    ds_settings *settings = &j->settings;
    if (!ds_settings_read(settings, request->options, request->options_were_typed, &j->report,
                          err) ||
        !ds_model_check(request->model, &settings->mechanism, &j->report, err)) {
        settings->mechanism = (ds_mechanism){0};
        return false;
    }
    if (!conclude(j, open_content(j, err) && ds_stored_open(j, err), err))
        return fail_in_file(j, err);
    j->plan.has_kind = true;
    j->plan.kind = j->content.kind;
    if (j->content.kind == DS_KIND_RAW)
        return true;
    if (j->content.is_raster && request->was_converted)
        forget_what_was_seen_to(settings);
    if (settings->serial_each == DS_SERIAL_A_COPY && source_of(j)->plan &&
        j->content.kind != DS_KIND_ZPL && j->content.kind != DS_KIND_ESCPOS &&
        (j->content.kind != DS_KIND_TEXT || settings->barcode)) {
        settings->serial_copies = settings->copies;
        settings->copies = 1;
    }

    ds_output output = output_of(j, settings);
    return ds_stock_make(request->model, settings->media, settings->queue_media.roll,
                         settings->head_pitch, &j->stock, err) &&
           ds_output_check(&output, err);
}

void ds_job_close(ds_job *job)
{
    if (!job)
        return;
    ds_merge_close(job->merge);
    ds_stored_close(job->stored);
    ds_zpl_glyphs_close(job->zpl_glyphs);
    ds_escpos_letters_close(job->escpos_letters);
    ds_plan_free(&job->plan);
    ds_input_close(&job->all_bytes);
    ds_bundle_close(&job->bundle);
    ds_content_close(&job->content);
    free(job);
}

void ds_job_inspect(ds_job *job, const ds_inspector *inspector)
{
    job->inspector = inspector;
}

const ds_plan *ds_job_get_plan(const ds_job *job)
{
    return &job->plan;
}

void ds_job_lint_raw(const ds_job *job)
{
    if (job->content.kind == DS_KIND_RAW)
        ds_job_zpl_lint_raw(job);
}

ds_merge_parts ds_job_get_parts(const ds_job *job)
{
    return job->merge ? ds_merge_get_parts(job->merge) : (ds_merge_parts){0};
}

const char *ds_job_slips_queue(const ds_job *job)
{
    return job->content.kind == DS_KIND_DOCUMENT ? ds_job_office(job) : NULL;
}

typedef struct {
    ds_job *job;
    const ds_sink *next;
    int64_t sheets, labels;
} counter;

static bool count_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    counter *c = context;

    if (!conclude(c->job, true, err))
        return false;
    c->sheets++;
    c->labels += sheet->copies;
    return c->next->take(c->next->context, sheet, err);
}

static bool draw_source(ds_job *job, const ds_sink *sink, ds_error *err)
{
    ds_blanks blanks = {sink};

    if (job->content.kind != DS_KIND_DOCUMENT || job->is_laid_out)
        return source_of(job)->draw(job, sink, err);

    bool ok = source_of(job)->draw(job, &(ds_sink){ds_blanks_take, &blanks}, err);
    return ds_blanks_end(&blanks, ok, ds_job_file_report(job), err);
}

static bool produce_counted(void *context, const ds_sink *sink, ds_error *err)
{
    counter *c = context;

    c->next = sink;
    if (!draw_source(c->job, &(ds_sink){count_sheet, c}, err))
        return false;
    /* A file of slips alone must not stop the other files of its job in CUPS. */
    if (c->sheets == 0 && c->job->content.kind == DS_KIND_DOCUMENT && !c->job->is_laid_out &&
        ds_job_prints_slips(c->job) && !c->job->plan.stores)
        return ds_fail_option(err, "empty-job", "crop",
                              "every page is left out, so there is no label; keep a box on one");
    return true;
}

static bool drop_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)context;
    (void)sheet;
    (void)err;
    return true;
}

/* Draws the job for nobody, in the order that needs no spooling. */
static bool draw_as_trial(ds_job *job, const ds_source *source, ds_error *err)
{
    ds_settings settings = job->settings;
    ds_output output = output_of(job, &settings);
    counter c = {job};

    settings.collate = false;
    settings.labels = (ds_ranges){0};
    settings.order = DS_FIRST_LABEL_FIRST;

    bool ok = ds_output_run(&output, produce_counted, &c, &(ds_sink){drop_sheet}, err);
    if (source->draw == ds_document_draw)
        ds_document_count_labels(job);
    else if (job->content.kind == DS_KIND_COMMAND)
        job->plan.labels = c.sheets;
    if (!source->plan)
        job->plan.printed = c.labels * settings.copies;
    return ok;
}

static bool count_chosen(ds_job *job, ds_error *err)
{
    int64_t all = job->plan.printed;

    job->plan.printed = ds_ranges_count(&job->settings.labels, 1, all);
    return job->plan.printed > 0 || all == 0 || ds_output_fail_none_chosen(all, err);
}

static bool refuse_for_warnings(const ds_job *job, ds_error *err)
{
    ds_error_set(err, DS_FAULT_INPUT, "strict", "strict",
                 "strict=on refuses the job for its %lld warning%s; mend %s, or print it as it is",
                 (long long)job->warnings, job->warnings == 1 ? "" : "s",
                 job->warnings == 1 ? "that" : "those");
    ds_error_suggest(err, "off");
    err->role = DS_SUMMARY;
    return false;
}

bool ds_job_plan(ds_job *job, ds_error *err)
{
    const ds_source *source = source_of(job);

    if (job->stage == DS_PLANNED)
        return true;
    job->stage = DS_PLANNING;
    if (!source)
        ds_job_zpl_check_raw(job);
    if (!source && !ds_job_raw_plan(job, err))
        return fail_in_file(job, err);
    if (source && source->plan && !conclude(job, source->plan(job, err), err))
        return fail_in_file(job, err);
    if (source && (!source->plan || ds_output_may_spoil(&job->settings, &job->stock)) &&
        !conclude(job, draw_as_trial(job, source, err), err))
        return fail_in_file(job, err);
    if (source && !count_chosen(job, err))
        return fail_in_file(job, err);
    if (!ds_stored_plan(job, err))
        return fail_in_file(job, err);
    if (job->settings.strict && job->warnings > 0) {
        refuse_for_warnings(job, err);
        return fail_in_file(job, err);
    }
    job->stage = DS_PLANNED;
    return true;
}

static bool plan_unless_streamed(ds_job *job, ds_error *err)
{
    const ds_source *source = source_of(job);

    if (source && !source->plan && !job->settings.strict && !ds_job_slips_queue(job) &&
        !job->plan.stores)
        return true;
    return ds_job_plan(job, err);
}

typedef struct {
    ds_job *job;
    int number;
} one_label;

static bool produce_one(void *context, const ds_sink *sink, ds_error *err)
{
    const one_label *one = context;

    return source_of(one->job)->draw_label(one->job, one->number, sink, err);
}

static ds_settings for_one_label(const ds_settings *settings)
{
    ds_settings once = *settings;

    once.copies = once.across = 1;
    once.order = DS_FIRST_LABEL_FIRST;
    once.labels = (ds_ranges){0};
    return once;
}

bool ds_job_draw_label(ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    if (!ds_job_plan(job, err))
        return false;
    if (number < 1 || number > job->plan.labels)
        return ds_fail(err, "empty-range", "there is no label %d, since the job has %lld", number,
                       (long long)job->plan.labels);

    ds_settings once = for_one_label(&job->settings);
    ds_output output = output_of(job, &once);
    return ds_output_run(&output, produce_one, &(one_label){job, number}, sink, err);
}

static bool draw_all(ds_job *job, int64_t labels_done, const ds_sink *sink, ds_error *err)
{
    ds_output output = output_of(job, &job->settings);

    output.labels_done = labels_done;
    /* Only a document's pages can take seconds each. */
    output.holds_all =
        job->request.model->traits & DS_NO_PAUSES && job->content.kind == DS_KIND_DOCUMENT;
    if (conclude(job, ds_output_run(&output, produce_counted, &(counter){job}, sink, err), err))
        return true;
    /* What ails the printer has no place in the file. */
    return err->fault == DS_FAULT_SYSTEM && strcmp(err->code, "system") != 0
               ? false
               : fail_in_file(job, err);
}

bool ds_job_draw(ds_job *job, const ds_sink *sink, ds_error *err)
{
    bool ok = plan_unless_streamed(job, err);

    if (ok && job->content.kind == DS_KIND_RAW)
        return ds_job_raw_draw(job, sink, err);
    ok = ok && draw_all(job, 0, sink, err);
    return ok || ds_cancelled(job->request.cancel);
}

static ds_delivery delivery_to(const ds_job *job, const ds_device *device)
{
    const ds_model *model = job->request.model;
    bool asks = job->settings.asks_status && !(model->traits & DS_NEVER_ASKED);
    ds_delivery delivery = ds_delivery_to(device, model->language, asks && !job->is_never_asked,
                                          job->settings.mechanism.speed, job->request.cancel);

    delivery.talk.only_hears = model->traits & DS_ONLY_HEARD;
    delivery.model = model;
    delivery.talk.ignores_roll = model->traits & DS_ROLL_UNTOLD;
    return delivery;
}

static ds_stream stream_to(const ds_job *job, ds_media media, const ds_device *device)
{
    return (ds_stream){.delivery = delivery_to(job, device),
                       .printer = {job->request.model, job->settings.mechanism},
                       .media = media,
                       .slow_source = job->content.kind == DS_KIND_DOCUMENT,
                       .follows_till = job->content.kind == DS_KIND_ESCPOS,
                       .keeps_drawer_shut = ds_options_get(job->request.options, DS_DRAWER_SHUT)};
}

static bool ask_once(const ds_request *request, const ds_device *device, bool only_reaches,
                     bool *answers, ds_error *err)
{
    const ds_model *model = request->model;
    bool asks = !only_reaches && !(model->traits & (DS_NEVER_ASKED | DS_ONLY_HEARD));
    ds_delivery delivery = ds_delivery_to(device, model->language, asks, 0, request->cancel);

    delivery.model = model;
    delivery.talk.ignores_roll = model->traits & DS_ROLL_UNTOLD;
    if (model->language->lockstep && device->receive)
        return ds_lockstep_ask_status(&delivery, model, answers, err);
    return ds_delivery_ask_status(&delivery, answers, err);
}

bool ds_job_ask_status(const ds_job *job, const ds_device *device, bool only_reaches, bool *answers,
                       ds_error *err)
{
    return ask_once(&job->request, device, only_reaches, answers, err);
}

bool ds_job_ask_roll(const ds_request *request, const ds_device *device, ds_error *err)
{
    return !ds_model_tells_roll(request->model) || !device->receive ||
           ask_once(request, device, false, &(bool){false}, err);
}

typedef struct {
    ds_job *job;
    ds_stream *stream;
} gate;

/* A job that was not planned meets its refusals only as it prints. */
static bool take_unless_refused(void *context, ds_sheet *sheet, ds_error *err)
{
    const gate *g = context;

    return conclude(g->job, true, err) && ds_stream_take(g->stream, sheet, err);
}

bool ds_job_print(ds_job *job, const ds_device *device, ds_error *err)
{
    ds_cancel cancel = job->request.cancel;
    ds_error later;

    if (job->inspector)
        return ds_fail_system(err, "a job that is inspected cannot print");
    if (!plan_unless_streamed(job, err))
        return ds_cancelled(cancel);
    if (job->merge && !ds_merge_use_up_numbers(job->merge, &job->report, err))
        return false;

    ds_stream stream = stream_to(job, job->stock.media, device);
    ds_progress *progress = &stream.delivery.window.progress;
    progress->labels = job->stage == DS_PLANNED ? job->plan.printed : 0;
    if (device->begin && !device->begin(device->context, progress, err))
        return false;
    if (job->content.kind == DS_KIND_RAW && !job->request.model->language->lockstep)
        return ds_job_raw_print(job, &stream.delivery, err);

    ds_sink sink = {take_unless_refused, &(gate){job, &stream}};
    bool drawn = job->content.kind == DS_KIND_RAW
                     ? ds_job_raw_replay(job, progress->sent, &sink, err)
                     : draw_all(job, progress->sent, &sink, err);
    if (!drawn || ds_cancelled(cancel) || stream.keeps_drawer_shut)
        stream.printer.mechanism.drawer = DS_DRAWER_OFF;
    else
        stream.last_pulses = job->plan.last_pulses;
    if (drawn || ds_cancelled(cancel))
        return ds_stream_end(&stream, err);
    ds_stream_end(&stream, &later);
    return false;
}

typedef struct {
    const char *reason;
    const ds_stock *stock;
} refusal;

static bool produce_refusal(void *context, const ds_sink *sink, ds_error *err)
{
    const refusal *r = context;

    return ds_notice_refusal(r->reason, r->stock, sink, err);
}

bool ds_job_print_refusal(const ds_job *job, const char *reason, const ds_device *device,
                          ds_error *err)
{
    if (!job || !job->settings.error_label)
        return true;

    const ds_model *model = job->request.model;
    ds_settings once = for_one_label(&job->settings);
    ds_stock stock;
    /* The job's size may be the very thing that is wrong. */
    if (!ds_stock_make(model, once.media, once.queue_media.roll, once.head_pitch, &stock, err)) {
        once.media = once.queue_media;
        if (!ds_stock_make(model, once.media, NULL, once.head_pitch, &stock, err))
            return false;
    }

    ds_output output = {model, &once, &stock, job->request.scratch_folder, job->request.cancel};
    ds_stream stream = stream_to(job, stock.media, device);
    stream.printer.mechanism.drawer = DS_DRAWER_OFF;

    bool drawn = ds_output_run(&output, produce_refusal, &(refusal){reason, &stock},
                               &(ds_sink){ds_stream_take, &stream}, err);
    return ds_stream_end(&stream, err) ? drawn : false;
}
