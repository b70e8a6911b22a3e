/* repeats.h - labels that repeat in even rows and columns, some of which may be empty. */
#ifndef DS_CROP_REPEATS_H
#define DS_CROP_REPEATS_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "crop/label_grid.h"

/* So many show that a page is a sheet of labels, whose title is no part of them. */
enum { DS_FEWEST_CELLS_OF_A_SHEET = 6 };

/* Finds the finest grid whose cells in `box` are alike and have clean cuts between them. It has no
 * columns if there is none. Adds the cells that are used. False if memory ran out. */
bool ds_repeats_find(const ds_ink_map *map, ds_box box, ds_label_grid *grid, ds_boxes *cells);

/* How many columns and rows the symbols stand in, evenly or not. False if memory ran out. */
bool ds_repeats_count(const ds_ink_map *map, ds_box box, int *columns, int *rows);

#endif
