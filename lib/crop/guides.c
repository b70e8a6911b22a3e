#include "crop/guides.h"

#include <stdlib.h>

#include "crop/dashes.h"

#define CUT_LINE_SHARE 0.7 /* of the page */
#define LARGEST_SIGN_MM 12.0
#define CORNER_MM 9.0
#define SMALLEST_FRAME_MM 10.0
#define WIDEST_FRAME_MM 160.0
#define LONGEST_FRAME_MM 240.0

enum { MOST_DASHED_LINES = 60, MOST_FRAMES = 1000 };

/* The rows that the line and the signs on it take up; empty if anything large crosses it. */
static ds_box with_signs(const ds_ink_map *map, ds_box line, bool vertical)
{
    ds_box reach = ds_box_grown(line, ds_map_dots(map, 2 * LARGEST_SIGN_MM), 1);
    ds_box rows = reach;

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];
        ds_box box = ds_box_along(mark->box, vertical);

        if (!ds_mark_matters(mark) || !ds_box_overlaps(box, reach))
            continue;
        if (mark->kind == DS_MARK_OF_SYMBOL || ds_box_height(box) > LARGEST_SIGN_MM * map->mm)
            return (ds_box){0};
        rows.top = ds_min(rows.top, box.top - 2);
        rows.bottom = ds_max(rows.bottom, box.bottom + 2);
    }
    return rows;
}

static ds_box ink_along(const ds_ink_map *map, ds_box box, bool vertical)
{
    return ds_box_along(ds_bitmap_ink(&map->ink, ds_box_along(box, vertical)), vertical);
}

static void exclude(ds_ink_map *map, ds_box rows, bool vertical)
{
    for (int i = 0; i < map->marks.count; i++) {
        ds_mark *mark = &map->marks.items[i];
        ds_box box = ds_box_along(mark->box, vertical);

        if (mark->decoration == DS_CONTENT && mark->kind != DS_MARK_OF_SYMBOL &&
            ds_box_overlaps(box, rows) && box.top >= rows.top && box.bottom <= rows.bottom)
            ds_map_exclude(map, mark, DS_CUT_LINE);
    }
}

/* One small line of words that hugs the cut line, with white paper beyond it. */
static void exclude_words(ds_ink_map *map, ds_box line, bool vertical, int side)
{
    int near = ds_map_dots(map, 2.5);
    int far = near + ds_map_dots(map, 4);
    int white = ds_map_dots(map, 5);
    ds_box zone = ds_box_grown(line, ds_map_dots(map, 2 * LARGEST_SIGN_MM), 0);

    zone.top = side ? line.bottom : line.top - far - white;
    zone.bottom = zone.top + far + white;

    ds_box words = ink_along(map, zone, vertical);
    int start = side ? words.top - line.bottom : line.top - words.bottom;
    if (!ds_box_empty(words) && start <= near && start + ds_box_height(words) <= far &&
        ds_map_part(map, ds_box_along(words, vertical)).shapes == 0)
        exclude(map, words, vertical);
}

static bool take_cut_line(ds_ink_map *map, ds_box line, bool vertical, bool dashed,
                          ds_guides *guides)
{
    ds_box page = ds_box_along(ds_bitmap_box(&map->ink), vertical);

    line = ds_box_along(line, vertical);
    if (ds_box_width(line) < CUT_LINE_SHARE * page.right)
        return true;

    ds_box rows = with_signs(map, line, vertical);
    if (ds_box_empty(rows))
        return true;
    exclude(map, rows, vertical);
    if (!dashed)
        return true;
    exclude_words(map, line, vertical, 0);
    exclude_words(map, line, vertical, 1);

    int middle = (line.top + line.bottom) / 2;
    return DS_APPEND(&guides->cut_lines, (ds_band){vertical, middle, middle});
}

/* A rule of its own from edge to edge is where the page is folded or cut. */
static bool take_solid_cut_lines(ds_ink_map *map, ds_guides *guides)
{
    bool ok = true;

    for (int i = 0; ok && i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];
        bool vertical = ds_box_height(mark->box) > ds_box_width(mark->box);
        ds_box page = ds_box_along(ds_bitmap_box(&map->ink), vertical);

        if (mark->kind == DS_MARK_LINES && mark->decoration == DS_CONTENT &&
            ds_box_longer(mark->box) >= 0.96 * page.right &&
            ds_box_shorter(mark->box) <= LARGEST_SIGN_MM * map->mm &&
            mark->area <= 0.8 * map->mm * page.right)
            ok = take_cut_line(map, mark->box, vertical, false, guides);
    }
    return ok;
}

