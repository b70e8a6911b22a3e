/* Digits that are left in place run into the guards of a resized EAN/UPC, and digits that are
 * moved one by one run into each other. Stretched with the bars, they look right. */
#include "repair/retail_digits.h"

#include <math.h>

#include "base/blobs.h"
#include "base/cleanup.h"
#include "symbol/ean.h"

/* In modules: how far beside and beyond the bars the digits may reach, and where they start. */
enum { BESIDE = 14, BEYOND = 16, STARTS_WITHIN = 6 };

/* In modules, of a character beside the bars. */
enum { WIDEST_GAP = 8, WIDEST_CHARACTER = 9 };

/* +1 if the digits are at higher y than the bars. */
static int downwards(const ds_found *found)
{
    int turns = ds_found_turns(found);

    return turns == 1 || turns == 2 ? -1 : 1;
}

/* So many rows that follow the bars in a direction. */
static ds_box rows_beyond(ds_box bars, int direction, int rows)
{
    if (direction > 0)
        return (ds_box){bars.left, bars.bottom, bars.right, bars.bottom + rows};
    return (ds_box){bars.left, bars.top - rows, bars.right, bars.top};
}

static int extra_length(const ds_patch *patch, const ds_bars *bars, int element, int most)
{
    const ds_found *found = patch->found;
    int direction = downwards(found);
    double u = (found->edges[element] + found->edges[element + 1]) / 2;
    double full = ds_patch_shade(patch, u, found->line + 2);
    int y = direction > 0 ? bars->main.bottom : bars->main.top - 1;
    int length = 0;

    while (length < most &&
           ds_patch_shade(
               patch, u, patch->origin_v + (y + direction * length + 0.5) * patch->step) > full / 2)
        length++;
    return length;
}

/* Programs differ in which bars they make long, so each that could be is measured. */
static void find_guards(const ds_patch *patch, const ds_bars *bars, int module,
                        ds_retail_digits *retail)
{
    const ds_symbol *symbol = &patch->found->symbol;
    int count = ds_ean_main_elements(symbol);
    int length = BEYOND * module;

    for (int i = 0; i < count; i += 2)
        if (i < 3 || i >= count - 3)
            length = ds_min(length, extra_length(patch, bars, i, length));
    if (length < 2)
        return;
    retail->guards = rows_beyond(bars->main, downwards(patch->found), length);
    for (int i = 0; i < count; i += 2)
        retail->is_long[i] =
            ds_ean_is_long_bar(symbol, i) && extra_length(patch, bars, i, length) >= length - 1;
}

/* A guard, or a run of guards, in the page's pixels. */
static ds_box guard_pixels(const ds_patch *patch, const ds_retail_digits *retail, int element)
{
    const double *edges = patch->found->edges + element;
    double margin = patch->found->module * 0.4;

    return (ds_box){ds_round(fmin(edges[0], edges[1]) - margin),
                    (int)floor(patch->origin_v + (retail->guards.top - 1) * patch->step),
                    ds_round(fmax(edges[0], edges[1]) + margin),
                    (int)ceil(patch->origin_v + (retail->guards.bottom + 1) * patch->step)};
}

/* The columns just outside the left (0) or right (1) of a box that all have ink, or all have
 * none. */
static ds_box run_beside(const ds_bitmap *ink, ds_box box, int side, bool inked)
{
    int x = side ? box.right : box.left - 1;

    while (x >= 0 && x < ink->width &&
           (ds_bitmap_count(ink, (ds_box){x, box.top, x + 1, box.bottom}) > 0) == inked)
        x += side ? 1 : -1;
    return side ? (ds_box){box.right, box.top, x, box.bottom}
                : (ds_box){x + 1, box.top, box.left, box.bottom};
}

/* The < or > that marks a quiet zone: open towards the bars, and pointed away from them. */
static bool is_quiet_mark(const ds_bitmap *ink, ds_box box, int side)
{
    int width = ds_box_width(box) / 4 + 1;
    int height = ds_box_height(box) / 5 + 1;
    int tip = side ? box.right - width : box.left;
    int mouth = side ? box.left : box.right - width;

    return !ds_bitmap_count(ink, ds_box_at(tip, box.top, width, height)) &&
           !ds_bitmap_count(ink, ds_box_at(tip, box.bottom - height, width, height)) &&
           !ds_bitmap_count(ink, ds_box_at(mouth, (box.top + box.bottom) / 2, width, 1));
}

static bool has_digit_beside(const ds_found *found, int side)
{
    ds_symbology symbology = found->symbol.symbology;

    return symbology == DS_UPCA || symbology == DS_UPCE ||
           (symbology != DS_EAN8 && side == found->reversed);
}

