#include "repair/patch.h"

#include <math.h>

/* The shade around a black line one pixel thick is a quarter. */
#define FAINTEST_LINE 0.22

ds_box ds_patch_box(const ds_patch *patch, ds_box pixels)
{
    /* The dots whose centres it covers. */
    return (ds_box){(int)ceil(ds_patch_x(patch, pixels.left) - 0.5),
                    (int)ceil(ds_patch_y(patch, pixels.top) - 0.5),
                    (int)ceil(ds_patch_x(patch, pixels.right) - 0.5),
                    (int)ceil(ds_patch_y(patch, pixels.bottom) - 0.5)};
}

void ds_patch_fill(const ds_patch *patch, ds_box box, bool black)
{
    ds_bitmap_fill(&patch->canvas->dots, box, black);
    ds_bitmap_fill(&patch->canvas->solid, box, black);
}

double ds_patch_shade(const ds_patch *patch, double u, double v)
{
    int grain = patch->found->view.grain;

    return ds_view_shade(&patch->found->view, ds_box_at(ds_round(u - grain / 2.0),
                                                        ds_round(v - grain / 2.0), grain, grain));
}

/* The line of dots just outside one side of the box. */
static ds_box beside(ds_box box, int direction, int distance)
{
    switch (direction) {
    case 0:
        return ds_box_at(box.left - 1 - distance, box.top, 1, ds_box_height(box));
    case 1:
        return ds_box_at(box.left, box.top - 1 - distance, ds_box_width(box), 1);
    case 2:
        return ds_box_at(box.right + distance, box.top, 1, ds_box_height(box));
    default:
        return ds_box_at(box.left, box.bottom + distance, ds_box_width(box), 1);
    }
}

/* A rule beside the symbol, which unlike the edge of a bar runs on past it. */
static bool is_rule(const ds_patch *patch, ds_box line, int direction)
{
    bool across_bars = direction % 2 && ds_symbol_is_linear(&patch->found->symbol);
    int length = ds_box_width(line) * ds_box_height(line);

    if (across_bars)
        return ds_bitmap_count(&patch->canvas->solid, line) == length;
    line = ds_box_grown(line, direction % 2 ? 6 : 0, direction % 2 ? 0 : 6);
    return ds_bitmap_count(&patch->canvas->solid, line) >= length + 6;
}

static void erase_fringe(const ds_patch *patch, ds_box box, int direction, int depth)
{
    for (int distance = 0; distance < depth; distance++) {
        ds_box line = beside(box, direction, distance);
        ds_box beyond = beside(box, direction, depth);

        if (is_rule(patch, line, direction))
            return;
        if (!ds_bitmap_count(&patch->canvas->dots, line) &&
            !ds_bitmap_count(&patch->canvas->solid, line))
            continue;
        for (int y = line.top; y < line.bottom; y++)
            for (int x = line.left; x < line.right; x++)
                if (!ds_bitmap_get(&patch->canvas->solid, x + beyond.left - line.left,
                                   y + beyond.top - line.top))
                    ds_patch_fill(patch, ds_box_at(x, y, 1, 1), false);
    }
}

/* A JPEG leaves pale echoes of a symbol's edges, which would print as hairlines. */
static void erase_echoes(const ds_patch *patch, ds_box zone)
{
    const ds_bitmap *solid = &patch->canvas->solid;

    zone = ds_bitmap_ink(solid, zone);
    for (int y = zone.top; y < zone.bottom; y++) {
        const uint8_t *row = ds_bitmap_row(solid, y);

        for (int x = zone.left; (x = ds_row_find(row, x, zone.right, true)) < zone.right; x++) {
            double darkest = 0;

            for (int i = 0; i < 9 && darkest < FAINTEST_LINE; i++) {
                int column = x + (i + 1) % 3 - 1;
                int line = y + (i / 3 + 1) % 3 - 1;

                darkest = fmax(darkest,
                               ds_patch_shade(patch, patch->origin_u + (column + 0.5) * patch->step,
                                              patch->origin_v + (line + 0.5) * patch->step));
            }
            if (darkest < FAINTEST_LINE)
                ds_patch_fill(patch, ds_box_at(x, y, 1, 1), false);
        }
    }
}

