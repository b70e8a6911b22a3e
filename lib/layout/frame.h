/* frame.h - what any element may have around its content: a size of its own, a turn, a border,
 * padding, and white on black. */
#ifndef DS_LAYOUT_FRAME_H
#define DS_LAYOUT_FRAME_H

#include <stdbool.h>

#include "layout/item.h"

/* The same as an item's kind does, but around its border, padding, turn and given size. */
ds_need ds_item_widths(ds_label *label, ds_item *item, int width, int height);
ds_need ds_item_heights(ds_label *label, ds_item *item, int width, int height);
/* Its box starts at (0, 0). That is as wide as `width` unless `snug`. */
bool ds_item_settle(ds_label *label, ds_item *item, int width, int height, bool snug,
                    ds_error *err);
/* (x, y) is the corner of its parent's content. */
bool ds_item_draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                  ds_error *err);

/* Where its content lies, in the same terms as its box. */
ds_box ds_item_content_box(const ds_label *label, const ds_item *item);

/* Draws it on a new sheet of its own size. Free that whatever happens. */
bool ds_item_draw_apart(ds_label *label, const ds_item *item, ds_sheet *part, ds_error *err);

/* Whitens its shape, which lies at `box`. */
void ds_item_clear(const ds_label *label, const ds_item *item, ds_bitmap *dots, ds_box box);

/* Fails if the part's ink, or its whole box if that is opaque, would fall on the sheet's symbols.
 */
bool ds_check_symbols_uncovered(const ds_sheet *sheet, const ds_sheet *part, ds_box box,
                                bool is_opaque, ds_error *err);

/* Draws it on top of what is there, as its over= says. A symbol is never drawn over. */
bool ds_item_draw_over(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                       ds_error *err);

#endif
