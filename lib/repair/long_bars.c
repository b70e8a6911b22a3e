#include "repair/long_bars.h"

#include <stdlib.h>

static double shade_of(const ds_patch *patch, const ds_bars *bars, int element, int y)
{
    return ds_patch_shade(patch, (bars->old_edges[element] + bars->old_edges[element + 1]) / 2,
                          patch->origin_v + (y + 0.5) * patch->step);
}

/* The rows by which a bar outruns the others. None if it runs into something, as a rule does. */
static int extra_rows(const ds_patch *patch, const ds_bars *bars, int bar, bool below)
{
    int space = bar > 0 ? bar - 1 : 1;
    double full = shade_of(patch, bars, bar, bars->line);
    double half = (full + shade_of(patch, bars, space, bars->line)) / 2;

    for (int rows = 0; rows < ds_box_height(bars->main); rows++) {
        int y = below ? bars->main.bottom + rows : bars->main.top - 1 - rows;

        if (shade_of(patch, bars, space, y) > half)
            break;
        if (shade_of(patch, bars, bar, y) <= full / 2)
            return rows;
    }
    return 0;
}

static void lift_ends(const ds_patch *patch, const ds_bars *bars, bool below, ds_long_bars *ends)
{
    int last = patch->found->symbol.element_count - 1;
    int module = ds_round(patch->found->module / patch->step);
    int rows = extra_rows(patch, bars, 0, below);
    int top = below ? bars->main.bottom : bars->main.top - rows;

    /* Blur lengthens every wide bar a little, and a letter may touch one bar by chance. */
    if (rows < module + 2 || abs(extra_rows(patch, bars, last, below) - rows) > 1)
        return;
    ends->rows[below] = ds_box_at(bars->main.left, top, ds_box_width(bars->main), rows);
    for (int i = 0; i <= last; i += 2) {
        ds_box end = {ds_round(ds_patch_x(patch, bars->old_edges[i])), top,
                      ds_round(ds_patch_x(patch, bars->old_edges[i + 1])), top + rows};

        ends->is_long[below][i] = abs(extra_rows(patch, bars, i, below) - rows) <= 1;
        if (ends->is_long[below][i])
            ds_patch_fill(patch, ds_box_grown(end, 1, 1), false);
    }
}

void ds_long_bars_lift(const ds_patch *patch, const ds_bars *bars, ds_long_bars *ends)
{
    lift_ends(patch, bars, false, ends);
    lift_ends(patch, bars, true, ends);
}

static ds_box new_end(const ds_bars *bars, ds_box rows, int bar)
{
    return (ds_box){bars->new_edges[bar], rows.top, bars->new_edges[bar + 1], rows.bottom};
}

void ds_long_bars_put(const ds_patch *patch, const ds_bars *bars, const ds_long_bars *ends)
{
    int count = patch->found->symbol.element_count;

    for (int side = 0; side < 2; side++) {
        bool has_room = true;

        for (int i = 0; has_room && i < count; i += 2)
            has_room = !ends->is_long[side][i] ||
                       !ds_bitmap_count(&patch->canvas->solid,
                                        ds_box_grown(new_end(bars, ends->rows[side], i), 1, 0));
        for (int i = 0; has_room && i < count; i += 2)
            if (ends->is_long[side][i])
                ds_patch_fill(patch, new_end(bars, ends->rows[side], i), true);
    }
}
