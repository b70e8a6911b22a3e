/* narrow.h - a receipt that was laid out for office paper, with less white between its columns. */
#ifndef DS_PAGE_NARROW_H
#define DS_PAGE_NARROW_H

#include <stdbool.h>

#include "base/bitmap.h"

/* Creates a copy of a piece that is as narrow as its lines allow, but not under `least_width`. What
 * lies within `gap` of other ink on its line moves with it, and only rules are shortened. */
bool ds_narrow(const ds_bitmap *page, ds_box piece, int least_width, int gap, ds_bitmap *narrow,
               ds_error *err);

#endif
