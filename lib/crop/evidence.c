#include "crop/evidence.h"

#include <stdlib.h>

#include "page/place.h"

/* In millimetres. */
enum { LEAST_LABEL_AREA = 7000 };
enum { NARROWEST_WHOLE_LABEL = 68, SHORTEST_WHOLE_LABEL = 110 };
enum { LOWEST_TRACKING_CODE = 15, NARROWEST_STATIONERY = 155 };

/* Length to width. */
#define SLIMMEST_LABEL 2.4

enum { FEWEST_ROWS_OF_A_LIST = 5 };

/* In letters. Two addresses with their headings stay under NOTES. */
enum { NOTES = 150, PROSE = 400, PROSE_LINES = 5 };
static const int fewest_letters[] = {
    [DS_BY_WHITE] = 45, [DS_BY_CUT_LINE] = 25, [DS_BY_FRAME] = 12, [DS_BY_FRAME_AND_CUT_LINE] = 12};

double ds_part_scale(const ds_ink_map *map, ds_box box)
{
    return ds_place_best_scale(map->stock, ds_page_to_pixels(box));
}

bool ds_part_could_be_one_label(const ds_ink_map *map, ds_box box)
{
    return (ds_box_shorter(box) <= DS_WIDEST_LABEL_MM * map->mm &&
            ds_box_longer(box) <= DS_LONGEST_LABEL_MM * map->mm) ||
           ds_part_scale(map, box) >= (map->stock->length_dots ? DS_GOOD_SCALE : 0.98);
}

bool ds_part_fits_a5(const ds_ink_map *map, ds_box box)
{
    return ds_box_shorter(box) <= 150 * map->mm && ds_box_longer(box) <= 212 * map->mm;
}

static bool fills_the_stock(const ds_ink_map *map, ds_box box)
{
    double stock = (double)map->stock->width_dots * map->stock->length_dots;

    return stock > 0 && ds_part_scale(map, box) >= 0.85 && ds_box_area(box) >= 0.6 * stock;
}

static bool has_a_whole_labels_size(const ds_ink_map *map, ds_box box)
{
    return ds_box_shorter(box) >= NARROWEST_WHOLE_LABEL * map->mm &&
           ds_box_longer(box) >= SHORTEST_WHOLE_LABEL * map->mm;
}

bool ds_part_is_strip(const ds_ink_map *map, ds_box box)
{
    return ds_box_longer(box) > DS_WIDEST_LABEL_MM * map->mm &&
           ds_box_longer(box) > SLIMMEST_LABEL * ds_box_shorter(box) &&
           ds_box_shorter(box) < NARROWEST_WHOLE_LABEL * map->mm && !fills_the_stock(map, box);
}

bool ds_part_is_office_paper(const ds_ink_map *map, const ds_part *part)
{
    return ds_box_longer(part->box) > NARROWEST_STATIONERY * map->mm && part->code &&
           ds_box_height(ds_page_to_dots(part->code->box)) < LOWEST_TRACKING_CODE * map->mm &&
           ds_box_width(ds_box_along(part->box, part->code->view.vertical)) >
               DS_WIDEST_LABEL_MM * map->mm;
}

bool ds_part_is_label(const ds_ink_map *map, const ds_part *part, ds_border border)
{
    double area = ds_box_area(part->box) / map->mm / map->mm;
    bool has_size = area >= LEAST_LABEL_AREA || fills_the_stock(map, part->box) ||
                    (part->code && area >= LEAST_LABEL_AREA / 2.0 &&
                     part->letters >= 2 * fewest_letters[DS_BY_WHITE]);

    if (border == DS_BY_WHITE &&
        (ds_part_is_strip(map, part->box) || ds_part_is_office_paper(map, part)))
        return false;
    return has_size && part->symbols > 0 && part->letters >= fewest_letters[border];
}

bool ds_part_is_complete(const ds_ink_map *map, const ds_part *part)
{
    return (has_a_whole_labels_size(map, part->box) || fills_the_stock(map, part->box)) &&
           part->letters >= 2 * fewest_letters[DS_BY_WHITE];
}

