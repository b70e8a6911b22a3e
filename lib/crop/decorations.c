#include "crop/decorations.h"

#include <stdlib.h>

/* Browsers write in some 8 points, in the margin. */
#define MARGIN_MM 15.0
#define TALLEST_LINE_MM 4.0
#define ALIGNED_MM 1.5

enum { FEWEST_CROP_MARKS = 4, MOST_CROP_MARKS = 1000 };

static bool is_white(const ds_ink_map *map, int y)
{
    return ds_row_find(ds_bitmap_row(&map->ink, y), 0, map->ink.width, true) == map->ink.width;
}

/* The ink from row y on, up or down, as far as white paper. */
static ds_box line_from(const ds_ink_map *map, int y, int direction)
{
    int last = y;

    while (last + direction >= 0 && last + direction < map->ink.height &&
           !is_white(map, last + direction))
        last += direction;
    return ds_bitmap_ink(&map->ink,
                         (ds_box){0, ds_min(y, last), map->ink.width, ds_max(y, last) + 1});
}

static bool is_small_print(const ds_ink_map *map, ds_box line)
{
    ds_part part = ds_map_part(map, line);

    return ds_box_height(line) <= TALLEST_LINE_MM * map->mm && part.symbols == 0 &&
           part.letters >= 6;
}

static void exclude_line(ds_ink_map *map, ds_box line)
{
    for (int i = 0; i < map->marks.count; i++)
        if (ds_box_holds_middle(line, map->marks.items[i].box))
            ds_map_exclude(map, &map->marks.items[i], DS_HEADER_OR_FOOTER);
}

/* Every browser starts both lines at its left margin, and ends the footer at its right one. */
void ds_exclude_header(ds_ink_map *map, double least_white_mm)
{
    ds_box page = ds_bitmap_box(&map->ink);
    ds_box ink = ds_bitmap_ink(&map->ink, page);

    if (ds_box_empty(ink))
        return;

    ds_box header = line_from(map, ink.top, 1);
    ds_box footer = line_from(map, ink.bottom - 1, -1);
    ds_box body = ds_bitmap_ink(&map->ink, (ds_box){0, header.bottom, page.right, footer.top});
    bool in_margins = ds_max(header.bottom, page.bottom - footer.top) <= MARGIN_MM * map->mm;
    bool aligned = abs(header.left - footer.left) <= ALIGNED_MM * map->mm &&
                   abs(page.right - footer.right - footer.left) <= 2 * ALIGNED_MM * map->mm;

    if (in_margins && aligned && !ds_box_empty(body) &&
        footer.top - body.bottom >= least_white_mm * map->mm && is_small_print(map, header) &&
        is_small_print(map, footer)) {
        exclude_line(map, header);
        exclude_line(map, footer);
    }
}

/* A short hairline, or two of them as a corner or a cross. */
static bool is_hairline(const ds_ink_map *map, const ds_mark *mark)
{
    int longer = ds_box_longer(mark->box);

    return mark->decoration == DS_CONTENT && mark->kind != DS_MARK_OF_SYMBOL &&
           longer >= 2.5 * map->mm && longer <= 20 * map->mm &&
           mark->area <= 0.55 * map->mm * (longer + ds_box_shorter(mark->box)) &&
           mark->area <= 0.2 * longer * longer;
}

static bool stands_alone(const ds_ink_map *map, const ds_mark *mark)
{
    ds_box around = ds_box_grown(mark->box, ds_map_dots(map, 1), ds_map_dots(map, 1));

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *other = &map->marks.items[i];

        if (ds_mark_matters(other) && ds_box_overlaps(around, other->box) &&
            !is_hairline(map, other))
            return false;
    }
    /* Excluding it must not take a corner of a frame with it. */
    return ds_bitmap_count(&map->ink, mark->box) == mark->area;
}

/* Whether a mark of its size lies a label away, in its row or its column. */
static bool has_partner(const ds_ink_map *map, const ds_boxes *marks, ds_box mark, bool vertical)
{
    mark = ds_box_along(mark, vertical);
    for (int i = 0; i < marks->count; i++) {
        ds_box other = ds_box_along(marks->items[i], vertical);

        if (ds_max(abs(other.top - mark.top), abs(other.bottom - mark.bottom)) <= 0.4 * map->mm &&
            abs(ds_box_width(other) - ds_box_width(mark)) <= 0.4 * map->mm &&
            abs(other.left - mark.left) >= 20 * map->mm)
            return true;
    }
    return false;
}

static bool is_crop_mark(const ds_ink_map *map, const ds_boxes *hairlines, const ds_mark *mark)
{
    return is_hairline(map, mark) && has_partner(map, hairlines, mark->box, false) &&
           has_partner(map, hairlines, mark->box, true) && stands_alone(map, mark);
}

bool ds_exclude_crop_marks(ds_ink_map *map)
{
    g_auto(ds_boxes) hairlines = {0};
    int count = 0;
    bool ok = true;

    for (int i = 0; ok && i < map->marks.count && hairlines.count <= MOST_CROP_MARKS; i++)
        if (is_hairline(map, &map->marks.items[i]))
            ok = DS_APPEND(&hairlines, map->marks.items[i].box);
    for (int i = 0; hairlines.count <= MOST_CROP_MARKS && i < map->marks.count; i++)
        count += is_crop_mark(map, &hairlines, &map->marks.items[i]);
    for (int i = 0; count >= FEWEST_CROP_MARKS && i < map->marks.count; i++)
        if (is_crop_mark(map, &hairlines, &map->marks.items[i]))
            ds_map_exclude(map, &map->marks.items[i], DS_CROP_MARK);
    return ok;
}
