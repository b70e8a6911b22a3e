/* canvas.h - the elements with at= of a [label canvas], which lie on top of each other in turn. */
#ifndef DS_LAYOUT_CANVAS_H
#define DS_LAYOUT_CANVAS_H

#include <stdbool.h>

#include "layout/item.h"

/* Takes those that are placed out of the root, and gives them as a list. */
ds_item *ds_canvas_take_placed(ds_item *root);

/* Gives one of those its box on the sheet. `paper` is the whole label, in the sheet's dots. */
bool ds_canvas_settle(ds_label *label, ds_item *item, ds_box paper, ds_error *err);

/* Draws the label's placed items over its root, which has been drawn from (x, y). `oval` is the
 * paper if that is round, or else empty. */
bool ds_canvas_draw(ds_label *label, const ds_item *placed, const ds_item *root, int x, int y,
                    ds_box oval, ds_sheet *sheet, ds_error *err);

/* Draws a group's placed items over its others. Its content starts at (x, y). */
bool ds_canvas_draw_in_group(ds_label *label, const ds_item *group, ds_sheet *sheet, int x, int y,
                             ds_error *err);

#endif
