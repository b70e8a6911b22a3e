#include "scan/find.h"

#include <limits.h>
#include <stdlib.h>

#include "scan/linear.h"
#include "scan/matrix.h"
#include "scan/negative.h"

enum { LEAST_FINDER_DOTS = 5 };

static int compare_places(const void *a, const void *b)
{
    ds_box first = ds_found_box(a);
    ds_box second = ds_found_box(b);

    return first.top != second.top ? first.top - second.top : first.left - second.left;
}

static bool search(const ds_bitmap *ink, int grain, int step, ds_found_list *list, ds_error *err)
{
    const ds_view rows = {ink, grain, false};
    const ds_view columns = {ink, grain, true};
    ds_outline outline;
    ds_blobs blobs = {0};
    bool ok =
        ds_outline_make(ink, grain, &outline, err) &&
        ds_blobs_find(&outline.ink, LEAST_FINDER_DOTS * outline.scale, INT_MAX, &blobs, err) &&
        ds_find_matrices(&rows, &outline, &blobs, list, err) &&
        ds_find_linear(&rows, &outline, step, list, err) &&
        ds_bitmap_transpose(&outline.ink, err) &&
        ds_find_linear(&columns, &outline, step, list, err);

    if (ok && ink != &list->negative)
        ok = ds_negative_make(&rows, outline.scale, &blobs, list, err);
    ds_bitmap_free(&outline.ink);
    free(blobs.items);
    return ok;
}

bool ds_find_symbols(const ds_bitmap *ink, int grain, int step, ds_found_list *list, ds_error *err)
{
    list->count = 0;
    ds_bitmap_free(&list->negative);

    bool ok = search(ink, grain, step, list, err);
    if (ok && list->negative.bits) {
        ds_bitmap_find_repeats(&list->negative, 0, list->negative.height);
        ok = search(&list->negative, grain, step, list, err);
    }
    for (int i = 0; i < list->count; i++)
        list->items[i].inverse = list->items[i].view.ink == &list->negative;
    if (list->count > 1)
        qsort(list->items, (size_t)list->count, sizeof *list->items, compare_places);
    return ok;
}
