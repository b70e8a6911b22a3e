#include "scan/extent.h"

#include <math.h>

#include "symbol/ean.h"

/* Shares of the contrast on the line that was read. Rows under the first end the search; the
 * bars end at the last row over the second. */
#define LOST_CONTRAST 0.15
#define BAR_CONTRAST 0.4

/* In modules, from one end of the bars to the other. */
#define MOST_LEAN 0.25

enum { MOST_PROBES = 128 };

typedef struct {
    const ds_view *view;
    int places[2][MOST_PROBES]; /* u in the middle of bars [0] and of spaces [1] */
    int counts[2];
    int left, right; /* around them all */
} probes;

static void place_probes(probes *p, const ds_found *found, int first, int end)
{
    int pairs_skipped = (end - first) / (2 * MOST_PROBES);

    *p = (probes){.view = &found->view,
                  .left = (int)fmin(found->edges[first], found->edges[end]) - found->view.grain,
                  .right =
                      (int)fmax(found->edges[first], found->edges[end]) + found->view.grain + 1};
    for (int i = first; i < end; i++) {
        double middle = (found->edges[i] + found->edges[i + 1]) / 2;

        if ((i - first) / 2 % (pairs_skipped + 1) != 0 || p->counts[i % 2] == MOST_PROBES ||
            (ds_symbol_is_retail(&found->symbol) && ds_ean_is_long_bar(&found->symbol, i)))
            continue;
        p->places[i % 2][p->counts[i % 2]++] = ds_round(middle - found->view.grain / 2.0);
    }
}

/* How much darker the bars' places are than the spaces' in row v. */
static double contrast_at(const probes *p, int v)
{
    double shades[2] = {0};

    for (int kind = 0; kind < 2; kind++) {
        int black = 0;

        for (int i = 0; i < p->counts[kind]; i++)
            black += ds_view_count(p->view, ds_box_at(p->places[kind][i], v, p->view->grain, 1));
        shades[kind] = (double)black / ds_max(1, p->counts[kind] * p->view->grain);
    }
    return shades[0] - shades[1];
}

/* The last row of bars in one direction. */
static int follow(const probes *p, int from, int direction, double full)
{
    int stride = 2 * p->view->grain - 1;
    int last = from;
    double contrast = contrast_at(p, from);

    for (int v = from + direction * stride;; v += direction * stride) {
        if (!ds_view_band_recurs(p->view, (ds_box){p->left, v, p->right, v + 1},
                                 v - direction * stride))
            contrast = contrast_at(p, v);
        if (contrast <= LOST_CONTRAST * full)
            break;
        if (contrast > BAR_CONTRAST * full)
            last = v;
    }
    for (int i = 1; i < stride && contrast_at(p, last + direction) > BAR_CONTRAST * full; i++)
        last += direction;
    return last;
}

ds_extent ds_extent_of(const ds_found *found, int first, int end)
{
    probes p;
    int from = found->line;
    double full = 0;

    place_probes(&p, found, first, end);
    /* The line may have caught only the end of the bars. */
    for (int v = found->line; v < found->line + found->view.grain; v++) {
        double contrast = contrast_at(&p, v);

        if (contrast > full) {
            full = contrast;
            from = v;
        }
    }
    return (ds_extent){follow(&p, from, -1, full), follow(&p, from, 1, full) + 1};
}

/* How far the bars at row v lie from where they were read, in modules, up to a half. */
static double shift_at(const ds_found *found, int v)
{
    int count = ds_ean_main_elements(&found->symbol);
    int width = ds_max(1, ds_round(found->module));
    double sum = 0;

    for (int i = 0; i <= count; i++) {
        ds_box edge =
            ds_box_at(ds_round(found->edges[i] - width / 2.0), v, width, found->view.grain);

        sum += (i % 2 ? 1 : -1) * ds_view_shade(&found->view, edge);
    }
    return sum / (count + 1);
}

bool ds_extent_leans(const ds_found *found)
{
    int inset = ds_box_height(found->box) / 8;

    return fabs(shift_at(found, found->box.top + inset) -
                shift_at(found, found->box.bottom - inset - found->view.grain)) > MOST_LEAN;
}

bool ds_extent_bars_show(const ds_found *found, int top, int bottom)
{
    probes p;
    double contrast = 0;

    if (bottom - top > ds_box_width(found->box) / 3)
        return false;
    place_probes(&p, found, 0, found->symbol.element_count);
    for (int v = top; v < bottom; v++) {
        if (ds_view_shade(&found->view, (ds_box){found->box.left, v, found->box.right, v + 1}) <
            0.1)
            return false;
        contrast += contrast_at(&p, v);
    }
    return contrast > LOST_CONTRAST * (bottom - top);
}
