/* repair.h - redraw the symbols of a page on the dot grid, in their place. */
#ifndef DS_REPAIR_REPAIR_H
#define DS_REPAIR_REPAIR_H

#include <stdbool.h>

#include "page/place.h"
#include "repair/patch.h"

/* Repairs the symbols inside `piece` if the settings allow, and lists them in the sheet and in the
 * context's plan. One that does not read the same afterwards is left as it was, with a warning. */
bool ds_repair(const ds_page_context *ctx, const ds_placement *place, ds_box piece,
               ds_canvas_pair *canvas, ds_sheet *sheet, const ds_report *report, ds_error *err);

#endif
