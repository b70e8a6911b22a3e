#include "crop/label_grid.h"

#include <limits.h>
#include <stdlib.h>

/* In pixels. A rule is at most RULE thick. */
enum { STEP = 4, RULE = 16, CUT_SYMBOL = 1000 };

/* What a cut along row v of the view would go through. White paper costs nothing, and nor do
 * rules, whether it runs along them or across. */
static int harm_of_cut(const ds_view *view, const ds_found_list *found, int v)
{
    int length = ds_view_bounds(view).right;
    int harm = 0;

    for (int i = 0; i < found->count; i++) {
        ds_box box = ds_view_box(view, ds_found_box(&found->items[i]));

        harm += v > box.top && v < box.bottom ? CUT_SYMBOL : 0;
    }
    for (int u = 0; u < length; u += RULE) {
        ds_box here = ds_box_at(u, v - STEP / 2, RULE, STEP);
        int reach = 12 * RULE;

        if (ds_view_count(view, here) == 0)
            continue;
        bool runs_along = true;
        bool runs_across = true;
        for (int side = -1; side <= 1; side += 2) {
            bool along = true;
            bool across = true;

            for (int d = RULE; d <= reach; d += RULE) {
                along = along && ds_view_count(view, ds_box_moved(here, side * d, 0)) > 0;
                across = across && ds_view_count(view, ds_box_moved(here, 0, side * d)) > 0;
            }
            runs_along = side < 0 ? along : runs_along || along;
            runs_across = side < 0 ? across : runs_across || across;
        }
        /* A line of text runs along too, but is thick. */
        runs_along = runs_along && ds_view_count(view, ds_box_moved(here, 0, -RULE)) == 0 &&
                     ds_view_count(view, ds_box_moved(here, 0, RULE)) == 0;
        harm += !runs_along && !runs_across;
    }
    return harm;
}

/* Places the cuts between `first` and `last`, and gives their harm. Moving one costs a little. */
static double place_cuts(const ds_view *view, const ds_found_list *found, int first, int last,
                         int cells, int *cuts)
{
    int reach = (last - first) / cells / 5;
    double total = 0;

    cuts[0] = first;
    cuts[cells] = last;
    for (int i = 1; i < cells; i++) {
        int even = first + (int)((int64_t)(last - first) * i / cells);
        int least = INT_MAX;

        cuts[i] = even;
        for (int d = 0; d <= reach && least > 0; d = d > 0 ? -d : RULE - d) {
            int harm = harm_of_cut(view, found, even + d);

            if (harm < least) {
                least = harm;
                cuts[i] = even + d;
            }
        }
        total += least + (double)abs(cuts[i] - even) / (last - first + 1) / cells;
    }
    return total;
}

static bool make_cuts(const ds_view *view, const ds_found_list *found, int cells, int *cuts)
{
    ds_box ink = ds_view_box(view, ds_bitmap_ink(view->ink, ds_bitmap_box(view->ink)));
    int end = ds_view_bounds(view).bottom;
    /* The ink; the ink of a full page with equal margins; the whole page. */
    const int spans[][2] = {
        {ink.top, ink.bottom}, {ink.top, ds_max(ink.bottom, end - ink.top)}, {0, end}};
    double least = INT_MAX;

    for (int i = 0; i < DS_COUNT(spans) && least > 0; i++) {
        int tried[DS_MOST_CUTS];
        double harm = place_cuts(view, found, spans[i][0], spans[i][1], cells, tried);

        if (harm < least) {
            least = harm;
            memcpy(cuts, tried, (size_t)(cells + 1) * sizeof *cuts);
        }
    }
    return least < 1;
}

bool ds_label_grid_make(ds_label_grid *grid, const ds_bitmap *page, const ds_found_list *found,
                        int columns, int rows)
{
    bool clean_columns = make_cuts(&(ds_view){page, 1, true}, found, columns, grid->x);
    bool clean_rows = make_cuts(&(ds_view){page, 1, false}, found, rows, grid->y);

    grid->columns = columns;
    grid->rows = rows;
    return clean_columns && clean_rows;
}

bool ds_label_grid_holds(const ds_label_grid *grid, const ds_bitmap *page,
                         const ds_found_list *found)
{
    if (grid->columns == 0)
        return false;

    ds_box ink = ds_bitmap_ink(page, ds_bitmap_box(page));
    int harm = ink.left < grid->x[0] || ink.right > grid->x[grid->columns] ||
               ink.top < grid->y[0] || ink.bottom > grid->y[grid->rows];
    for (int i = 1; i < grid->columns; i++)
        harm += harm_of_cut(&(ds_view){page, 1, true}, found, grid->x[i]);
    for (int i = 1; i < grid->rows; i++)
        harm += harm_of_cut(&(ds_view){page, 1, false}, found, grid->y[i]);
    return harm == 0;
}

/* The far side of a rule that runs along the cut at v, or v itself. */
static int past_rule(const ds_view *view, ds_box cell, int v, int direction)
{
    int past = v;

    for (int d = 0; d < 2 * RULE; d++) {
        int row = direction > 0 ? v + d : v - 1 - d;

        if (ds_view_shade(view, (ds_box){cell.left, row, cell.right, row + 1}) > 0.9)
            past = v + direction * (d + 1);
    }
    return past;
}

/* Neighbours in a ruled table each get the whole of the rule between them. */
static ds_box with_rules(const ds_bitmap *page, ds_box cell)
{
    const ds_view rows = {page, 1, false};
    const ds_view columns = {page, 1, true};
    ds_box turned = ds_box_transposed(cell);

    return (ds_box){
        past_rule(&columns, turned, cell.left, -1), past_rule(&rows, cell, cell.top, -1),
        past_rule(&columns, turned, cell.right, 1), past_rule(&rows, cell, cell.bottom, 1)};
}

bool ds_label_grid_cells(const ds_label_grid *grid, const ds_bitmap *page, ds_boxes *cells)
{
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            ds_box cell = {grid->x[column], grid->y[row], grid->x[column + 1], grid->y[row + 1]};
            ds_box inside = ds_box_grown(cell, -RULE, -RULE);
            ds_box ink = ds_bitmap_ink(page, inside);

            /* An empty cell may still have a rule through it. */
            if (ds_box_height(ink) <= RULE || ds_box_width(ink) <= RULE)
                continue;
            if (!DS_APPEND(cells, ds_bitmap_ink(page, with_rules(page, cell))))
                return false;
        }
    }
    return cells->count > 0;
}