/* The symbol's own character on one side of its other digits, if any. The rest is a neighbour's. */
static ds_box character_beside(const ds_bitmap *ink, ds_box digits, int side, bool digit_is_due,
                               int module)
{
    ds_box gap = run_beside(ink, digits, side, false);
    ds_box box = ds_bitmap_ink(ink, run_beside(ink, gap, side, true));

    if (ds_box_empty(box) || ds_box_width(gap) > WIDEST_GAP * module ||
        ds_box_width(box) > WIDEST_CHARACTER * module ||
        !(digit_is_due || is_quiet_mark(ink, box, side)))
        return (ds_box){0};
    return box;
}

/* Adds to `own` the ink that starts close beyond the main or add-on bars and lies wholly within
 * reach. */
static bool claim_digits(const ds_patch *patch, ds_box bars, bool addon, int module, ds_bitmap *own,
                         ds_error *err)
{
    const ds_bitmap *solid = &patch->canvas->solid;
    int direction = addon ? -downwards(patch->found) : downwards(patch->found);
    ds_box band = ds_box_grown(rows_beyond(bars, direction, BEYOND * module), BESIDE * module, 0);
    int width = ds_box_width(band);
    int height = ds_box_height(band);
    int near = STARTS_WITHIN * module;
    g_auto(ds_bitmap) mine = {0};
    g_auto(ds_bitmap) far = {0};
    bool ok =
        ds_bitmap_crop(&mine, solid, band, err) &&
        ds_blobs_erase(&mine, ds_box_at(0, direction > 0 ? height - 1 : 0, width, 1), err) &&
        ds_blobs_erase(&mine, ds_box_at(0, 0, 1, height), err) &&
        ds_blobs_erase(&mine, ds_box_at(width - 1, 0, 1, height), err) &&
        ds_bitmap_crop(&far, &mine, ds_bitmap_box(&mine), err) &&
        ds_blobs_erase(&far, ds_box_at(0, direction > 0 ? 0 : height - near, width, near), err);

    /* Blur may break a piece off a digit, so all within the digits' rows goes with them. */
    for (size_t i = 0; ok && i < mine.stride * (size_t)height; i++)
        far.bits[i] ^= mine.bits[i];

    ds_box under = ds_box_at(BESIDE * module, 0, ds_box_width(bars), height);
    ds_box rows = ok ? ds_bitmap_ink(&far, under) : (ds_box){0};
    ds_box digits = {under.left, rows.top, under.right, rows.bottom};
    for (int side = 0; side < 2 && !ds_box_empty(rows); side++) {
        digits = ds_box_around(digits, run_beside(&mine, digits, side, true));

        ds_box box = character_beside(&far, digits, side,
                                      !addon && has_digit_beside(patch->found, side), module);
        /* It may be taller than the others, or in pieces. */
        box = (ds_box){box.left, digits.top, box.right, digits.bottom};
        box = ds_box_around(box, ds_bitmap_ink(&far, (ds_box){box.left, 0, box.right, height}));
        ds_bitmap_stamp_part(own, band.left + box.left, band.top + box.top, &mine, box);
    }
    if (ok)
        ds_bitmap_stamp_part(own, band.left + digits.left, band.top + digits.top, &mine, digits);
    return ok;
}

/* Takes the claimed dots of a row off the canvas, and keeps only the pixels at or next to one. */
static void lift_row(const ds_patch *patch, const ds_bitmap *own, const ds_bitmap *near, int y,
                     ds_retail_digits *retail)
{
    const ds_box *box = &retail->box;
    const uint8_t *row = ds_bitmap_row(near, y - box->top);

    for (int x = 0; (x = ds_row_find(row, x, near->width, false)) < near->width;) {
        int end = ds_row_find(row, x, near->width, true);
        ds_box pixels = {ds_round(patch->origin_u + (box->left + x) * patch->step),
                         ds_round(patch->origin_v + y * patch->step),
                         ds_round(patch->origin_u + (box->left + end) * patch->step),
                         ds_round(patch->origin_v + (y + 1) * patch->step)};

        ds_bitmap_fill(&retail->pixels,
                       ds_box_moved(pixels, -retail->source.left, -retail->source.top), false);
        x = end;
    }
    if (y < 0 || y >= own->height)
        return;
    row = ds_bitmap_row(own, y);
    for (int x = 0; (x = ds_row_find(row, x, own->width, true)) < own->width;) {
        int end = ds_row_find(row, x, own->width, false);

        ds_patch_fill(patch, (ds_box){x, y, end, y + 1}, false);
        x = end;
    }
}