static bool add_frame(const ds_ink_map *map, ds_box frame, ds_boxes *frames)
{
    if (ds_box_shorter(frame) < SMALLEST_FRAME_MM * map->mm ||
        ds_box_shorter(frame) > WIDEST_FRAME_MM * map->mm ||
        ds_box_longer(frame) > LONGEST_FRAME_MM * map->mm || frames->count >= MOST_FRAMES)
        return true;

    int kept = 0;
    for (int i = 0; i < frames->count; i++) {
        if (!ds_box_overlaps(frames->items[i], frame))
            frames->items[kept++] = frames->items[i];
        else if (ds_box_area(frames->items[i]) >= ds_box_area(frame) && kept == i)
            return true;
    }
    frames->count = kept;
    return DS_APPEND(frames, frame);
}

static bool has_side(const ds_ink_map *map, ds_box box, bool vertical, int side)
{
    int depth = ds_map_dots(map, 1.2);
    int step = ds_map_dots(map, 1);
    int inked = 0;

    box = ds_box_along(box, vertical);
    for (int u = box.left; u < box.right; u += step) {
        ds_box place = ds_box_at(u, side ? box.bottom - depth : box.top, 1, depth);

        inked += ds_bitmap_count(&map->ink, ds_box_along(place, vertical)) > 0 ? step : 0;
    }
    return inked >= 0.8 * ds_box_width(box);
}

/* Black panels and symbols may hang on a frame, so its weight of ink says nothing. */
static bool find_solid_frames(const ds_ink_map *map, ds_boxes *frames)
{
    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];
        bool is_frame = mark->decoration == DS_CONTENT && mark->kind != DS_MARK_OF_SYMBOL &&
                        ds_box_shorter(mark->box) >= SMALLEST_FRAME_MM * map->mm;

        for (int side = 0; side < 4 && is_frame; side++)
            is_frame = has_side(map, mark->box, side % 2, side / 2);
        if (is_frame && !add_frame(map, mark->box, frames))
            return false;
    }
    return true;
}

/* The vertical line that joins two others at x, or NULL. */
static const ds_box *find_upright(const ds_ink_map *map, const ds_boxes *uprights, ds_box frame,
                                  int x)
{
    const ds_box *nearest = NULL;

    for (int i = 0; i < uprights->count; i++) {
        ds_box line = uprights->items[i];
        int miss = ds_max(abs(line.left - x),
                          ds_max(abs(line.top - frame.top), abs(line.bottom - frame.bottom)));

        if (miss <= 2 * CORNER_MM * map->mm &&
            (!nearest || abs(line.left - x) < abs(nearest->left - x)))
            nearest = &uprights->items[i];
    }
    return nearest;
}

/* Whether an upright that ends at y ends at this line, and not at a neighbouring frame's. */
static bool is_nearest(const ds_boxes *lines, ds_box line, int y)
{
    for (int i = 0; i < lines->count; i++) {
        ds_box other = lines->items[i];

        if (other.left < line.right && line.left < other.right &&
            abs(other.top - y) < abs(line.top - y))
            return false;
    }
    return true;
}

static void exclude_frame(ds_ink_map *map, ds_box frame, const ds_box sides[4])
{
    for (int i = 0; i < 4; i++) {
        bool vertical = i >= 2;
        ds_box side = ds_box_along(sides[i], vertical);
        ds_box all = ds_box_along(frame, vertical);
        ds_box rows = with_signs(map, side, vertical);

        exclude(map, (ds_box){all.left - 1, rows.top, all.right + 1, rows.bottom}, vertical);
    }
    /* A corner is a piece of two dashes. */
    for (int i = 0; i < map->marks.count; i++) {
        ds_mark *mark = &map->marks.items[i];
        ds_box box = mark->box;

        if (ds_box_longer(box) <= LARGEST_SIGN_MM * map->mm &&
            ds_min(abs(box.left - frame.left), abs(box.right - frame.right)) <= 2 &&
            ds_min(abs(box.top - frame.top), abs(box.bottom - frame.bottom)) <= 2)
            ds_map_exclude(map, mark, DS_CUT_LINE);
    }
}

