/* A word across a symbol is whatever differs from the row on which the symbol was read. It is
 * copied through a map from each old edge to its new one, so that it keeps its place on the
 * bars. */
#include "repair/overprint.h"

#include <math.h>

/* Shares of the contrast between bars and spaces. */
#define CLEAR_DIFFERENCE 0.55
#define DIFFERENCE 0.4

typedef struct {
    const ds_patch *patch;
    const ds_bars *bars;
    int first, end; /* the main symbol's elements */
    double clean_v;
    double contrast;
    double clean[DS_MOST_ELEMENTS]; /* the shade in the middle of each element */
} comparison;

static double middle_of(const ds_bars *bars, int element)
{
    return (bars->old_edges[element] + bars->old_edges[element + 1]) / 2;
}

static double v_of(const ds_patch *patch, int y)
{
    return patch->origin_v + (y + 0.5) * patch->step;
}

static bool is_marked(const comparison *c, int y)
{
    const ds_view *view = &c->patch->found->view;
    double v = v_of(c->patch, y);
    ds_box here = {(int)c->bars->old_edges[c->first], ds_round(v) - 2,
                   (int)c->bars->old_edges[c->end], ds_round(v) + 2};
    int clean_top = ds_round(c->clean_v) - 2;
    int differing = 0;

    /* Most rows are the clean one again. */
    if (ds_view_band_recurs(view, here, clean_top) ||
        ds_view_count(view, here) ==
            ds_view_count(view, (ds_box){here.left, clean_top, here.right, clean_top + 4}))
        return false;
    for (int i = c->first; i < c->end; i++)
        differing += fabs(ds_patch_shade(c->patch, middle_of(c->bars, i), v) - c->clean[i]) >
                     CLEAR_DIFFERENCE * c->contrast;
    return differing > 0;
}

static void copy_row(const comparison *c, int y)
{
    const ds_bars *bars = c->bars;

    for (int i = c->first; i < c->end; i++) {
        int width = bars->new_edges[i + 1] - bars->new_edges[i];

        for (int x = 0; x < width; x++) {
            double u = bars->old_edges[i] +
                       (bars->old_edges[i + 1] - bars->old_edges[i]) * (x + 0.5) / width;
            double shade = ds_patch_shade(c->patch, u, v_of(c->patch, y));
            double clean = ds_patch_shade(c->patch, u, c->clean_v);

            /* Near an edge the clean row is grey, and there only solid black or white tells. */
            if (fabs(shade - clean) > DIFFERENCE * c->contrast ||
                (fabs(shade - clean) > 0.15 && fabs(shade - 0.5) > 0.45))
                ds_patch_fill(c->patch, ds_box_at(bars->new_edges[i] + x, y, 1, 1), shade > clean);
        }
    }
}

void ds_overprint_copy(const ds_patch *patch, const ds_bars *bars)
{
    const ds_found *found = patch->found;
    int count = found->symbol.element_count;
    int main_count = found->symbol.addon_element ? found->symbol.addon_element - 1 : count;
    int first = found->reversed ? count - main_count : 0;
    comparison c = {patch, bars, first, first + main_count, found->line + found->view.grain / 2.0};
    /* The ends of blurred bars fade, which is no word. */
    int fade = 1 + (int)(found->module / patch->step / 2);

    c.clean_v = fmin(fmax(c.clean_v, v_of(patch, bars->main.top + fade)),
                     v_of(patch, bars->main.bottom - 1 - fade));
    for (int i = c.first; i < c.end; i++) {
        c.clean[i] = ds_patch_shade(patch, middle_of(bars, i), c.clean_v);
        c.contrast = fmax(c.contrast, c.clean[i]);
    }
    for (int y = bars->main.top + fade; y < bars->main.bottom - fade; y++)
        if (y != bars->line && is_marked(&c, y))
            copy_row(&c, y);
}
