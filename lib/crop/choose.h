/* choose.h - the labels of a page that is larger than one. */
#ifndef DS_CROP_CHOOSE_H
#define DS_CROP_CHOOSE_H

#include <stdbool.h>

#include "crop/label_grid.h"

/* Lists what is to print, in dots and in reading order; in doubt, that is all the ink as one. The
 * grid has no columns unless the labels repeat over the whole page. False if memory ran out. */
bool ds_choose_labels(const ds_ink_map *map, const ds_boxes *cut_lines, ds_boxes *labels,
                      ds_label_grid *grid);

#endif
