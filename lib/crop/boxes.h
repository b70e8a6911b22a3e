/* boxes.h - the labels that a user marks out with crop=. */
#ifndef DS_CROP_BOXES_H
#define DS_CROP_BOXES_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "page/context.h"

/* Whether any of the boxes speaks of a page, if only to say `none`. */
bool ds_crop_has_boxes(const ds_page_settings *settings, int page);

/* Lists those of the page's boxes that have ink, and puts the ink outside them into the plan. */
bool ds_crop_boxes(const ds_page_context *ctx, const ds_page *page, ds_boxes *pieces,
                   ds_error *err);

#endif
