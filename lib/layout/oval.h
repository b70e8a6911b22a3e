/* oval.h - the ellipse that fills a box. */
#ifndef DS_LAYOUT_OVAL_H
#define DS_LAYOUT_OVAL_H

#include "base/bitmap.h"

/* Its dots in one row; empty for a row outside it. */
ds_box ds_oval_row(ds_box box, int y);

void ds_oval_fill(ds_bitmap *bitmap, ds_box box, bool black);
void ds_oval_outline(ds_bitmap *bitmap, ds_box box, int thickness);

#endif
