/* label_grid.h - a page with rows and columns of labels. */
#ifndef DS_CROP_LABEL_GRID_H
#define DS_CROP_LABEL_GRID_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "page/plan.h"

static inline void ds_boxes_swap(ds_boxes *a, ds_boxes *b)
{
    ds_boxes first = *a;

    *a = *b;
    *b = first;
}

/* Divides the ink, or the page, whichever does the least harm, and moves each cut to white paper
 * or a rule nearby. False if a cut goes through ink even so. */
bool ds_label_grid_make(ds_label_grid *grid, const ds_bitmap *page, const ds_found_list *found,
                        int columns, int rows);

/* Whether a grid from another page cuts this one cleanly too. */
bool ds_label_grid_holds(const ds_label_grid *grid, const ds_bitmap *page,
                         const ds_found_list *found);

/* Adds the cells that have more in them than rules. False if there are none. */
bool ds_label_grid_cells(const ds_label_grid *grid, const ds_bitmap *page, ds_boxes *cells);

#endif
