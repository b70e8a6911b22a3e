#include "job/documents.h"

#include "job/pages.h"
#include "output/tiler.h"
#include "page/slips.h"

typedef struct {
    struct ds_job *job;
    ds_tiler tiler;
    ds_stock cell;
    ds_sink to_tiler;
    ds_page_context printer;
    bool counts_copies;
    bool looks_for_slips;
    ds_slips slips;
} printing;

/* The longer side gets the more cells. */
static ds_tiler tiler_for(const struct ds_job *job, const ds_sink *sink)
{
    const ds_stock *stock = &job->stock;
    int count = job->settings.number_up;
    int fewer = count >= 16 ? 4 : count >= 9 ? 3 : count >= 4 ? 2 : 1;
    int columns = stock->width_dots > stock->length_dots ? count / fewer : fewer;
    int rows = stock->length_dots ? count / columns : 1;

    return (ds_tiler){.next = sink,
                      .columns = columns,
                      .rows = rows,
                      .step_x = stock->width_dots / columns,
                      .step_y = stock->length_dots / rows,
                      .width = stock->width_dots,
                      .height = stock->length_dots};
}

int ds_document_pieces_a_label(const struct ds_job *job)
{
    ds_tiler tiler = tiler_for(job, NULL);

    return tiler.columns * tiler.rows;
}

void ds_document_count_labels(struct ds_job *job)
{
    job->plan.pieces_a_label = ds_document_pieces_a_label(job);
    job->plan.labels = ds_divide_up(job->plan.pages.pieces.count, job->plan.pieces_a_label);
}

static void start(printing *p, struct ds_job *job, const ds_sink *sink)
{
    const ds_settings *settings = &job->settings;
    bool tiles = settings->number_up > 1;

    *p = (printing){
        .job = job, .tiler = tiler_for(job, sink), .to_tiler = {ds_tiler_take, &p->tiler}};
    p->cell = (ds_stock){.pitch = job->stock.pitch,
                         .width_dots = p->tiler.step_x,
                         .paper_dots = p->tiler.step_x,
                         .length_dots = p->tiler.step_y,
                         .continuous = job->stock.length_dots == 0};
    p->printer = (ds_page_context){.stock = tiles ? &p->cell : &job->stock,
                                   .settings = &settings->page,
                                   .symbol_settings = &settings->symbol,
                                   .turns = settings->turns,
                                   .sink = tiles ? &p->to_tiler : sink,
                                   .report = ds_job_file_report(job),
                                   .plan = job->stage == DS_PLANNING ? &job->plan.pages : NULL};
}

static bool finish(printing *p, bool ok, ds_error *err)
{
    ds_page_context_free(&p->printer);
    return ds_tiler_end(&p->tiler, ok, err) ? ok : false;
}

bool ds_document_print_by(struct ds_job *job,
                          bool (*print)(void *context, ds_page_context *printer, ds_error *err),
                          void *context, const ds_sink *sink, ds_error *err)
{
    printing p;

    start(&p, job, sink);
    /* A trial drawing may follow the drawing that filled the plan. */
    if (job->plan.labels > 0) {
        p.printer.plan = NULL;
        p.printer.report = NULL;
    }
    return finish(&p, print(context, &p.printer, err), err);
}

static bool meet_slip(const printing *p, const ds_page *page, ds_error *err)
{
    bool prints = ds_job_prints_slips(p->job);
    const char *office = ds_job_office(p->job);
    ds_diagnostic note;

    ds_error_set(&note, DS_FAULT_INPUT, "packing-slip", "slips",
                 "the page is a packing slip, and %s%s",
                 prints   ? "prints on a label"
                 : office ? "goes to "
                          : "is left out",
                 office ? office : "");
    if (prints) {
        ds_error_extend_hint(&note, NULL, "leave slips out");
        ds_error_suggest(&note, "skip");
    }
    note.level = DS_NOTE;
    note.place.page = page->number;
    ds_tell(p->printer.report, &note);
    if (p->printer.plan && !DS_APPEND(&p->job->plan.slips, page->number))
        return ds_fail_memory(err);
    return prints ||
           ds_page_plan_add_dropped(p->printer.plan, page->number, ds_bitmap_box(&page->fine),
                                    p->printer.stock->pitch, "packing-slip", err);
}

static bool take_page(void *context, ds_page *page, ds_error *err)
{
    printing *p = context;

    if (!p->counts_copies)
        page->copies = 1;
    if (!ds_page_survey(&p->printer, page, err))
        return false;

    bool is_slip = p->looks_for_slips && ds_page_is_slip(&p->slips, &p->printer, page);
    if (is_slip && !meet_slip(p, page, err))
        return false;
    return (is_slip && !ds_job_prints_slips(p->job)) || ds_page_print(&p->printer, page, err);
}

static bool read_pages(printing *p, const ds_ranges *wanted, ds_error *err)
{
    const ds_request *request = &p->job->request;
    ds_page_source source = {.file = request->input->file,
                             .stock = p->printer.stock,
                             .wanted = wanted,
                             .cleans = p->job->settings.page.repair,
                             .scratch_folder = request->scratch_folder,
                             .cancel = request->cancel,
                             .report = p->printer.report,
                             .take = take_page,
                             .context = p};
    ds_page_words words = {source.file, source.scratch_folder, ds_ranges_last(wanted)};

    rewind(source.file);
    p->printer.words = &words;

    bool ok = p->job->content.read_pages(&source, err);
    p->printer.words = NULL;
    ds_page_words_free(&words);
    if (!ds_receipt_end(&p->printer.receipt, ok, p->printer.sink, err) || !ok)
        return false;
    if (ds_cancelled(request->cancel))
        return ds_fail_cancelled(err);
    return true;
}

static bool fail_without_pages(const ds_ranges *wanted, ds_error *err)
{
    if (wanted->count > 0 || wanted->parity)
        return ds_fail_option(err, "empty-range", "page-ranges",
                              "none of the pages asked for is in the document; check page-ranges");
    return ds_fail(err, "empty-job", "the document has no pages; make it again");
}

bool ds_document_draw(struct ds_job *job, const ds_sink *sink, ds_error *err)
{
    printing p;

    start(&p, job, sink);
    /* A client that asks for copies writes them into the raster too. */
    p.counts_copies = job->settings.copies == 1;
    /* Printing them as any other page needs no word of them. */
    p.looks_for_slips = job->stage == DS_PLANNING || !ds_job_prints_slips(job);
    if (job->settings.barcode)
        ds_warn_option(p.printer.report, "barcode-unused", "barcode",
                       "barcode= is for labels made from text, so this document prints without it");

    bool ok = read_pages(&p, &job->settings.pages, err);
    if (ok && p.printer.pages == 0)
        ok = fail_without_pages(&job->settings.pages, err);
    return finish(&p, ok, err);
}

bool ds_document_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err)
{
    const ds_page_plan *plan = &job->plan.pages;
    int each = ds_document_pieces_a_label(job);
    bool ok = true;
    printing p;

    start(&p, job, sink);
    for (int i = (number - 1) * each; ok && i < ds_min(number * each, plan->pieces.count); i++) {
        const ds_planned_piece *piece = &plan->pieces.items[i];
        ds_ranges page = ds_ranges_only(piece->page);

        page.ranges[0].last += piece->more_pages;
        p.printer.only_piece = piece->piece;
        p.printer.grid = piece->grid < 0 ? (ds_label_grid){0} : plan->grids.items[piece->grid];
        ok = read_pages(&p, &page, err);
    }
    return finish(&p, ok, err);
}
