/* guides.h - the lines by which a page shows where to cut: dashes, folds and crop marks. */
#ifndef DS_CROP_GUIDES_H
#define DS_CROP_GUIDES_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* Excludes them from the map, with the scissors and words on them, and lists the dashed ones.
 * False if memory ran out. */
bool ds_guides_exclude(ds_ink_map *map, ds_boxes *cut_lines);

#endif
