/* dropped.h - the ink that a page's labels leave out. */
#ifndef DS_CROP_DROPPED_H
#define DS_CROP_DROPPED_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "page/plan.h"

/* Puts it into the plan, which may be NULL, and tells of it. The labels are in dots. */
bool ds_dropped_report(const ds_ink_map *map, const ds_boxes *labels, int page, ds_page_plan *plan,
                       const ds_report *report, ds_error *err);

#endif
