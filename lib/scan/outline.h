/* outline.h - a picture as plain black and white, in which to look for likely places. */
#ifndef DS_SCAN_OUTLINE_H
#define DS_SCAN_OUTLINE_H

#include <stdbool.h>

#include "base/bitmap.h"

typedef struct {
    ds_bitmap ink;
    int scale; /* the picture's pixels in one of these */
} ds_outline;

/* A screened picture is halved: pixel (x, y) is black where the 4 x 4 window at (2x, 2y) is more
 * than half ink. Plain dots are copied. */
bool ds_outline_make(const ds_bitmap *picture, int grain, ds_outline *outline, ds_error *err);

#endif
