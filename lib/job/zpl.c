#include "job/zpl.h"

#include "escpos/escpos.h"
#include "job/documents.h"
#include "job/streams.h"
#include "printer/escpos.h"
#include "printer/stock.h"
#include "printer/zpl.h"
#include "zpl/resolution.h"
#include "zpl/zpl.h"

static FILE *file_of(const struct ds_job *job)
{
    return job->content.text ? job->content.text : job->request.input->file;
}

static ds_zpl_source source_of(const struct ds_job *job, const ds_ranges *wanted)
{
    return (ds_zpl_source){.file = file_of(job),
                           .pitch = job->settings.zpl_pitch,
                           .wanted = wanted,
                           .parts_copies = job->settings.number_up > 1,
                           .cancel = job->request.cancel,
                           .glyphs = job->zpl_glyphs,
                           .now = job->settings.today.tm_year ? job->settings.today
                                                              : job->request.today};
}

static bool print(void *source, ds_page_context *printer, ds_error *err)
{
    return ds_zpl_print(source, printer, err);
}

bool ds_job_zpl_draw(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    ds_zpl_source source = source_of(job, &job->settings.pages);

    return ds_document_print_by(job, print, &source, sink, err);
}

bool ds_job_zpl_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    const ds_page_plan *plan = &job->plan.pages;
    int each = job->plan.pieces_a_label;
    ds_ranges wanted = {0};

    for (int i = (number - 1) * each; i < ds_min(number * each, plan->pieces.count); i++) {
        wanted.ranges[wanted.count].first = plan->pieces.items[i].page;
        wanted.ranges[wanted.count++].last = plan->pieces.items[i].page;
    }

    ds_zpl_source source = source_of(job, &wanted);
    return ds_document_print_by(job, print, &source, sink, err);
}

static bool count_copies(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)err;
    *(int64_t *)context += sheet->copies;
    return true;
}

bool ds_job_zpl_plan(struct ds_job *job, ds_error *err)
{
    if (!job->settings.zpl_pitch)
        job->settings.zpl_pitch = ds_zpl_guess_pitch(file_of(job), &job->stock, &job->file_report);

    ds_zpl_source source = source_of(job, &job->settings.pages);
    ds_plan *plan = &job->plan;
    ds_zpl_count count;
    int64_t copies = 0;

    plan->pieces_a_label = ds_document_pieces_a_label(job);
    if (!ds_zpl_count_labels(&source, &count, err))
        return false;
    /* What is missing or unknown may be the reason that there is no label. */
    if (count.labels == 0 && !ds_job_zpl_draw(job, &(ds_sink){count_copies, &copies}, err))
        return false;
    if (count.labels == 0 && job->may_only_store)
        return true;
    if (count.labels == 0)
        return ds_fail(
            err, "empty-job",
            "the ZPL has no label to draw; if it sets up a printer or uses what one has stored, "
            "send it to a ZPL printer as it is");
    if (count.copies == 0)
        return ds_fail_option(err, "empty-range", "page-ranges",
                              "the job has %d label%s, and none is in page-ranges; correct that",
                              count.labels, count.labels == 1 ? "" : "s");
    if (count.copies * job->settings.copies > DS_MOST_LABELS)
        return ds_fail(err, "limit", "the job has more than %d labels; lower its ^PQ or its copies",
                       DS_MOST_LABELS);
    if (job->settings.barcode)
        ds_warn_option(&job->file_report, "barcode-unused", "barcode",
                       "barcode= is for labels made from text, so this ZPL prints without it");
    if (!job->zpl_glyphs && !ds_zpl_glyphs_open(&job->zpl_glyphs, err))
        return false;

    bool ok = ds_job_zpl_draw(job, &(ds_sink){count_copies, &copies}, err);
    ds_document_count_labels(job);
    plan->printed = copies * job->settings.copies;
    return ok;
}

bool ds_job_raw_stock(const struct ds_job *job, ds_stock *stock)
{
    ds_error ignored;

    return ds_stock_make(job->request.model, job->settings.media, job->settings.queue_media.roll,
                         job->settings.head_pitch, stock, &ignored);
}

void ds_job_zpl_check_raw(const struct ds_job *job)
{
    const ds_model *model = job->request.model;
    ds_stock stock;

    if (model->language == &ds_zpl && job->settings.input != DS_INPUT_RAW &&
        ds_job_raw_stock(job, &stock))
        ds_zpl_check_resolution(job->request.input->file, &stock, model->head_dots,
                                job->settings.zpl_pitch, &job->file_report);
}

bool ds_job_show_raw(const struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    const ds_model *model = job->request.model;
    ds_zpl_source source = source_of(job, NULL);
    ds_stock stock;

    if (model->language != &ds_zpl && model->language != &ds_escpos)
        return ds_job_read_stream(model->language, source.file, model->pitch, sink, NULL, err);
    if (!ds_job_raw_stock(job, &stock))
        stock = (ds_stock){.pitch = model->pitch, .width_dots = model->head_dots};
    if (model->language == &ds_escpos)
        return ds_escpos_show(source.file, stock.width_dots, stock.pitch, sink, &job->file_report,
                              err);
    source.pitch = stock.pitch;
    source.parts_copies = false;
    if (!ds_zpl_show(&source, &stock, sink, &job->file_report, err))
        return ds_fail_in_file(err, job->request.input->name);
    return true;
}

void ds_job_zpl_lint_raw(const struct ds_job *job)
{
    const ds_language *language = job->request.model->language;
    ds_error fault;

    if ((language != &ds_zpl && language != &ds_escpos) || job->settings.input == DS_INPUT_RAW ||
        ds_job_show_raw(job, &(ds_sink){count_copies, &(int64_t){0}}, &fault))
        return;
    fault.level = DS_WARNING;
    ds_tell(&job->report, &fault);
}
