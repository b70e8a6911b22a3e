#include "crop/forms.h"

#include <stdlib.h>

enum { NARROWEST_MM = 30, LONGEST_MM = 165, FRAME_MM = 2 };
enum { FEWEST_RULES = 2, FEWEST_LINES = 3, FEWEST_LETTERS = 45 };

/* Without the memory to look, it may be ruled, and is kept. */
static bool has_rules(const ds_ink_map *map, ds_box box)
{
    int frame = ds_map_dots(map, FRAME_MM);
    ds_box inside = ds_box_grown(box, -frame, -frame);
    g_auto(ds_bands) bands = {0};
    int rules = 0;
    bool ok = ds_bands_find(map, inside, false, &bands) && ds_bands_find(map, inside, true, &bands);

    for (int i = 0; i < bands.count; i++)
        rules += bands.items[i].is_rule;
    return rules >= FEWEST_RULES || !ok;
}

static bool has_a_forms_size(const ds_ink_map *map, ds_box box)
{
    return ds_box_shorter(box) >= NARROWEST_MM * map->mm &&
           ds_box_shorter(box) <= DS_WIDEST_LABEL_MM * map->mm &&
           ds_box_longer(box) <= LONGEST_MM * map->mm && !ds_part_is_strip(map, box);
}

bool ds_part_is_form(const ds_ink_map *map, const ds_part *part, ds_border border)
{
    if (!has_a_forms_size(map, part->box) || part->letters < FEWEST_LETTERS ||
        ds_map_lines(map, part->box) < FEWEST_LINES)
        return false;
    if (part->symbols > 0)
        return part->symbols == 1 && border == DS_BY_FRAME && !ds_part_is_complete(map, part) &&
               has_rules(map, part->box);

    /* A frame with fewer letters may be round an address. */
    bool is_set_off =
        border == DS_BY_CUT_LINE || (border == DS_BY_FRAME && part->letters >= 2 * FEWEST_LETTERS);
    return (is_set_off && !ds_part_is_prose(map, part)) || has_rules(map, part->box);
}

static bool is_cut_off(const ds_ink_map *map, const ds_guides *guides, ds_box box,
                       const ds_found *code)
{
    ds_box page = ds_bitmap_box(&map->ink);

    for (int i = 0; code && i < guides->cut_lines.count; i++) {
        ds_box side = ds_band_side(guides->cut_lines.items[i], page, 0);

        if (ds_box_holds_middle(side, box) !=
            ds_box_holds_middle(side, ds_page_to_dots(ds_found_box(code))))
            return true;
    }
    return false;
}

bool ds_forms_find(const ds_ink_map *map, const ds_guides *guides, ds_boxes *forms)
{
    const ds_found *tracking = ds_map_part(map, ds_bitmap_box(&map->ink)).code;

    for (int i = 0; i < guides->frames.count && map->symbols.count > 0; i++) {
        ds_part part = ds_map_part(map, guides->frames.items[i]);
        ds_border border =
            is_cut_off(map, guides, part.box, tracking) ? DS_BY_FRAME_AND_CUT_LINE : DS_BY_FRAME;

        if ((!part.code || part.code != tracking) && ds_part_is_form(map, &part, border) &&
            !DS_APPEND(forms, part.box))
            return false;
    }
    return true;
}

bool ds_form_stands_apart(const ds_ink_map *map, ds_box form, const ds_boxes *labels)
{
    for (int i = 0; i < labels->count; i++) {
        ds_part label = ds_map_part(map, labels->items[i]);

        if (label.symbols == 0 || !ds_part_is_complete(map, &label) ||
            ds_box_overlaps(label.box, form) ||
            ds_part_could_be_one_label(map, ds_box_around(label.box, form)))
            return false;
    }
    return labels->count > 0;
}
