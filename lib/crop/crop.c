#include "crop/crop.h"

#include "crop/advice.h"
#include "crop/boxes.h"
#include "crop/choose.h"
#include "crop/dropped.h"
#include "crop/evidence.h"
#include "crop/guides.h"
#include "crop/header.h"
#include "crop/receipts.h"
#include "crop/repeats.h"
#include "page/place.h"

static void crop_grid(ds_page_context *ctx, const ds_bitmap *fine, ds_boxes *pieces)
{
    if (!ds_label_grid_holds(&ctx->grid, fine, &ctx->found))
        ds_label_grid_make(&ctx->grid, fine, &ctx->found, ctx->settings->crop_columns,
                           ctx->settings->crop_rows);
    ds_label_grid_cells(&ctx->grid, fine, pieces);
}

/* The last sheet of a run may have too few labels to show its grid, and is cut as the one before,
 * if that leaves a symbol in each label. */
static void cut_as_before(const ds_page_context *ctx, const ds_bitmap *fine, const ds_ink_map *map,
                          ds_boxes *cells)
{
    if (ds_label_grid_holds(&ctx->grid, fine, &ctx->found))
        ds_label_grid_cells(&ctx->grid, fine, cells);
    for (int i = 0; i < cells->count; i++) {
        cells->items[i] = ds_page_to_dots(cells->items[i]);
        if (map->symbols.count > 0 && ds_map_part(map, cells->items[i]).symbols == 0)
            cells->count = 0;
    }
}

static bool choose_labels(ds_page_context *ctx, const ds_bitmap *fine, ds_ink_map *map,
                          ds_boxes *labels)
{
    g_auto(ds_boxes) cut_lines = {0};
    g_auto(ds_boxes) cells = {0};
    ds_label_grid grid = {0};

    if (!ds_guides_exclude(map, &cut_lines) || !ds_choose_labels(map, &cut_lines, labels, &grid))
        return false;
    if (grid.columns > 0 && labels->count >= DS_FEWEST_CELLS_OF_A_SHEET) {
        ctx->grid = grid;
        return true;
    }
    cut_as_before(ctx, fine, map, &cells);
    if (cells.count >= labels->count)
        ds_boxes_swap(labels, &cells);
    return true;
}

/* Any page for a tape is one label, as is one no wider than the stock, however long. So is one of a
 * label's width, unless the stock is for much smaller ones. */
static bool is_one_label(const ds_stock *stock, ds_box page)
{
    const int widest = DS_GRAIN * ds_dots_nearest(DS_WIDEST_LABEL_MM * 1000, stock->pitch);
    double scale = ds_place_best_scale(stock, page);

    return stock->is_tape || scale >= DS_GOOD_SCALE ||
           DS_GOOD_SCALE * ds_box_shorter(page) <= DS_GRAIN * stock->paper_dots ||
           (ds_box_shorter(page) <= widest && (scale >= 0.6 || stock->length_dots == 0));
}

/* A label that is all the ink keeps its place on the page. */
static bool take_labels(const ds_bitmap *fine, const ds_boxes *labels, ds_boxes *pieces)
{
    ds_box ink = ds_bitmap_ink(fine, ds_bitmap_box(fine));

    for (int i = 0; i < labels->count; i++) {
        ds_box piece = ds_bitmap_ink(fine, ds_page_to_pixels(labels->items[i]));

        if (!DS_APPEND(pieces, ds_box_area(piece) < ds_box_area(ink) ? piece : ds_bitmap_box(fine)))
            return false;
    }
    return true;
}

static bool holds_all(const ds_ink_map *map, ds_box label)
{
    return ds_box_area(label) >= ds_box_area(ds_bitmap_ink(&map->ink, ds_bitmap_box(&map->ink)));
}

/* The pages of one receipt get the same width, and no margins between them. */
static bool take_receipt(ds_page_context *ctx, const ds_page *page, const ds_ink_map *map,
                         bool has_header, ds_box *piece)
{
    if (!ds_receipt_look(&ctx->receipt, map, page->number, has_header))
        return false;
    if (ctx->receipt.continues) {
        ds_box first = ds_page_to_pixels(ctx->receipt.ink);

        piece->top = ds_bitmap_ink(&page->fine, *piece).top;
        piece->left = ds_min(piece->left, first.left);
        piece->right = ds_min(page->fine.width, ds_max(piece->right, first.right));
    }
    return true;
}

static bool crop_auto(ds_page_context *ctx, const ds_page *page, ds_boxes *pieces,
                      const ds_report *report, ds_error *err)
{
    const ds_bitmap *fine = &page->fine;
    ds_box body = ds_between_header_and_footer(fine, ctx->stock->pitch);
    bool has_header = ds_box_height(body) < fine->height;
    bool is_one = ctx->is_one_label = is_one_label(ctx->stock, ds_bitmap_box(fine)) ||
                                      (has_header && ds_box_empty(ds_bitmap_ink(fine, body)));
    bool may_be_receipt = ctx->stock->length_dots == 0 && ctx->turns == 0 &&
                          !page->is_picture_file && !ctx->stock->is_tape;
    g_auto(ds_boxes) labels = {0};
    g_auto(ds_ink_map) map = {0};

    if (is_one && !has_header && !may_be_receipt)
        return true;
    if (!ds_ink_map_make(&map, fine, &ctx->found, ctx->stock, err))
        return false;
    if (map.marks.count == 0)
        return true;
    for (ds_mark *mark = map.marks.items; mark < map.marks.items + map.marks.count; mark++)
        if (!ds_box_holds_middle(ds_page_to_dots(body), mark->box))
            ds_map_exclude(&map, mark, DS_HEADER_OR_FOOTER);

    bool ok = is_one ? DS_APPEND(&labels, ds_page_to_dots(body)) && DS_APPEND(pieces, body)
                     : choose_labels(ctx, fine, &map, &labels) &&
                           ds_dropped_keep_forms(&map, ctx->words, page->number, &labels) &&
                           take_labels(fine, &labels, pieces);
    if (ok && labels.count == 1 && holds_all(&map, labels.items[0]))
        ok = may_be_receipt ? take_receipt(ctx, page, &map, has_header, pieces->items)
                            : is_one || ds_crop_advise(&map, fine, &ctx->found, report);
    if (!ok)
        return ds_fail_memory(err);
    return ds_dropped_report(&map, &labels, page->number, ctx->plan, report, err);
}

bool ds_crop(ds_page_context *ctx, const ds_page *page, ds_boxes *pieces, const ds_report *report,
             ds_error *err)
{
    ds_crop_kind kind = ctx->settings->crop;

    ctx->is_one_label = false;
    ctx->receipt.lies_across = ctx->receipt.continues = ctx->receipt.runs_on = false;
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
