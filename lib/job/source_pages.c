#include "image/picture.h"
#include "job/gang.h"
#include "job/sources.h"
#include "page/document.h"
#include "page/picture.h"
#include "page/print.h"
#include "page/raster.h"

typedef bool page_reader(const ds_page_source *source, ds_error *err);

static page_reader *reader_for(const ds_input *input)
{
    if (ds_document_opens(input->head, input->head_size))
        return ds_document_read;
    if (ds_picture_opens(input->head, input->head_size))
        return ds_picture_page_read;
    return ds_raster_opens(input->head, input->head_size) ? ds_raster_read : NULL;
}

bool ds_source_is_pages(const ds_input *input)
{
    return reader_for(input) != NULL;
}

bool ds_job_is_raster(const ds_job *job)
{
    return reader_for(job->input) == ds_raster_read;
}

typedef struct {
    ds_page_printer printer;
    bool counts_copies;
} printing;

static bool take_page(void *context, ds_page *page, ds_error *err)
{
    printing *p = context;

    /* A client that asks for copies writes them into the raster too. */
    if (!p->counts_copies)
        page->copies = 1;
    return ds_page_print(&p->printer, page, err);
}

static bool print_pages(const ds_source *source, const ds_stock *stock, const ds_sink *sink,
                        ds_error *err)
{
    const ds_job *job = source->job;
    const ds_settings *settings = source->settings;
    printing p = {.printer = {.stock = stock,
                              .settings = &settings->page,
                              .symbol_settings = &settings->symbol,
                              .turns = settings->turns,
                              .sink = sink,
                              .report = job->report},
                  .counts_copies = settings->copies == 1};
    ds_page_source pages = {.file = job->input->file,
                            .stock = stock,
                            .wanted = &settings->pages,
                            .scratch_folder = job->scratch_folder,
                            .cancelled = job->cancelled,
                            .take = take_page,
                            .context = &p};
    bool ok = reader_for(job->input)(&pages, err);
    ds_page_printer_free(&p.printer);
    if (!ok || p.printer.pages > 0 || ds_page_source_cancelled(&pages))
        return ok;
    if (settings->pages.count > 0 || settings->pages.parity)
        return ds_fail(err, "none of the pages asked for is in the document; check page-ranges");
    return ds_fail(err, "the document has no pages; make it again");
}

bool ds_source_pages(const ds_source *source, ds_error *err)
{
    const ds_stock *stock = source->stock;
    int count = source->settings->number_up;

    if (!reader_for(source->job->input))
        return ds_fail(err, "the file is no PDF, PostScript, picture or raster; leave input= off");
    if (source->settings->barcode)
        ds_warn(source->job->report,
                "barcode= is for labels made from text, so this document prints without it");
    if (count <= 1)
        return print_pages(source, stock, source->sink, err);

    /* The longer side gets the more cells. */
    int fewer = count >= 16 ? 4 : count >= 9 ? 3 : count >= 4 ? 2 : 1;
    int columns = stock->width_dots > stock->length_dots ? count / fewer : fewer;
    int rows = stock->length_dots ? count / columns : 1;
    ds_stock cell = {.pitch = stock->pitch,
                     .width_dots = stock->width_dots / columns,
                     .paper_dots = stock->width_dots / columns,
                     .length_dots = stock->length_dots / rows,
                     .continuous = stock->length_dots == 0};
    ds_gang gang = {.next = source->sink,
                    .columns = columns,
                    .rows = rows,
                    .step_x = cell.width_dots,
                    .step_y = cell.length_dots,
                    .width = stock->width_dots,
                    .height = stock->length_dots};
    bool ok = print_pages(source, &cell, &(ds_sink){ds_gang_take, &gang}, err);

    return ds_gang_end(&gang, ok, err) && ok;
}
