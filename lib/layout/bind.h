/* bind.h - from elements to items: conditions are decided and fields filled in. */
#ifndef DS_LAYOUT_BIND_H
#define DS_LAYOUT_BIND_H

#include "layout/item.h"

/* Makes the items of a list of elements, as children of `parent`. An element that fails is left
 * out and its error added to the list, so that one run finds them all. */
void ds_items_bind(ds_label *label, const ds_element *first, ds_item *parent, ds_errors *errors);

void ds_items_free(ds_item *first);

/* Empties an item that has a fault, so that the rest can be laid out for an inspector. */
void ds_item_give_up(ds_item *item);

#endif
