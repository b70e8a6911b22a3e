/* dropped.h - the ink that a page's labels leave out. */
#ifndef DS_CROP_DROPPED_H
#define DS_CROP_DROPPED_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "page/plan.h"
#include "page/words.h"

/* A form need not look like one. If the page has the heading of one, what would be left out becomes
 * further labels. False if memory ran out. */
bool ds_dropped_keep_forms(const ds_ink_map *map, ds_page_words *words, int page, ds_boxes *labels);

/* Puts it into the plan, which may be NULL, and tells of it. The labels are in dots. */
bool ds_dropped_report(const ds_ink_map *map, const ds_boxes *labels, int page, ds_page_plan *plan,
                       const ds_report *report, ds_error *err);

#endif
