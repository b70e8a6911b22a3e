/* Boxes here are along and across the line that is sought. */
#include "crop/dashes.h"

#include <stdlib.h>

/* Dashes are under 1 mm thick. Words may stand between two stretches of them. */
enum { LONGEST_DASH_MM = 12, LONGEST_GAP_MM = 5, FEWEST_IN_TURN = 4, SHORTEST_LINE_MM = 45 };

static int compare_across(const void *a, const void *b)
{
    const ds_box *first = a;
    const ds_box *second = b;

    return first->top + first->bottom - second->top - second->bottom;
}

static int compare_along(const void *a, const void *b)
{
    return ((const ds_box *)a)->left - ((const ds_box *)b)->left;
}

/* The dots of a text or a tint have other ink close by on some side. */
static bool is_dash(const ds_ink_map *map, const ds_mark *mark, bool vertical)
{
    ds_box box = ds_box_along(mark->box, vertical);

    return mark->decoration == DS_CONTENT && mark->kind != DS_MARK_OF_SYMBOL &&
           ds_box_height(box) <= map->mm && ds_box_width(box) <= LONGEST_DASH_MM * map->mm &&
           ds_box_width(box) + 2 >= ds_box_height(box) &&
           ds_bitmap_count(&map->ink, ds_box_along(ds_box_grown(box, 0, ds_map_dots(map, 0.6)),
                                                   vertical)) == mark->area;
}

static bool follow_row(const ds_ink_map *map, ds_box *dashes, int count, bool vertical,
                       ds_boxes *lines)
{
    ds_box line = {0};
    int dashed = 0;

    qsort(dashes, (size_t)count, sizeof *dashes, compare_along);
    for (int first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count &&
               dashes[last + 1].left - dashes[last].right <= LONGEST_GAP_MM * map->mm)
            last++;
        if (last - first + 1 < FEWEST_IN_TURN)
            continue;
        line = ds_box_around(line, ds_box_around(dashes[first], dashes[last]));
        dashed += dashes[last].right - dashes[first].left;
    }
    return dashed < SHORTEST_LINE_MM * map->mm || 2 * dashed < ds_box_width(line) ||
           DS_APPEND(lines, ds_box_along(line, vertical));
}

bool ds_dashes_find(const ds_ink_map *map, bool vertical, ds_boxes *lines)
{
    g_auto(ds_boxes) dashes = {0};
    bool ok = true;

    for (int i = 0; ok && i < map->marks.count; i++)
        if (is_dash(map, &map->marks.items[i], vertical))
            ok = DS_APPEND(&dashes, ds_box_along(map->marks.items[i].box, vertical));
    if (dashes.count > 1)
        qsort(dashes.items, (size_t)dashes.count, sizeof *dashes.items, compare_across);
    for (int first = 0, end = 1; ok && first < dashes.count; first = end++) {
        while (end < dashes.count &&
               compare_across(&dashes.items[end], &dashes.items[end - 1]) <= 1 &&
               compare_across(&dashes.items[end], &dashes.items[first]) <= map->mm)
            end++;
        ok = follow_row(map, dashes.items + first, end - first, vertical, lines);
    }
    return ok;
}
