#include "crop/guides.h"

#include "crop/dashes.h"

#define DASHED_SHARE 0.7 /* of the page, that a cut line crosses */
#define SOLID_SHARE 0.96
#define HAIRLINE_MM 0.55

enum { LARGEST_SIGN_MM = 12, LONGEST_CROP_MARK_MM = 20, MOST_GUIDES = 60 };

static void exclude_within(ds_ink_map *map, ds_box box)
{
    for (ds_mark *mark = map->marks.items; mark < map->marks.items + map->marks.count; mark++)
        if (!mark->decoration && ds_box_area(ds_box_around(box, mark->box)) == ds_box_area(box))
            ds_map_exclude(map, mark, DS_CUT_LINE);
}

/* With the scissors and words that sit on the line, as far as they make one low row of ink. Gives
 * false if anything larger crosses it. */
static bool exclude_line(ds_ink_map *map, ds_box line, bool vertical)
{
    const int sign = ds_map_dots(map, LARGEST_SIGN_MM);
    ds_box reach = ds_box_grown(ds_box_along(line, vertical), 2 * sign, 1);
    ds_box rows = reach;

    for (ds_mark *mark = map->marks.items; mark < map->marks.items + map->marks.count; mark++) {
        ds_box box = ds_box_along(mark->box, vertical);

        if (!ds_mark_matters(mark) || !ds_box_overlaps(box, reach))
            continue;
        if (mark->kind == DS_MARK_OF_SYMBOL || ds_box_height(box) > sign)
            return false;
        rows = ds_box_around(rows, ds_box_grown(box, 0, 2));
    }
    exclude_within(map, ds_box_along(rows, vertical));
    return true;
}

/* "Cut here": a line of words that hugs the cut line, with white paper beyond it. */
static void exclude_caption(ds_ink_map *map, ds_box line, bool vertical)
{
    const int sign = ds_map_dots(map, LARGEST_SIGN_MM);

    line = ds_box_along(line, vertical);
    for (int side = -1; side <= 1; side += 2) {
        ds_box zone = ds_box_around(line, ds_box_moved(line, 0, side * sign));
        ds_box near = ds_box_around(line, ds_box_moved(line, 0, side * sign / 2));
        ds_box words = ds_bitmap_ink(&map->ink, ds_box_along(zone, vertical));

        if (ds_box_area(ds_box_around(near, ds_box_along(words, vertical))) == ds_box_area(near))
            exclude_within(map, words);
    }
}

static bool crosses_the_page(const ds_ink_map *map, ds_box line, bool vertical, double share)
{
    return ds_box_longer(line) >= share * (vertical ? map->ink.height : map->ink.width);
}

/* A dotted line to write on is no cut line; the side of a frame has a corner at each end. */
static bool is_side_of_frame(const ds_ink_map *map, ds_box line, const ds_boxes *others,
                             bool vertical)
{
    const int corner = ds_map_dots(map, LARGEST_SIGN_MM);
    bool starts = false;
    bool ends = false;

    line = ds_box_along(line, vertical);
    for (int i = 0; i < others->count; i++) {
        ds_box other = ds_box_grown(ds_box_along(others->items[i], vertical), corner, corner);

        starts |= ds_box_holds(other, line.left, line.top);
        ends |= ds_box_holds(other, line.right, line.top);
    }
    return starts && ends;
}

static bool exclude_dashes(ds_ink_map *map, const ds_boxes *lines, const ds_boxes *others,
                           bool vertical, ds_boxes *cut_lines)
{
    for (const ds_box *line = lines->items; line < lines->items + lines->count; line++) {
        bool is_side = is_side_of_frame(map, *line, others, vertical);

        if (!(is_side || crosses_the_page(map, *line, vertical, DASHED_SHARE)) ||
            !exclude_line(map, *line, vertical))
            continue;
        if (!is_side)
            exclude_caption(map, *line, vertical);
        if (!DS_APPEND(cut_lines, *line))
            return false;
    }
    return true;
}

/* A short thin line, two as a corner or a cross, or one from edge to edge where the page folds. */
static bool is_hairline(const ds_ink_map *map, const ds_mark *mark)
{
    ds_box box = mark->box;
    int longer = ds_box_longer(box);
    bool is_fold = crosses_the_page(map, box, longer > ds_box_width(box), SOLID_SHARE) &&
                   ds_box_shorter(box) <= LARGEST_SIGN_MM * map->mm;

    return (is_fold ||
            (longer <= LONGEST_CROP_MARK_MM * map->mm && 8 * mark->area <= longer * longer)) &&
           mark->area <= HAIRLINE_MM * map->mm * (longer + ds_box_shorter(box));
}

/* Thin letters and full stops lie among other ink, and a pale picture has many specks. */
static void exclude_strays(ds_ink_map *map)
{
    const int near = ds_map_dots(map, 2);
    ds_mark *end = map->marks.items + map->marks.count;
    ds_box content = {0};
    int strays = 0;

    for (const ds_mark *mark = map->marks.items; mark < end; mark++)
        if (!mark->decoration && mark->kind != DS_MARK_SPECK && !is_hairline(map, mark))
            content = ds_box_around(content, ds_box_grown(mark->box, near, near));
    for (const ds_mark *mark = map->marks.items; mark < end; mark++)
        strays += !mark->decoration && !ds_box_overlaps(content, mark->box);
    if (ds_box_empty(content) || strays > MOST_GUIDES)
        return;
    for (ds_mark *mark = map->marks.items; mark < end; mark++)
        if (!mark->decoration && !ds_box_overlaps(content, mark->box))
            ds_map_exclude(map, mark, DS_CROP_MARK);
}

bool ds_guides_exclude(ds_ink_map *map, ds_boxes *cut_lines)
{
    g_auto(ds_boxes) across = {0};
    g_auto(ds_boxes) down = {0};

    if (!ds_dashes_find(map, false, &across) || !ds_dashes_find(map, true, &down))
        return false;
    if (across.count + down.count <= MOST_GUIDES &&
        !(exclude_dashes(map, &across, &down, false, cut_lines) &&
          exclude_dashes(map, &down, &across, true, cut_lines)))
        return false;
    exclude_strays(map);
    return true;
}
