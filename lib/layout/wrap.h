/* wrap.h - a row that is too narrow for a symbol beside its other items breaks into lines. */
#ifndef DS_LAYOUT_WRAP_H
#define DS_LAYOUT_WRAP_H

#include <stdbool.h>

#include "layout/item.h"

/* For a label that has failed to settle. Its first such row becomes a column, in which each item
 * with a symbol has a line to itself and the others keep their order above and below. False if it
 * has no such row, or if memory ran out. */
bool ds_wrap_cramped_row(ds_item *root);

/* For an item and those after it, once any of them has changed. */
void ds_items_forget_measures(ds_item *item);

#endif