void ds_patch_erase(const ds_patch *patch, ds_box box)
{
    int beside_bars = ds_clamp(ds_round(patch->found->module / patch->step / 2), 1, 3);
    int at_ends = ds_symbol_is_linear(&patch->found->symbol) ? 1 : beside_bars;

    for (int direction = 0; direction < 4; direction++) {
        if (direction % 2)
            erase_fringe(patch, box, direction, at_ends);
        else
            erase_fringe(patch, ds_box_grown(box, 0, at_ends), direction, beside_bars);
    }
    ds_patch_fill(patch, box, false);
    erase_echoes(patch,
                 ds_box_grown(box, 12 * beside_bars,
                              !ds_symbol_is_linear(&patch->found->symbol) ? 12 * beside_bars : 0));
}

void ds_patch_clear_shades(const ds_patch *patch, ds_box box)
{
    ds_bitmap_fill(&patch->canvas->dots, box, false);
    ds_bitmap_stamp_part(&patch->canvas->dots, box.left, box.top, &patch->canvas->solid, box);
}

int ds_patch_clearance(const ds_patch *patch, ds_box box, int direction, int most)
{
    const ds_bitmap *solid = &patch->canvas->solid;
    ds_box strip =
        ds_box_common(ds_box_around(beside(box, direction, 0), beside(box, direction, most)),
                      ds_bitmap_box(solid));
    ds_box ink = ds_bitmap_ink(solid, strip);
    const int to_ink[] = {box.left - ink.right, box.top - ink.bottom, ink.left - box.right,
                          ink.top - box.bottom};
    int clear = ds_box_empty(ink) ? (direction % 2 ? ds_box_height(strip) : ds_box_width(strip))
                                  : to_ink[direction];

    for (clear = ds_clamp(clear, 0, most); clear < most; clear++) {
        ds_box line = beside(box, direction, clear);

        /* A dot or two is a speck of JPEG noise, unless it starts a line. */
        int black = ds_bitmap_count(solid, line);
        if (ds_box_empty(ds_box_common(line, ds_bitmap_box(solid))) || black > 2 ||
            (black > 0 && ds_bitmap_count(solid, beside(box, direction, clear + 1)) > 0))
            break;
    }
    return clear;
}

bool ds_patch_lift_rules(const ds_patch *patch)
{
    ds_bitmap *solid = &patch->canvas->solid;
    int mm = ds_dots_nearest(1000, patch->pitch);
    ds_box old = ds_patch_box(patch, patch->found->box);
    ds_box rows = ds_box_grown(old, 0, mm);
    bool any = false;

    for (int x = 0; x < solid->width; x++) {
        ds_box column = {x, rows.top, x + 1, rows.bottom};
        ds_box near = ds_box_grown(column, 2 * mm, 0);

        if ((x >= old.left && x < old.right) ||
            ds_bitmap_count(solid, column) < ds_box_height(rows))
            continue;
        near.left = x < old.left ? near.left : ds_max(near.left, old.right + 1);
        near.right = x < old.left ? ds_min(near.right, old.left - 1) : near.right;
        if (ds_box_width(ds_bitmap_ink(solid, near)) > mm / 2)
            continue;
        ds_bitmap_fill(solid, near, false);
        any = true;
    }
    return any;
}

void ds_patch_invert(const ds_patch *patch)
{
    ds_bitmap_invert(&patch->canvas->dots, ds_bitmap_box(&patch->canvas->dots));
    ds_bitmap_invert(&patch->canvas->solid, ds_bitmap_box(&patch->canvas->solid));
}

int ds_patch_first_module(const ds_patch *patch)
{
    const ds_symbol *symbol = &patch->found->symbol;
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    double old = patch->found->module / patch->step;
    int dots = ds_max(DS_LEAST_GOOD_DOTS, ds_round(old));

    /* Rounding must not take an EAN/UPC out of its legal range. */
    if (ds_symbol_is_retail(symbol)) {
        int least = ds_dots_ceil(spec->min_um, patch->pitch);
        int most = ds_dots_floor(spec->max_um, patch->pitch);

        dots += dots == least - 1;
        dots -= dots == most + 1 && old < dots - 0.05;
    }
    return dots;
}
