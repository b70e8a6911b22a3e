/* crop.h - which parts of a page are labels. */
#ifndef DS_CROP_CROP_H
#define DS_CROP_CROP_H

#include <stdbool.h>

#include "crop/ink_map.h"
#include "page/context.h"

/* Lists the pieces in reading order; there is none only if the user asks for none. Any ink that
 * they leave out goes into the plan, and gets a warning unless the user gave the boxes. */
bool ds_crop(ds_page_context *ctx, const ds_page *page, ds_boxes *pieces, const ds_report *report,
             ds_error *err);

#endif
