/* kinds.h - the kinds of item. Each is in a file of its own; rows and columns are in groups.c. */
#ifndef DS_LAYOUT_KINDS_H
#define DS_LAYOUT_KINDS_H

#include "layout/item.h"

extern const ds_item_kind ds_text_item, ds_price_item, ds_symbol_item, ds_image_item, ds_rule_item,
    ds_space_item, ds_row_item, ds_column_item, ds_table_item, ds_box_item, ds_line_item,
    ds_icon_item;

/* Its boxes are within the item's upright content. */
ds_seen_symbol ds_symbol_item_describe(const ds_label *label, const ds_item *item);

/* Makes a QR code of a web address that was to be Code 128, and gives whether it did. */
bool ds_symbol_item_become_qr(ds_label *label, ds_item *item);

#endif
