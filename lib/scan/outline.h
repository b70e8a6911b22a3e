/* outline.h - a screened picture as plain black and white, at half its size. */
#ifndef DS_SCAN_OUTLINE_H
#define DS_SCAN_OUTLINE_H

#include <stdbool.h>

#include "base/bitmap.h"

/* Pixel (x, y) of the result is black where the 4 x 4 window at (2x, 2y) is more than half ink. */
bool ds_outline(const ds_bitmap *screened, ds_bitmap *outline, ds_error *err);

#endif
