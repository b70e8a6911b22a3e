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
    list->count = 0;
    if (!ds_find_matrices(&(ds_view){ink, grain, false}, list, err) ||
        !ds_find_linear(&(ds_view){ink, grain, false}, step, list, err) ||
        !ds_find_linear(&(ds_view){ink, grain, true}, step, list, err))
        return false;
    if (list->count > 1)
        qsort(list->items, (size_t)list->count, sizeof *list->items, compare_places);
    return true;
}
