/* advice.h - a crop= for a page that had to be shrunk, if one would help. */
#ifndef DS_CROP_ADVICE_H
#define DS_CROP_ADVICE_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* `label` is the one that was chosen. False if memory ran out. */
bool ds_crop_advise(const ds_ink_map *map, ds_box label, const ds_bitmap *fine,
                    const ds_found_list *found, const ds_report *report);

#endif
