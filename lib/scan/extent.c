#include "scan/extent.h"

#include "symbol/ean.h"

/* Shares of the contrast on the line that was read. Rows under the first end the search; the
 * bars end at the last row over the second. */
#define LOST_CONTRAST 0.15
#define BAR_CONTRAST 0.4

enum { MOST_PROBES = 128 };

typedef struct {
    const ds_view *view;
    int places[2][MOST_PROBES]; /* u in the middle of bars [0] and of spaces [1] */
    int counts[2];
} probes;

static void place_probes(probes *p, const ds_found *found, int first, int end)
{
    int pairs_skipped = (end - first) / (2 * MOST_PROBES);

    *p = (probes){.view = &found->view};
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

    for (int v = from + direction * stride;; v += direction * stride) {
        double contrast = contrast_at(p, v);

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
