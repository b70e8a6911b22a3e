#include "scan/find.h"

#include <stdlib.h>

#include "scan/linear.h"
#include "scan/matrix.h"

static int compare_places(const void *a, const void *b)
{
    ds_box first = ds_found_box(a);
    ds_box second = ds_found_box(b);

    return first.top != second.top ? first.top - second.top : first.left - second.left;
}

bool ds_find_symbols(const ds_bitmap *ink, int grain, int step, ds_found_list *list, ds_error *err)
{
    const ds_view rows = {ink, grain, false};
    const ds_view columns = {ink, grain, true};
    ds_outline outline;

    list->count = 0;
    bool ok = ds_outline_make(ink, grain, &outline, err) &&
              ds_find_matrices(&rows, &outline, list, err) &&
              ds_find_linear(&rows, &outline, step, list, err) &&
              ds_bitmap_transpose(&outline.ink, err) &&
              ds_find_linear(&columns, &outline, step, list, err);
    ds_bitmap_free(&outline.ink);
    if (list->count > 1)
        qsort(list->items, (size_t)list->count, sizeof *list->items, compare_places);
    return ok;
}