static bool find_dashed_frames(ds_ink_map *map, const ds_boxes lines[2], ds_boxes *frames)
{
    for (int i = 0; i < lines[0].count; i++) {
        for (int j = i + 1; j < lines[0].count; j++) {
            bool in_order = lines[0].items[i].top < lines[0].items[j].top;
            ds_box top = lines[0].items[in_order ? i : j];
            ds_box bottom = lines[0].items[in_order ? j : i];
            ds_box frame = ds_box_around(top, bottom);
            const ds_box *left = find_upright(map, &lines[1], frame, frame.left);
            const ds_box *right = find_upright(map, &lines[1], frame, frame.right);

            if (!left || !right || left == right || !is_nearest(&lines[0], top, left->top) ||
                !is_nearest(&lines[0], bottom, left->bottom) ||
                ds_box_width(frame) - ds_min(ds_box_width(top), ds_box_width(bottom)) >
                    4 * CORNER_MM * map->mm)
                continue;
            frame = ds_box_around(frame, ds_box_around(*left, *right));
            exclude_frame(map, frame, (ds_box[]){top, bottom, *left, *right});
            if (!add_frame(map, frame, frames))
                return false;
        }
    }
    return true;
}

/* The gap in a line that starts at one upright and ends at another, or an empty box. */
static ds_box gap_between(const ds_ink_map *map, ds_box line, ds_box first, ds_box second,
                          bool vertical)
{
    int corner = ds_map_dots(map, CORNER_MM);
    ds_box inner = ds_box_grown(line, -corner, corner);
    ds_box gap = {first.right + 2, line.top, second.left - 2, line.bottom};

    if (!ds_box_overlaps(inner, first) || !ds_box_overlaps(inner, second) || ds_box_empty(gap) ||
        !ds_box_empty(ink_along(map, gap, vertical)))
        return (ds_box){0};
    return gap;
}

/* The sides of neighbouring frames are in line, and pass for one line with words in it. */
static bool part_between_frames(const ds_ink_map *map, ds_boxes *lines, const ds_boxes *uprights,
                                bool vertical)
{
    for (int i = 0; i < lines->count; i++) {
        for (int pair = 0; pair < uprights->count * uprights->count; pair++) {
            ds_box line = ds_box_along(lines->items[i], vertical);
            ds_box gap = gap_between(
                map, line, ds_box_along(uprights->items[pair / uprights->count], vertical),
                ds_box_along(uprights->items[pair % uprights->count], vertical), vertical);

            if (ds_box_empty(gap))
                continue;
            lines->items[i] =
                ds_box_along((ds_box){line.left, line.top, gap.left - 2, line.bottom}, vertical);
            line.left = gap.right + 2;
            if (!DS_APPEND(lines, ds_box_along(line, vertical)))
                return false;
        }
    }
    return true;
}

bool ds_guides_find(ds_ink_map *map, ds_guides *guides)
{
    ds_boxes lines[2] = {{0}};
    bool ok = ds_dashes_find(map, false, &lines[0]) && ds_dashes_find(map, true, &lines[1]);

    if (lines[0].count + lines[1].count > MOST_DASHED_LINES)
        lines[0].count = lines[1].count = 0;
    ok = ok && part_between_frames(map, &lines[0], &lines[1], false) &&
         part_between_frames(map, &lines[1], &lines[0], true) &&
         find_dashed_frames(map, lines, &guides->frames);
    for (int i = 0; ok && i < guides->frames.count; i++)
        ok = DS_APPEND(&guides->dashed_frames, guides->frames.items[i]);
    for (int vertical = 0; vertical < 2; vertical++) {
        for (int i = 0; ok && i < lines[vertical].count; i++)
            ok = take_cut_line(map, lines[vertical].items[i], vertical, true, guides);
        free(lines[vertical].items);
    }
    return ok && take_solid_cut_lines(map, guides) && find_solid_frames(map, &guides->frames);
}

void ds_guides_free(ds_guides *guides)
{
    free(guides->cut_lines.items);
    free(guides->frames.items);
    free(guides->dashed_frames.items);
}
