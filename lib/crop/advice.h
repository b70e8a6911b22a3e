/* advice.h - a crop= to try, for a page whose parts are not plainly labels. */
#ifndef DS_CROP_ADVICE_H
#define DS_CROP_ADVICE_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* For a page that prints as one. False if memory ran out. */
bool ds_crop_advise(const ds_ink_map *map, const ds_bitmap *fine, const ds_found_list *found,
                    const ds_report *report);

#endif
