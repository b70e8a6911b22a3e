#include "crop/advice.h"

#include "crop/evidence.h"
#include "crop/repeats.h"

/* A grid is suggested if it cuts through nothing, and gives each code a cell that fits. */
bool ds_crop_advise(const ds_ink_map *map, const ds_bitmap *fine, const ds_found_list *found,
                    const ds_report *report)
{
    ds_box ink = ds_bitmap_ink(&map->ink, ds_bitmap_box(&map->ink));
    g_auto(ds_boxes) cells = {0};
    ds_label_grid grid;
    int columns = 0;
    int rows = 0;

    if (found->count < 2 || !ds_stock_is_small(map) || ds_part_has_a_labels_size(map, ink))
        return true;
    if (!ds_repeats_count(map, ink, &columns, &rows))
        return false;
    if (ds_max(columns, rows) >= DS_MOST_CUTS || columns * rows < 2 ||
        !ds_label_grid_make(&grid, fine, found, columns, rows) ||
        !ds_label_grid_cells(&grid, fine, &cells) || cells.count != found->count)
        return true;
    for (int i = 0; i < cells.count; i++)
        if (ds_part_scale(map, ds_page_to_dots(cells.items[i])) < DS_FITTING_SCALE)
            return true;
    ds_warn_option(report, "crop-suggested", "crop",
                   "the page may hold several labels; if so, crop=%dx%d prints them one by one",
                   columns, rows);
    return true;
}
