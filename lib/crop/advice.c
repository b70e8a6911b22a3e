#include "crop/advice.h"

#include <stdlib.h>

#include "crop/bands.h"
#include "crop/evidence.h"
#include "crop/label_grid.h"
#include "crop/repeats.h"

/* Each cell must hold a symbol like the others' and about its share of the words, have a label's
 * shape, and print at a useful size. */
static bool grid_helps(const ds_ink_map *map, const ds_part *all, const ds_boxes *cells)
{
    for (int i = 0; i < cells->count; i++) {
        ds_part cell = ds_map_part(map, ds_page_to_dots(cells->items[i]));

        if (cell.symbols == 0 || 3 * (cell.letters + 3) * cells->count < all->letters ||
            ds_part_scale(map, cell.box) < DS_LONG_LABEL_SCALE || !cell.code != !all->code ||
            ds_part_is_strip(map, cell.box) || ds_part_is_office_paper(map, &cell) ||
            ds_part_is_prose(map, &cell))
            return false;
    }
    return cells->count > 1;
}

/* The rows of a list run on from one column to the next, with no gap or rule to cut along. */
static bool has_vertical_gap(const ds_ink_map *map, const ds_part *all)
{
    ds_box marks = ds_map_marks_box(map, all->box);
    g_auto(ds_bands) bands = {0};

    ds_bands_find(map, (ds_box){marks.left, all->box.top, marks.right, all->box.bottom}, true,
                  &bands);
    return bands.count > 0;
}

static bool cuts_a_mark(const ds_ink_map *map, ds_box box)
{
    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (ds_mark_matters(mark) && ds_box_overlaps(box, mark->box) &&
            ds_box_area(ds_box_common(box, mark->box)) < ds_box_area(mark->box))
            return true;
    }
    return false;
}

/* Grows by whatever lies close, as the parts of one label do. */
static ds_box label_around_symbols(const ds_ink_map *map)
{
    enum { MOST_ROUNDS = 40 };
    ds_box box = {0};

    for (int i = 0; i < map->symbols.count; i++)
        box = ds_box_around(box, map->symbols.items[i].box);
    for (int round = 0; round < MOST_ROUNDS; round++)
        box = ds_box_around(box, ds_map_marks_box(map, ds_box_grown(box, ds_map_dots(map, 8),
                                                                    ds_map_dots(map, 8))));
    return ds_box_common(ds_box_grown(box, ds_map_dots(map, 1), ds_map_dots(map, 1)),
                         ds_bitmap_box(&map->ink));
}

static void advise_box(const ds_ink_map *map, const ds_part *all, const ds_report *report)
{
    ds_box box = label_around_symbols(map);
    int left_out = all->letters - ds_map_part(map, box).letters;

    if (ds_part_scale(map, box) < DS_GOOD_SCALE || cuts_a_mark(map, box) ||
        2 * left_out > all->letters)
        return;
    ds_warn_option(report, "crop-suggested", "crop",
                   "no label could be told from the rest of the page; to print only a part, give "
                   "its left, top, width and height, as in crop=%.0fmm,%.0fmm,%.0fmm,%.0fmm",
                   box.left / map->mm, box.top / map->mm, ds_box_width(box) / map->mm,
                   ds_box_height(box) / map->mm);
}

bool ds_crop_advise(const ds_ink_map *map, ds_box label, const ds_bitmap *fine,
                    const ds_found_list *found, const ds_report *report)
{
    ds_part all = ds_map_part(map, ds_bitmap_box(&map->ink));
    ds_label_grid grid;
    g_auto(ds_boxes) cells = {0};
    int columns = 0;
    int rows = 0;

    if (all.symbols == 0 || ds_box_area(label) < ds_box_area(all.box) ||
        ds_part_scale(map, all.box) >= DS_LONG_LABEL_SCALE ||
        (map->stock->length_dots == 0 && ds_part_fits_a5(map, all.box)) ||
        ds_part_could_be_one_label(map, all.box) || ds_part_is_list(map, &all))
        return true;
    if (!ds_repeats_count(map, all.box, &columns, &rows))
        return false;
    if (ds_max(columns, rows) < DS_MOST_CUTS &&
        ds_label_grid_make(&grid, fine, found, columns, rows))
        ds_label_grid_cells(&grid, fine, &cells);
    if (grid_helps(map, &all, &cells) && (columns == 1 || has_vertical_gap(map, &all)))
        ds_warn_option(report, "crop-suggested", "crop",
                       "the page may hold several labels; if so, crop=%dx%d prints them one by one",
                       columns, rows);
    else if (map->stock->length_dots)
        advise_box(map, &all, report);
    return true;
}
