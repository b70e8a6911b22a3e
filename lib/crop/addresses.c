#include "crop/addresses.h"

#include <math.h>
#include <stdlib.h>

#include "base/blobs.h"
#include "base/cleanup.h"

#define WITHIN_A_BLOCK_MM 2.0 /* around each letter */
#define BESIDE_MM 10.0

enum { COARSE = 4, MOST_BLOCKS = 300, PROSE_LINES = 3 };
enum { FEWEST_LINES = 3, FEWEST_LETTERS = 20, MOST_LETTERS = 250 };

typedef struct {
    ds_box box;
    bool is_prose;
} block;

typedef DS_ARRAY(block) blocks;
DS_DEFINE_ARRAY_CLEANUP(blocks)

static bool find_blocks(const ds_ink_map *map, ds_box within, const ds_boxes *labels, blocks *all)
{
    int reach = ds_map_dots(map, WITHIN_A_BLOCK_MM);
    g_auto(ds_bitmap) coarse = {0};
    ds_blobs blobs = {0};
    ds_error no_memory;
    bool ok = ds_bitmap_create(&coarse, (within.right + reach) / COARSE + 1,
                               (within.bottom + reach) / COARSE + 1, &no_memory);

    for (int i = 0; ok && i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];
        ds_box box = ds_box_grown(mark->box, reach, reach);

        if (ds_mark_matters(mark) && ds_box_holds_middle(within, box) &&
            !ds_boxes_hold_middle(labels, box))
            ds_bitmap_fill(&coarse,
                           (ds_box){box.left / COARSE, box.top / COARSE, box.right / COARSE,
                                    box.bottom / COARSE},
                           true);
    }
    ok = ok && ds_blobs_find(&coarse, 1, MOST_BLOCKS, &blobs, &no_memory);
    for (int i = 0; ok && i < blobs.count; i++) {
        ds_box at = blobs.items[i].box;
        ds_box box = ds_box_grown(
            (ds_box){COARSE * at.left, COARSE * at.top, COARSE * at.right, COARSE * at.bottom},
            COARSE - reach, COARSE - reach);

        ok = DS_APPEND(all, (block){box, ds_map_long_lines(map, box) >= PROSE_LINES});
    }
    free(blobs.items);
    return ok;
}

static double distance(ds_box a, ds_box b)
{
    ds_box common = ds_box_common(a, b);

    return hypot(ds_min(0, ds_box_width(common)), ds_min(0, ds_box_height(common)));
}

static double distance_to_prose(const blocks *all, ds_box box)
{
    double least = INFINITY;

    for (int i = 0; i < all->count; i++)
        if (all->items[i].is_prose)
            least = fmin(least, distance(all->items[i].box, box));
    return least;
}

/* What lies on one side of the label and does not go with some prose. Beside a label that has few
 * words of its own, only what lies beyond the prose goes with it. */
static ds_box strays_beside(const ds_ink_map *map, const blocks *all, ds_box label, int side,
                            bool is_complete)
{
    bool vertical = side / 2;
    ds_box along = ds_box_along(label, vertical);
    ds_box zone = ds_box_grown(along, ds_map_dots(map, BESIDE_MM), 0);
    ds_box strays = {0};

    zone.top = side % 2 ? along.bottom : 0;
    zone.bottom = side % 2 ? ds_box_longer(ds_bitmap_box(&map->ink)) : along.top;
    for (const block *b = all->items; b < all->items + all->count; b++) {
        if (b->is_prose || !ds_box_holds_middle(ds_box_along(zone, vertical), b->box))
            continue;
        if (distance(b->box, label) < distance_to_prose(all, b->box) ||
            (!is_complete && distance_to_prose(all, ds_box_around(label, b->box)) > 0))
            strays = ds_box_around(strays, b->box);
    }
    return strays;
}

static bool could_be_an_address(const ds_ink_map *map, ds_box box, bool is_complete)
{
    int letters = ds_map_part(map, box).letters;
    int lines = ds_map_lines(map, box);

    return letters >= FEWEST_LETTERS && (letters <= MOST_LETTERS || !is_complete) &&
           lines >= FEWEST_LINES && lines > 2 * ds_map_long_lines(map, box);
}

/* With the rules that run from it, and the blocks that it would cut. */
static ds_box with_what_it_touches(const ds_ink_map *map, const blocks *all, ds_box box)
{
    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (mark->decoration == DS_CONTENT && mark->kind == DS_MARK_LINES &&
            ds_box_holds_middle(box, mark->box))
            box = ds_box_around(box, mark->box);
    }
    for (double area = 0; area < ds_box_area(box);) {
        area = ds_box_area(box);
        for (int i = 0; i < all->count; i++)
            if (ds_box_overlaps(box, all->items[i].box))
                box = ds_box_around(box, all->items[i].box);
    }
    return box;
}

static bool touches_another(const ds_boxes *labels, const ds_box *label, ds_box box)
{
    for (const ds_box *other = labels->items; other < labels->items + labels->count; other++)
        if (other != label && ds_box_overlaps(*other, box))
            return true;
    return false;
}

static bool include(const ds_ink_map *map, const blocks *all, ds_border border,
                    const ds_boxes *labels, ds_box *label)
{
    ds_part part = ds_map_part(map, *label);
    bool is_complete = ds_part_is_complete(map, &part);

    if (is_complete && (border == DS_BY_CUT_LINE || border == DS_BY_FRAME_AND_CUT_LINE))
        return true;
    for (int side = 0; side < 4; side++) {
        ds_box strays = strays_beside(map, all, part.box, side, is_complete);

        if (ds_box_empty(strays) || !could_be_an_address(map, strays, is_complete))
            continue;

        ds_box both = with_what_it_touches(map, all, ds_box_around(*label, strays));
        if (is_complete && !ds_part_fits_a5(map, both) && !ds_part_could_be_one_label(map, both))
            continue;
        if (distance_to_prose(all, both) > 0 && !touches_another(labels, label, both))
            *label = ds_bitmap_ink(&map->ink, both);
        else if (!is_complete)
            return false;
    }
    return true;
}

bool ds_addresses_include(const ds_ink_map *map, ds_box within, ds_border border,
                          const ds_boxes *labels, bool *one_is_lost)
{
    g_auto(blocks) all = {0};
    bool ok = find_blocks(map, within, labels, &all);

    *one_is_lost = false;
    for (int i = 0; ok && all.count > 0 && i < labels->count; i++)
        *one_is_lost |= !include(map, &all, border, labels, &labels->items[i]);
    return ok;
}
