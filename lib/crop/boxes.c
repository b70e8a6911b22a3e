#include "crop/boxes.h"

static bool has_own(const ds_page_settings *settings, int page)
{
    for (int i = 0; i < settings->crop_box_count; i++)
        if (settings->crop_boxes[i].page == page)
            return true;
    return false;
}

bool ds_crop_has_boxes(const ds_page_settings *settings, int page)
{
    return has_own(settings, page) || has_own(settings, 0);
}

static ds_box in_pixels(const ds_crop_box *box, ds_pitch pitch)
{
    int at[4];

    for (int i = 0; i < 4; i++)
        at[i] = DS_GRAIN * ds_length_dots(box->at[i], pitch);
    return ds_box_at(at[0], at[1], at[2], at[3]);
}

/* Plans the ink in `within` that the pieces from `next` on leave out. */
static bool plan_the_rest(const ds_page_context *ctx, const ds_page *page, const ds_boxes *pieces,
                          int next, ds_box within, ds_error *err)
{
    ds_box ink = ds_box_empty(within) ? within : ds_bitmap_ink(&page->fine, within);

    if (ds_box_empty(ink))
        return true;
    while (next < pieces->count && !ds_box_overlaps(pieces->items[next], ink))
        next++;
    if (next == pieces->count)
        return ds_page_plan_add_dropped(ctx->plan, page->number, ink, ctx->stock->pitch,
                                        "not-label", err);

    ds_box kept = ds_box_common(pieces->items[next], ink);
    const ds_box around[] = {{ink.left, ink.top, ink.right, kept.top},
                             {ink.left, kept.top, kept.left, kept.bottom},
                             {kept.right, kept.top, ink.right, kept.bottom},
                             {ink.left, kept.bottom, ink.right, ink.bottom}};
    for (int i = 0; i < DS_COUNT(around); i++)
        if (!plan_the_rest(ctx, page, pieces, next + 1, around[i], err))
            return false;
    return true;
}

/* Empty boxes are skipped, as the last sheet of a run has some, but one is kept if all are. */
bool ds_crop_boxes(const ds_page_context *ctx, const ds_page *page, ds_boxes *pieces, ds_error *err)
{
    const ds_page_settings *settings = ctx->settings;
    const ds_bitmap *fine = &page->fine;
    ds_pitch pitch = ctx->stock->pitch;
    int owner = has_own(settings, page->number) ? page->number : 0;
    ds_box last = {0};

    for (int i = 0; i < settings->crop_box_count; i++) {
        const ds_crop_box *box = &settings->crop_boxes[i];

        if (box->page != owner || box->at[2].unit == DS_LENGTH_UNSET)
            continue;
        last = ds_box_common(in_pixels(box, pitch), ds_bitmap_box(fine));
        if (ds_box_empty(last))
            return ds_fail_option(
                err, "crop-outside", "crop", "crop= lies outside the page, which is %.0f x %.0f mm",
                ds_mm(fine->width, DS_GRAIN * pitch), ds_mm(fine->height, DS_GRAIN * pitch));
        if (!ds_box_empty(ds_bitmap_ink(fine, last)) && !DS_APPEND(pieces, last))
            return ds_fail_memory(err);
    }
    if (pieces->count == 0 && !ds_box_empty(last) && !DS_APPEND(pieces, last))
        return ds_fail_memory(err);
    return !ctx->plan || plan_the_rest(ctx, page, pieces, 0, ds_bitmap_box(fine), err);
}
