/* decorations.h - what a browser or a print shop puts around a page's content. */
#ifndef DS_CROP_DECORATIONS_H
#define DS_CROP_DECORATIONS_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* Excludes a browser's header and footer, if at least so much white lies above the footer. */
void ds_exclude_header(ds_ink_map *map, double least_white_mm);

/* Excludes crop marks. False if memory ran out. */
bool ds_exclude_crop_marks(ds_ink_map *map);

#endif
