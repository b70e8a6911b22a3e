#include "page/gaps.h"

#include <stdlib.h>

#include "scan/line.h"

enum { STEP = 4, FEWEST_DASHES = 14 };

int ds_gaps_find(const ds_bitmap *page, ds_box box, bool vertical, int least, ds_gap *gaps)
{
    ds_view view = {page, 1, vertical};
    ds_box bounds = ds_view_box(&view, box);
    int count = 0;
    int start = bounds.top;

    for (int v = bounds.top; v < bounds.bottom && count < DS_MOST_GAPS; v += STEP) {
        if (ds_view_count(&view, (ds_box){bounds.left, v, bounds.right, v + STEP}) == 0)
            continue;
        if (v - start >= least)
            gaps[count++] = (ds_gap){vertical, start, v};
        start = v + STEP;
    }
    return count;
}

/* The length that is covered by dashes which repeat. Patterns of up to three dashes count. */
static double dashed_length(const ds_line *line, int mm)
{
    double length = 0;
    int dashes = 0;

    for (int i = 0; i + 13 < line->count; i += 2) {
        const double *w = line->widths + i;
        bool repeats = w[0] + w[1] < 12 * mm;

        for (int j = 0; j < 2; j++)
            repeats &= abs((int)(w[j] - w[j + 12])) <= 2 + mm / 10;
        dashes += repeats;
        length += repeats ? w[0] + w[1] : 0;
    }
    return dashes >= FEWEST_DASHES - 6 ? length : 0;
}

static bool find_dashes(const ds_view *view, ds_box box, int mm, ds_line *line, ds_gap *found)
{
    ds_box bounds = ds_view_box(view, box);

    for (int v = bounds.top + 20 * mm; v < bounds.bottom - 10 * mm; v += STEP) {
        ds_box band = {bounds.left, v, bounds.right, v + STEP};
        double shade = ds_view_shade(view, band);

        /* Text and bars are taller than a line. A scissors sign may stand on it. */
        if (shade < 0.02 || ds_view_shade(view, ds_box_moved(band, 0, -mm * 3 / 4)) > shade / 3 ||
            ds_view_shade(view, ds_box_moved(band, 0, mm * 3 / 4)) > shade / 3)
            continue;
        ds_line_scan(line, view, band);
        if (dashed_length(line, mm) > 0.55 * ds_box_width(bounds)) {
            *found = (ds_gap){view->vertical, v - mm / 2, v + mm * 3 / 4};
            return true;
        }
    }
    return false;
}

bool ds_gaps_find_dashes(const ds_bitmap *page, ds_box box, int mm, ds_gap *line)
{
    ds_view view = {page, STEP, false};
    ds_line scan;
    ds_error ignored;
    bool found = ds_line_create(&scan, &view, &ignored) &&
                 (find_dashes(&view, box, mm, &scan, line) ||
                  find_dashes(&(ds_view){page, STEP, true}, box, mm, &scan, line));

    ds_line_free(&scan);
    return found;
}
