#include "crop/crop.h"

#include <stdlib.h>

#include "crop/advice.h"
#include "crop/boxes.h"
#include "crop/choose.h"
#include "crop/decorations.h"
#include "crop/dropped.h"
#include "crop/evidence.h"
#include "image/screen.h"
#include "page/place.h"

/* A short receipt's last line may pass for a footer, but has no such white above it. */
#define WHITE_ABOVE_A_RECEIPTS_FOOTER_MM 20.0

enum { FEWEST_CELLS_TO_KEEP = 6 };

static void crop_grid(ds_page_context *ctx, const ds_bitmap *fine, ds_boxes *pieces)
{
    if (!ds_label_grid_holds(&ctx->grid, fine, &ctx->found))
        ds_label_grid_make(&ctx->grid, fine, &ctx->found, ctx->settings->crop_columns,
                           ctx->settings->crop_rows);
    ds_label_grid_cells(&ctx->grid, fine, pieces);
}

/* The last sheet of a run may have too few labels to show its grid. */
static bool choose_labels(ds_page_context *ctx, const ds_bitmap *fine, ds_ink_map *map,
                          ds_label_choice *choice)
{
    g_auto(ds_guides) guides = {0};
    g_auto(ds_boxes) earlier = {0};

    if (ds_label_grid_holds(&ctx->grid, fine, &ctx->found))
        ds_label_grid_cells(&ctx->grid, fine, &earlier);
    for (int i = 0; i < earlier.count; i++)
        earlier.items[i] = ds_page_to_dots(earlier.items[i]);
    ds_exclude_header(map, 0);

    bool ok = ds_guides_find(map, &guides) && ds_exclude_crop_marks(map) &&
              ds_choose_labels(map, &guides, &earlier, choice);
    if (ok && choice->grid.columns * choice->grid.rows >= FEWEST_CELLS_TO_KEEP &&
        earlier.count == 0)
        ctx->grid = choice->grid;
    return ok;
}

static bool keep_all_but_header(ds_ink_map *map, ds_label_choice *choice)
{
    ds_exclude_header(map, WHITE_ABOVE_A_RECEIPTS_FOOTER_MM);
    return DS_APPEND(&choice->labels, ds_bitmap_ink(&map->ink, ds_bitmap_box(&map->ink)));
}

static bool is_one_label(const ds_stock *stock, const ds_bitmap *fine)
{
    const int widest = DS_GRAIN * ds_dots_nearest(DS_WIDEST_LABEL_MM * 1000, stock->pitch);
    ds_box page = ds_bitmap_box(fine);
    double scale = ds_place_best_scale(stock, page);

    /* A page no wider than the stock is one label, however long. */
    return scale >= DS_GOOD_SCALE ||
           DS_GOOD_SCALE * ds_box_shorter(page) <= DS_GRAIN * stock->paper_dots ||
           (ds_box_shorter(page) <= widest && (scale >= 0.6 || stock->length_dots == 0));
}

/* Leaves no pieces if the label is all the ink, so that it keeps its place on the page. */
static bool take_labels(const ds_page_context *ctx, const ds_page *page, const ds_ink_map *map,
                        const ds_boxes *labels, ds_boxes *pieces, const ds_report *report,
                        ds_error *err)
{
    ds_box ink = ds_bitmap_ink(&page->fine, ds_bitmap_box(&page->fine));

    for (int i = 0; i < labels->count; i++) {
        ds_box piece = ds_bitmap_ink(&page->fine, ds_page_to_pixels(labels->items[i]));

        if (ds_box_area(piece) < ds_box_area(ink) && !DS_APPEND(pieces, piece))
            return ds_fail_memory(err);
    }
    if (pieces->count == 0)
        return true;
    return ds_dropped_report(map, labels, page->number, ctx->plan, report, err);
}

static bool crop_auto(ds_page_context *ctx, const ds_page *page, ds_boxes *pieces,
                      const ds_report *report, ds_error *err)
{
    bool is_one = is_one_label(ctx->stock, &page->fine);
    ds_label_choice choice = {0};
    g_auto(ds_ink_map) map = {0};

    /* On a label of the page's size, a header costs neither size nor paper. */
    if (is_one && !ctx->stock->continuous)
        return true;

    bool ok = ds_ink_map_make(&map, &page->fine, &ctx->found, ctx->stock, err);
    if (ok && map.marks.count > 0) {
        bool has_memory = is_one ? keep_all_but_header(&map, &choice)
                                 : choose_labels(ctx, &page->fine, &map, &choice);

        if (has_memory && !is_one && choice.labels.count == 1)
            has_memory =
                ds_crop_advise(&map, choice.labels.items[0], &page->fine, &ctx->found, report);
        ok = has_memory ? take_labels(ctx, page, &map, &choice.labels, pieces, report, err)
                        : ds_fail_memory(err);
    }
    free(choice.labels.items);
    return ok;
}

bool ds_crop(ds_page_context *ctx, const ds_page *page, ds_boxes *pieces, const ds_report *report,
             ds_error *err)
{
    ds_crop_kind kind = ctx->settings->crop;

    if (kind == DS_CROP_BOX && !ds_crop_has_boxes(ctx->settings, page->number))
        kind = DS_CROP_AUTO;
    if (kind == DS_CROP_BOX && !ds_crop_boxes(ctx, page, pieces, err))
        return false;
    if (kind == DS_CROP_GRID)
        crop_grid(ctx, &page->fine, pieces);
    if (kind == DS_CROP_AUTO && !crop_auto(ctx, page, pieces, report, err))
        return false;
    if (pieces->count > 1)
        ds_note(report, "page-split", "%d labels", pieces->count);
    if (pieces->count == 0 && kind != DS_CROP_BOX && !DS_APPEND(pieces, ds_bitmap_box(&page->fine)))
        return ds_fail_memory(err);
    return true;
}
