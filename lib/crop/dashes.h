/* dashes.h - the dashed and dotted lines of a page. */
#ifndef DS_CROP_DASHES_H
#define DS_CROP_DASHES_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* Adds the box of each line, which may have words or scissors on it. False if memory ran out. */
bool ds_dashes_find(const ds_ink_map *map, bool vertical, ds_boxes *lines);

#endif
