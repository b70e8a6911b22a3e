#include "job/escpos.h"

#include "escpos/escpos.h"
#include "escpos/paper.h"
#include "job/documents.h"
#include "job/zpl.h"
#include "options/reprint.h"
#include "printer/abilities.h"
#include "printer/escpos.h"
#include "scan/verify.h"

typedef struct {
    struct ds_job *job;
    int first, end; /* the pieces of the plan to draw; none for the whole job */
    ds_escpos_source source;
} drawing;

static bool print_all(void *context, ds_page_context *printer, ds_error *err)
{
    drawing *d = context;
    struct ds_job *job = d->job;

    d->source.wanted = &job->settings.pages;
    if (job->escpos_paper.width == 0 &&
        !ds_escpos_settle_paper(&d->source.setup, printer->stock, printer->turns,
                                job->settings.escpos_width, printer->report, err))
        return false;
    job->escpos_paper = d->source.setup.paper;
    return ds_escpos_print(&d->source, printer, err);
}

static bool print_pieces(void *context, ds_page_context *printer, ds_error *err)
{
    drawing *d = context;
    bool ok = true;

    for (int i = d->first; ok && i < d->end; i++) {
        const ds_planned_piece *piece = &d->job->plan.pages.pieces.items[i];
        ds_ranges receipt = ds_ranges_only(piece->page);

        d->source.wanted = &receipt;
        printer->only_piece = piece->piece;
        ok = ds_escpos_print(&d->source, printer, err);
        d->source.wanted = NULL;
    }
    return ok;
}

static bool draw(drawing *d, const ds_sink *sink, ds_error *err)
{
    struct ds_job *job = d->job;
    const ds_settings *settings = &job->settings;
    ds_finish finish = settings->mechanism.finish;

    d->source = (ds_escpos_source){{job->request.input->file, settings->encoding, &settings->symbol,
                                    ds_escpos_letters_type(job->escpos_letters),
                                    job->request.cancel, job->escpos_paper},
                                   job->escpos_letters,
                                   .cuts = !finish || finish == DS_FINISH_CUT};
    return ds_document_print_by(job, d->end ? print_pieces : print_all, d, sink, err);
}

bool ds_job_escpos_draw(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    return draw(&(drawing){job}, sink, err);
}

bool ds_job_escpos_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    int each = job->plan.pieces_a_label;

    return draw(
        &(drawing){job, (number - 1) * each, ds_min(number * each, job->plan.pages.pieces.count)},
        sink, err);
}

static bool check_drawer(struct ds_job *job, const ds_escpos_run *outcome, ds_error *err)
{
    const ds_model *model = job->request.model;

    if (ds_options_get(job->request.options, DS_DRAWER_SHUT))
        return true;
    if (!outcome->pulses || ds_model_takes(model, "drawer")) {
        job->plan.last_pulses = outcome->last_pulses;
        return true;
    }
    if (outcome->receipts == 0)
        return ds_fail(err, "escpos-device",
                       "the job only opens a cash drawer, but %s has no socket for one; send it to "
                       "the printer that has the drawer",
                       model->name);
    ds_warn(&job->file_report, "escpos-device",
            "the job opens a cash drawer, but %s has no socket for one", model->name);
    return true;
}

/* In a page, a till can print over its own symbols. */
static bool read_back(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)context;
    return ds_verify_sheet(sheet, err);
}

bool ds_job_escpos_settle_kind(struct ds_job *job, ds_error *err)
{
    const ds_settings *settings = &job->settings;
    ds_stock stock;

    if (job->content.kind != DS_KIND_RAW || job->request.model->language != &ds_escpos ||
        settings->input == DS_INPUT_RAW || !ds_job_raw_stock(job, &stock))
        return true;
    if (!ds_escpos_letters_open(&job->escpos_letters, err))
        return false;

    ds_escpos_setup setup = {job->request.input->file, settings->encoding, &settings->symbol,
                             ds_escpos_letters_type(job->escpos_letters), job->request.cancel};
    if ((settings->escpos_width && settings->escpos_width != stock.width_dots) ||
        !ds_escpos_can_pass(&setup, stock.width_dots))
        job->content.kind = DS_KIND_ESCPOS;
    return true;
}

bool ds_job_escpos_plan(struct ds_job *job, ds_error *err)
{
    drawing d = {job};

    if (job->settings.barcode)
        ds_warn_option(&job->file_report, "barcode-unused", "barcode",
                       "barcode= is for labels made from text, so this receipt prints without it");
    if (!job->escpos_letters && !ds_escpos_letters_open(&job->escpos_letters, err))
        return false;

    bool ok = draw(&d, &(ds_sink){read_back}, err);
    ds_document_count_labels(job);
    job->plan.printed = job->plan.labels * job->settings.copies;
    if (ok && job->plan.labels == 0 && d.source.outcome.receipts > 0)
        return ds_fail_option(err, "empty-range", "page-ranges",
                              "the job has %d label%s, and none is in page-ranges; correct that",
                              d.source.outcome.receipts, d.source.outcome.receipts == 1 ? "" : "s");
    if (ok && job->plan.printed > DS_MOST_LABELS)
        return ds_fail(err, "limit", "the job has more than %d labels; lower its copies",
                       DS_MOST_LABELS);
    if (ok && job->plan.labels == 0 && !d.source.outcome.pulses)
        ds_warn(
            &job->file_report, "empty-job",
            "the ESC/POS prints nothing, and what it sets or stores is not kept for later jobs");
    return ok && check_drawer(job, &d.source.outcome, err);
}