/* Copies the page's pixels under the claimed dots, and takes those dots off the canvas. */
static bool lift_digits(const ds_patch *patch, const ds_bitmap *own, ds_retail_digits *retail,
                        ds_error *err)
{
    const ds_view *view = &patch->found->view;
    ds_box dots = ds_box_grown(ds_bitmap_ink(own, ds_bitmap_box(own)), 1, 1);
    ds_box *source = &retail->source;
    g_auto(ds_bitmap) near = {0};

    *source = (ds_box){(int)floor(patch->origin_u + dots.left * patch->step),
                       (int)floor(patch->origin_v + dots.top * patch->step),
                       (int)ceil(patch->origin_u + dots.right * patch->step),
                       (int)ceil(patch->origin_v + dots.bottom * patch->step)};
    if (!ds_bitmap_crop(&retail->pixels, view->ink, ds_view_box(view, *source), err) ||
        (view->vertical && !ds_bitmap_transpose(&retail->pixels, err)) ||
        !ds_bitmap_create(&near, ds_box_width(dots), ds_box_height(dots), err))
        return false;
    retail->box = dots;
    for (int i = 0; i < 9; i++)
        ds_bitmap_stamp_part(&near, i % 3 - 1, i / 3 - 1, own, dots);
    for (int y = dots.top; y < dots.bottom; y++)
        lift_row(patch, own, &near, y, retail);
    return true;
}

static void erase_from_pixels(const ds_patch *patch, const ds_bars *bars, ds_retail_digits *retail)
{
    const ds_box bodies[] = {bars->main, bars->addon};

    for (int i = 0; i < DS_MOST_RETAIL_ELEMENTS; i++)
        if (retail->is_long[i])
            ds_bitmap_fill(&retail->pixels,
                           ds_box_moved(guard_pixels(patch, retail, i), -retail->source.left,
                                        -retail->source.top),
                           false);
    for (int i = 0; i < DS_COUNT(bodies) && !ds_box_empty(bodies[i]); i++) {
        ds_box pixels = {(int)(patch->origin_u + (bodies[i].left - 1) * patch->step),
                         (int)(patch->origin_v + (bodies[i].top - 0.5) * patch->step),
                         (int)(patch->origin_u + (bodies[i].right + 1) * patch->step),
                         (int)(patch->origin_v + (bodies[i].bottom + 0.5) * patch->step)};

        ds_bitmap_fill(&retail->pixels,
                       ds_box_moved(pixels, -retail->source.left, -retail->source.top), false);
    }
}

bool ds_retail_digits_lift(const ds_patch *patch, const ds_bars *bars, ds_retail_digits *retail,
                           ds_error *err)
{
    const ds_bitmap *solid = &patch->canvas->solid;
    int module = (int)ceil(patch->found->module / patch->step - 0.3);
    g_auto(ds_bitmap) own = {0};

    find_guards(patch, bars, module, retail);
    for (int i = 0; i < DS_MOST_RETAIL_ELEMENTS; i++)
        if (retail->is_long[i])
            ds_patch_fill(patch, ds_patch_box(patch, guard_pixels(patch, retail, i)), false);
    ds_patch_erase(patch, bars->main);
    if (!ds_box_empty(bars->addon))
        ds_patch_erase(patch, bars->addon);
    if (!ds_bitmap_create(&own, solid->width, solid->height, err))
        return false;

    bool ok =
        claim_digits(patch, bars->main, false, module, &own, err) &&
        (ds_box_empty(bars->addon) || claim_digits(patch, bars->addon, true, module, &own, err));
    if (ok && !ds_box_empty(ds_bitmap_ink(&own, ds_bitmap_box(&own)))) {
        ok = lift_digits(patch, &own, retail, err);
        erase_from_pixels(patch, bars, retail);
    }
    retail->box = ds_box_around(ds_box_grown(retail->box, -1, -1), retail->guards);
    return ok;
}

bool ds_retail_digits_put(const ds_patch *patch, const ds_bars *bars,
                          const ds_retail_digits *retail, ds_error *err)
{
    int last_bar = patch->found->symbol.element_count - 1;
    /* Between the middles of the outer bars, which ink spread does not move. */
    double old_left = (bars->old_edges[0] + bars->old_edges[1]) / 2;
    double new_left = (bars->new_edges[0] + bars->new_edges[1]) / 2.0;
    double step = ((bars->old_edges[last_bar] + bars->old_edges[last_bar + 1]) / 2 - old_left) /
                  ((bars->new_edges[last_bar] + bars->new_edges[last_bar + 1]) / 2.0 - new_left);
    g_auto(ds_bitmap) dots = {0};

    if (!retail->pixels.bits)
        return true;

    int x = (int)floor(new_left + (retail->source.left - old_left) / step);
    int y = (int)floor(ds_patch_y(patch, retail->source.top));
    ds_sampling s = {.left = old_left + (x - new_left) * step - retail->source.left,
                     .top = patch->origin_v + y * patch->step - retail->source.top,
                     .step_x = step,
                     .step_y = patch->step,
                     .width = (int)(retail->pixels.width / step) + 2,
                     .height = (int)(retail->pixels.height / patch->step) + 2};
    bool ok = ds_reduce(&retail->pixels, &s, DS_HALFTONE_THRESHOLD, &dots, NULL, err);

    ds_bitmap_stamp(&patch->canvas->dots, x, y, &dots);
    ds_bitmap_stamp(&patch->canvas->solid, x, y, &dots);
    return ok;
}
