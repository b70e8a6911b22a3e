#include "scan/linear.h"

#include <math.h>

#include "scan/extent.h"
#include "scan/find.h"
#include "scan/line.h"
#include "symbol/ean.h"
#include "symbol/ean_decode.h"

/* The earlier find that this line crosses again, if any. */
static ds_found *find_earlier(ds_found_list *list, const ds_view *view, int u, int v)
{
    for (int i = list->count - 1; i >= 0; i--)
        if (list->items[i].view.vertical == view->vertical &&
            ds_box_holds(list->items[i].box, u, v))
            return &list->items[i];
    return NULL;
}

static void locate(ds_found *found, const double *edges)
{
    const ds_symbol *symbol = &found->symbol;
    int count = symbol->element_count;
    int last_bar = ds_ean_main_elements(symbol) - 1;

    memcpy(found->edges, edges, (size_t)(count + 1) * sizeof *edges);
    found->reversed = edges[count] < edges[0];
    found->module = fabs(edges[last_bar] - edges[0]) / ds_symbol_modules_before(symbol, last_bar);
    found->box.left = ds_round(fmin(edges[0], edges[count]));
    found->box.right = ds_round(fmax(edges[0], edges[count]));
    ds_extent_measure(found);
}

static bool record(ds_found *found, const double *edges, ds_found_list *list, ds_error *err)
{
    ds_found *earlier = find_earlier(list, &found->view, ds_round(edges[6]), found->line);

    /* The top of an EAN is read before the lines reach its add-on. */
    if (earlier && earlier->symbol.element_count >= found->symbol.element_count)
        return true;
    locate(found, edges);
    if (earlier) {
        *earlier = *found;
        return true;
    }
    if (list->count == DS_MOST_FOUND)
        return ds_fail(err, "the page has more than %d barcodes; put fewer on it", DS_MOST_FOUND);
    return DS_APPEND(list, *found) || ds_fail_memory(err);
}

static bool read_line(const ds_line *line, ds_found *found, ds_found_list *list, ds_error *err)
{
    for (int i = 0; i < line->count; i += 2) {
        double decodability = 0;

        if (!ds_ean_decode(line->widths + i, line->count - i, &found->symbol, &decodability))
            continue;
        if (!record(found, line->edges + i, list, err))
            return false;
        i += found->symbol.element_count - 1;
    }
    return true;
}

bool ds_find_linear(const ds_view *view, int step, ds_found_list *list, ds_error *err)
{
    ds_box bounds = ds_view_bounds(view);
    ds_found found = {.view = *view};
    ds_line line;
    bool ok = ds_line_create(&line, view, err);

    for (int v = step / 2; ok && v + view->grain <= bounds.bottom; v += step) {
        found.line = v;
        ds_line_scan(&line, view, ds_box_at(0, v, bounds.right, view->grain));
        ok = read_line(&line, &found, list, err);
        ds_line_reverse(&line);
        ok = ok && read_line(&line, &found, list, err);
    }
    ds_line_free(&line);
    return ok;
}
