/* Boxes here are along and across the line that is sought. */
#include "crop/dashes.h"

#include <stdlib.h>

#define THICKEST_MM 1.0
#define LONGEST_DASH_MM 12.0
#define LONGEST_STEP_MM 16.0
#define LONGEST_WORDS_MM 90.0
#define SHORTEST_LINE_MM 45.0
#define SLACK_MM 0.35

enum { FEWEST_IN_TURN = 4, FEWEST_DASHES = 8 };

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
           ds_box_height(box) <= THICKEST_MM * map->mm &&
           ds_box_width(box) <= LONGEST_DASH_MM * map->mm &&
           ds_box_width(box) + 2 >= ds_box_height(box) &&
           ds_bitmap_count(&map->ink, ds_box_along(ds_box_grown(box, 0, ds_map_dots(map, 0.6)),
                                                   vertical)) == mark->area;
}

/* Whether the step after dash i comes again, within a pattern of up to three. */
static bool step_recurs(const ds_ink_map *map, const ds_box *dashes, int count, int i)
{
    int step = dashes[i + 1].left - dashes[i].left;

    for (int j = ds_max(0, i - 3); j <= i + 3 && j + 1 < count; j++)
        if (j != i && abs(dashes[j + 1].left - dashes[j].left - step) <= SLACK_MM * map->mm)
            return step <= LONGEST_STEP_MM * map->mm;
    return false;
}

typedef struct {
    ds_box box;
    int dashes, dashed_length;
} line_so_far;

static bool add_line(const ds_ink_map *map, line_so_far line, bool vertical, ds_boxes *lines)
{
    if (line.dashes < FEWEST_DASHES || ds_box_width(line.box) < SHORTEST_LINE_MM * map->mm ||
        2 * line.dashed_length < ds_box_width(line.box))
        return true;
    return DS_APPEND(lines, ds_box_along(line.box, vertical));
}

static bool follow_row(const ds_ink_map *map, ds_box *dashes, int count, bool vertical,
                       ds_boxes *lines)
{
    line_so_far line = {0};

    qsort(dashes, (size_t)count, sizeof *dashes, compare_along);
    for (int first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && step_recurs(map, dashes, count, last))
            last++;
        if (last - first + 1 < FEWEST_IN_TURN)
            continue;

        ds_box stretch = ds_box_around(dashes[first], dashes[last]);
        if (line.dashes > 0 && stretch.left - line.box.right > LONGEST_WORDS_MM * map->mm) {
            if (!add_line(map, line, vertical, lines))
                return false;
            line = (line_so_far){0};
        }
        line.box = ds_box_around(line.box, stretch);
        line.dashes += last - first + 1;
        line.dashed_length += ds_box_width(stretch);
    }
    return add_line(map, line, vertical, lines);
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
               compare_across(&dashes.items[end], &dashes.items[first]) <= 4 * SLACK_MM * map->mm)
            end++;
        ok = follow_row(map, dashes.items + first, end - first, vertical, lines);
    }
    return ok;
}
