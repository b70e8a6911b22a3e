#include "crop/evidence.h"

#include <stdlib.h>

#include "base/blobs.h"
#include "page/place.h"

/* The largest labels fill half an office page. */
enum { HALF_A_PAGE_MM = 155, LOWEST_TRACKING_CODE_MM = 13 };

/* Length to width. */
#define SLIMMEST_LABEL 2.4
#define UPRIGHT 1.15

/* In letters, and in lines longer than an address's. */
enum { ADDRESS = 45, ADDRESS_LINES = 3, PROSE = 400, PROSE_LINES = 5 };

/* The small CN22 is 74 x 52 mm, with more fields than this. A receipt's frame has fewer. */
enum { FEWEST_FIELDS = 4, SMALLEST_FORM_MM = 30 };

/* Length to width. Large letters also start and end alike, but are stouter. */
enum { SLIMNESS_OF_A_RULE = 10 };

bool ds_stock_is_small(const ds_ink_map *map)
{
    return map->stock->length_dots > 0 &&
           ds_max(map->stock->width_dots, map->stock->length_dots) <= DS_WIDEST_LABEL_MM * map->mm;
}

double ds_part_scale(const ds_ink_map *map, ds_box box)
{
    return ds_place_best_scale(map->stock, ds_page_to_pixels(box));
}

bool ds_part_has_a_labels_size(const ds_ink_map *map, ds_box box)
{
    return (ds_box_shorter(box) <= DS_WIDEST_LABEL_MM * map->mm &&
            ds_box_longer(box) <= DS_LONGEST_LABEL_MM * map->mm) ||
           ds_part_scale(map, box) >= (map->stock->length_dots ? DS_GOOD_SCALE : 1);
}

bool ds_part_is_strip(ds_box box)
{
    return ds_box_longer(box) > SLIMMEST_LABEL * ds_box_shorter(box);
}

bool ds_part_has_tracking_code(const ds_ink_map *map, const ds_part *part)
{
    if (!part->code)
        return part->symbols > 0 && !ds_map_part(map, ds_bitmap_box(&map->ink)).code;
    return ds_box_height(part->code->box) >= DS_GRAIN * LOWEST_TRACKING_CODE_MM * map->mm ||
           ds_box_width(ds_box_along(part->box, part->code->view.vertical)) <=
               HALF_A_PAGE_MM * map->mm;
}

bool ds_part_is_framed(const ds_ink_map *map, const ds_part *part)
{
    ds_box inside = ds_box_grown(part->box, -ds_map_dots(map, 1), -ds_map_dots(map, 1));

    for (const ds_mark *mark = map->marks.items; mark < map->marks.items + map->marks.count; mark++)
        if (mark->kind != DS_MARK_OF_SYMBOL &&
            ds_box_area(ds_box_around(mark->box, inside)) == ds_box_area(mark->box))
            return true;
    return false;
}

bool ds_part_is_addressed(const ds_ink_map *map, const ds_part *part)
{
    int shorter = ds_box_shorter(part->box);

    return shorter >= DS_NARROWEST_LABEL_MM * map->mm && shorter <= HALF_A_PAGE_MM * map->mm &&
           ds_box_longer(part->box) <= DS_LONGEST_LABEL_MM * map->mm &&
           !ds_part_is_strip(part->box) &&
           (part->letters >= ADDRESS || (part->letters > 0 && ds_part_is_framed(map, part)));
}

bool ds_part_is_complete(const ds_part *part)
{
    return part->letters >= 2 * ADDRESS;
}

bool ds_part_is_upright(const ds_ink_map *map, const ds_part *part)
{
    ds_box box = ds_box_along(part->box, part->code && part->code->view.vertical);

    return part->code && ds_box_height(box) >= UPRIGHT * ds_box_width(box) &&
           ds_box_width(box) <= DS_WIDEST_LABEL_MM * map->mm;
}

bool ds_part_stands_alone(const ds_ink_map *map, const ds_part *part)
{
    return ds_part_is_framed(map, part) ||
           (ds_part_has_tracking_code(map, part) && ds_part_is_upright(map, part));
}

bool ds_part_may_go_on(const ds_part *label, ds_box more, bool vertical)
{
    vertical = label->code ? label->code->view.vertical : vertical;

    ds_box both = ds_box_along(ds_box_around(label->box, more), vertical);
    return ds_box_width(both) <= DS_SAME_WIDTH * ds_box_width(ds_box_along(label->box, vertical)) &&
           !ds_part_is_strip(both);
}

bool ds_part_is_prose(const ds_ink_map *map, const ds_part *part)
{
    return part->letters >= PROSE && ds_map_long_lines(map, part->box) >= PROSE_LINES;
}

bool ds_part_is_notes(const ds_ink_map *map, const ds_part *part)
{
    return ds_box_longer(part->box) > HALF_A_PAGE_MM * map->mm ||
           ds_map_lines(map, part->box) < ADDRESS_LINES + 2 * ds_map_long_lines(map, part->box);
}

/* The white boxes within a mark's lines. Without the memory to look, it may be a form. */
static int fields_in(const ds_ink_map *map, ds_box box)
{
    g_auto(ds_bitmap) white = {0};
    ds_blobs blobs = {0};
    ds_error no_memory;
    int fields = 0;
    bool ok = ds_bitmap_crop(&white, &map->ink, box, &no_memory);

    if (ok)
        ds_bitmap_invert(&white, ds_bitmap_box(&white));
    ok = ok && ds_blobs_find(&white, ds_map_dots(map, 2), DS_MOST_FOUND, &blobs, &no_memory);
    for (int i = 0; i < blobs.count; i++)
        fields += 3 * ds_box_longer(blobs.items[i].box) >= SMALLEST_FORM_MM * map->mm;
    free(blobs.items);
    return ok ? fields : FEWEST_FIELDS;
}

/* The fields between rules that start and end where this one does. */
static int fields_by(const ds_ink_map *map, ds_box within, ds_box rule)
{
    bool vertical = ds_box_height(rule) > ds_box_width(rule);
    int rules = 0;

    rule = ds_box_along(rule, vertical);
    for (int i = 0; i < map->marks.count; i++) {
        ds_box other = ds_box_along(map->marks.items[i].box, vertical);

        rules += ds_box_holds_middle(within, map->marks.items[i].box) &&
                 ds_max(abs(other.left - rule.left), abs(other.right - rule.right)) <= map->mm;
    }
    return rules + 1;
}

bool ds_part_has_form(const ds_ink_map *map, const ds_part *part)
{
    for (const ds_mark *mark = map->marks.items; mark < map->marks.items + map->marks.count;
         mark++) {
        ds_box box = mark->box;

        if (mark->decoration || mark->kind == DS_MARK_OF_SYMBOL ||
            ds_box_longer(box) < LOWEST_TRACKING_CODE_MM * map->mm ||
            !ds_box_holds_middle(part->box, box))
            continue;
        if (ds_box_shorter(box) >= SMALLEST_FORM_MM * map->mm &&
            fields_in(map, box) >= FEWEST_FIELDS)
            return true;
        /* Longer rules are a packing slip's. The bars of a code that did not read count too. */
        if (ds_box_longer(box) <= HALF_A_PAGE_MM * map->mm &&
            ds_box_longer(box) >= SLIMNESS_OF_A_RULE * ds_box_shorter(box) &&
            fields_by(map, part->box, box) >= FEWEST_FIELDS)
            return true;
    }
    return false;
}
