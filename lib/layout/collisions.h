/* collisions.h - words on a canvas that other words make unreadable. */
#ifndef DS_LAYOUT_COLLISIONS_H
#define DS_LAYOUT_COLLISIONS_H

#include "layout/item.h"

/* Fails if words lie on other words, where either are a price or come from a field, unless the
 * upper ones say `over`. The root's parent starts at (x, y); `placed` are the canvas's own. */
bool ds_check_words_apart(ds_label *label, const ds_item *placed, const ds_item *root, int x, int y,
                          ds_error *err);

#endif
