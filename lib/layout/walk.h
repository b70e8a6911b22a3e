/* walk.h - where settled items lie on their sheet, through any turns of the groups around them. */
#ifndef DS_LAYOUT_WALK_H
#define DS_LAYOUT_WALK_H

#include "layout/item.h"

typedef struct ds_spot {
    const ds_item *item;
    const struct ds_spot *group; /* NULL for the first */
    ds_box box, content;         /* on the sheet */
    int turns;                   /* its own and its groups' */
    ds_box content_in_group;
} ds_spot;

/* Visits an item whose parent's content starts at (x, y), and then all that is in it. */
void ds_item_walk(const ds_label *label, const ds_item *item, int x, int y,
                  void (*visit)(void *context, const ds_spot *spot), void *context);

/* Where a part of the item's upright content is on the sheet. */
ds_box ds_spot_find(const ds_spot *spot, ds_box part);

/* Tells the layout's inspector and its watcher of boxes of the item, and of all that is in it. */
void ds_item_show(const ds_label *label, const ds_item *item, int x, int y);

#endif
