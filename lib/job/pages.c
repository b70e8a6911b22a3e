#include "job/pages.h"

#include <stdlib.h>

#include "crop/crop.h"
#include "image/screen.h"
#include "page/scanned.h"
#include "repair/piece.h"
#include "scan/find.h"

/* Bars are rarely under 2 mm high, so each symbol gets several tries. */
enum { SCAN_STEP_UM = 750 };

typedef struct {
    const ds_report *report;
    int number;
} page_report;

static void report_with_page(void *context, const ds_diagnostic *diagnostic)
{
    const page_report *page = context;
    ds_diagnostic placed = *diagnostic;

    placed.place.page = page->number;
    ds_tell(page->report, &placed);
}

/* Grey paper hides symbols, and only its symbols tell that white paper lies askew. */
static bool find_symbols(ds_page_context *ctx, ds_page *page, const ds_report *report,
                         ds_error *err)
{
    ds_pitch pitch = ctx->stock->pitch;
    int step = DS_GRAIN * ds_dots_nearest(SCAN_STEP_UM, pitch);
    bool may_clean = ctx->settings->repair && !page->is_picture_file;
    bool is_grey = may_clean && ds_page_has_grey_paper(page, pitch);
    bool changed = false;

    if (is_grey && !ds_page_clean(page, pitch, false, &changed, report, err))
        return false;
    if (!ds_find_symbols(&page->fine, DS_GRAIN, step, &ctx->found, err))
        return false;
    if (!may_clean || changed || !ds_page_lies_askew(&ctx->found))
        return true;
    if (!ds_page_clean(page, pitch, true, &changed, report, err))
        return false;
    return changed ? ds_find_symbols(&page->fine, DS_GRAIN, step, &ctx->found, err) : true;
}

bool ds_page_survey(ds_page_context *ctx, ds_page *page, ds_error *err)
{
    ds_report with_page = {report_with_page, &(page_report){ctx->report, page->number}};

    ctx->pages++;
    if (!find_symbols(ctx, page, ctx->report ? &with_page : NULL, err))
        return ds_fail_on_page(err, page->number);
    return true;
}

bool ds_page_print(ds_page_context *ctx, const ds_page *page, ds_error *err)
{
    ds_report with_page = {report_with_page, &(page_report){ctx->report, page->number}};
    const ds_report *report = ctx->report ? &with_page : NULL;
    ds_label_grid grid_before = ctx->grid;
    g_auto(ds_boxes) pieces = {0};
    bool ok = ds_crop(ctx, page, &pieces, report, err);

    for (int i = 0; ok && i < pieces.count; i++)
        if (!ctx->only_piece || ctx->only_piece == i + 1)
            ok = ds_piece_print(ctx, page, &(ds_page_piece){pieces.items[i], i + 1, &grid_before},
                                report, err);
    if (!ok)
        return ds_fail_on_page(err, page->number);
    return true;
}

void ds_page_context_free(ds_page_context *ctx)
{
    ds_found_list_free(&ctx->found);
}