static bool is_list(const ds_ink_map *map, const ds_part *part, bool vertical)
{
    ds_box all = ds_box_along(part->box, vertical);
    ds_box model = {0};
    int rows = 0;

    /* The last, since the first may be the list's own number. */
    for (int i = 0; i < map->symbols.count; i++) {
        ds_box box = ds_box_along(map->symbols.items[i].box, vertical);

        if (ds_box_holds_middle(all, box) && box.bottom > model.bottom)
            model = box;
    }
    for (int i = 0; i < map->symbols.count; i++) {
        ds_box box = ds_box_along(map->symbols.items[i].box, vertical);

        rows += ds_box_holds_middle(all, box) && box.left < model.right && model.left < box.right &&
                abs(ds_box_height(box) - ds_box_height(model)) <= map->mm;
    }
    return rows >= ds_max(FEWEST_ROWS_OF_A_LIST, part->symbols - 1) &&
           ds_part_is_strip(map, ds_box_at(0, 0, ds_box_width(all), ds_box_height(all) / rows));
}

bool ds_part_is_list(const ds_ink_map *map, const ds_part *part)
{
    return is_list(map, part, false) || is_list(map, part, true);
}

bool ds_part_is_prose(const ds_ink_map *map, const ds_part *part)
{
    return part->letters >= PROSE && ds_map_long_lines(map, part->box) >= PROSE_LINES;
}

/* A sample may have no bars, and a symbol may be of a kind that is not read. */
static bool is_label_without_symbols(const ds_ink_map *map, const ds_part *part,
                                     const ds_part *rest)
{
    return map->symbols.count == 0 && has_a_whole_labels_size(map, part->box) &&
           ds_part_could_be_one_label(map, part->box) &&
           part->letters >= fewest_letters[DS_BY_WHITE] && rest->letters >= 1.5 * part->letters &&
           ds_part_is_prose(map, rest);
}

bool ds_part_may_be_dropped(const ds_ink_map *map, const ds_part *rest, const ds_part *label,
                            ds_border border)
{
    if (border != DS_BY_WHITE && is_label_without_symbols(map, label, rest))
        return true;
    if (!ds_part_is_label(map, label, border))
        return false;
    /* A receipt or a packing slip may have a symbol too. */
    if (rest->symbols > 0)
        return border != DS_BY_WHITE && border != DS_BY_FRAME && rest->symbols <= 2 &&
               ds_part_is_prose(map, rest) && rest->letters >= 2 * label->letters &&
               (label->code || !rest->code) && ds_part_could_be_one_label(map, label->box) &&
               !ds_part_could_be_one_label(map, rest->box);
    if (border == DS_BY_WHITE)
        return has_a_whole_labels_size(map, label->box) && ds_part_is_prose(map, rest);
    if (ds_part_is_prose(map, rest))
        return true;
    return (has_a_whole_labels_size(map, label->box) || fills_the_stock(map, label->box)) &&
           (rest->letters >= NOTES || label->letters >= 1.5 * rest->letters);
}

static bool are_twins(const ds_ink_map *map, const ds_part *a, const ds_part *b)
{
    return abs(ds_box_width(a->box) - ds_box_width(b->box)) <= 2 * map->mm &&
           abs(ds_box_height(a->box) - ds_box_height(b->box)) <= 2 * map->mm &&
           4 * abs(a->letters - b->letters) <= a->letters;
}

bool ds_parts_are_all_labels(const ds_ink_map *map, const ds_part *parts, int count)
{
    int with_codes = 0;
    int twins = 0;

    for (int i = 0; i < count; i++) {
        bool is_label = parts[i].code && ds_part_is_label(map, &parts[i], DS_BY_WHITE);

        if (!is_label && (!has_a_whole_labels_size(map, parts[i].box) ||
                          ds_part_is_prose(map, &parts[i]) || parts[i].letters < NOTES / 2))
            return false;
        with_codes += is_label;
        twins += are_twins(map, &parts[0], &parts[i]) && parts[i].symbols == parts[0].symbols;
    }
    return count > 1 && (twins == count || (with_codes >= 2 && with_codes >= count - 1));
}

bool ds_parts_belong_together(const ds_ink_map *map, ds_box all, const ds_part *first)
{
    if (!ds_part_could_be_one_label(map, all) || ds_part_is_label(map, first, DS_BY_WHITE))
        return false;
    return map->stock->length_dots == 0 || ds_part_scale(map, all) >= DS_LONG_LABEL_SCALE ||
           ds_part_scale(map, first->box) < DS_LONG_LABEL_SCALE;
}
