#include "scan/pdf417.h"

#include <math.h>

#include "scan/extent.h"

enum { WORD_ELEMENTS = 8, WORD_MODULES = 17, MOST_WORDS = 34, FEWEST_ROWS = 3, MOST_ROWS = 90 };

static double word_width(const double *widths)
{
    double sum = 0;

    for (int i = 0; i < WORD_ELEMENTS; i++)
        sum += widths[i];
    return sum;
}

int ds_pdf417_row_elements(const double *widths, int count)
{
    if (count < 3 * WORD_ELEMENTS + 2 || widths[0] < 3 * widths[2])
        return 0;

    /* The start is 8, 1, 1, 1, 1, 1, 1, 3. */
    double module = word_width(widths) / WORD_MODULES;
    if (fabs((widths[0] + widths[1]) / module - 9) > 0.8 ||
        fabs((widths[2] + widths[3]) / module - 2) > 0.7 ||
        fabs((widths[4] + widths[5]) / module - 2) > 0.7)
        return 0;

    int at = WORD_ELEMENTS;
    for (; at + WORD_ELEMENTS < count && at < MOST_WORDS * WORD_ELEMENTS; at += WORD_ELEMENTS) {
        if (fabs(word_width(widths + at) / module - WORD_MODULES) > 1.2)
            break;
        /* The stop opens with a bar of 7; no codeword has one over 6. */
        if (at >= 4 * WORD_ELEMENTS && widths[at] > 6.4 * module &&
            fabs((widths[at + 2] + widths[at + 3]) / module - 4) < 0.7 &&
            widths[at + 3] > 2 * module)
            return at + WORD_ELEMENTS + 1;
    }
    /* The compact form stops with a single bar. */
    return at >= 3 * WORD_ELEMENTS && at + 1 < count && widths[at] < 1.7 * module ? at + 1 : 0;
}

/* The rows use three sets of codewords in turn, and a codeword's bars tell its set: 0, 1 or 2.
 * -1 if the first codeword of the row at v is not one. */
static int cluster_at(const ds_found *found, const ds_axis *along, double v)
{
    int grain = found->view.grain;
    int bars[WORD_MODULES + 1] = {0};
    int count = 0;
    bool was_dark = false;

    for (int i = WORD_MODULES; i < 2 * WORD_MODULES; i++) {
        double u = ds_axis_at(along, (found->reversed ? along->count - 1 - i : i) + 0.5);
        ds_box middle =
            ds_box_at(ds_round(u - grain / 2.0), ds_round(v - grain / 2.0), grain, grain);
        bool dark = ds_view_shade(&found->view, middle) > 0.45;

        count += dark && !was_dark;
        bars[count] += dark;
        was_dark = dark;
    }

    int cluster = (bars[1] - bars[2] + bars[3] - bars[4] + 18) % 9;
    return count == 4 && cluster % 3 == 0 ? cluster / 3 : -1;
}

/* The number of rows at which the clusters best come in their order. */
static int count_rows(const ds_found *found, const ds_axis *along, ds_extent extent, bool upwards)
{
    double height = extent.bottom - extent.top;
    int best = 0;
    int best_score = 0;

    for (int rows = FEWEST_ROWS; rows <= MOST_ROWS && height / rows > 0.9 * along->pitch; rows++) {
        int score = 0;

        for (int row = 0; row < rows && score > -4; row++) {
            double from_start = (row + 0.5) * height / rows;
            double v = upwards ? extent.bottom - from_start : extent.top + from_start;
            int cluster = cluster_at(found, along, v);

            score += cluster == row % 3 ? 1 : cluster < 0 ? 0 : -1;
        }
        if (score > best_score) {
            best_score = score;
            best = rows;
        }
    }
    return best;
}

bool ds_pdf417_read(ds_found *found, int elements, ds_line *line)
{
    const double *edges = found->edges;
    int modules = elements / WORD_ELEMENTS * WORD_MODULES + 1;
    double module = fabs(edges[elements - 1] - edges[0]) / (modules - 1);
    double middle = (edges[0] + edges[elements]) / 2;
    ds_axis along = {middle - module * modules / 2, module, modules};
    int turns = found->view.vertical + 2 * found->reversed;

    found->symbol.symbology = DS_PDF417;
    ds_extent extent = ds_extent_of(found, 0, WORD_ELEMENTS);
    int rows = count_rows(found, &along, extent, turns == 1 || turns == 2);
    if (rows == 0)
        return false;

    ds_axis across = {extent.top, (double)(extent.bottom - extent.top) / rows, rows};
    ds_lattice lattice = turns % 2 ? (ds_lattice){across, along} : (ds_lattice){along, across};
    ds_view view = found->view;
    ds_lattice_refine(&lattice, &view, line);
    return ds_found_grid(found, &view, &lattice, turns, DS_PDF417);
}
