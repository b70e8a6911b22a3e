/* reduce.h - a screened picture down to the head's dots: type and lines crisp, shades dithered. */
#ifndef DS_IMAGE_REDUCE_H
#define DS_IMAGE_REDUCE_H

#include <stdbool.h>

#include "base/bitmap.h"

typedef enum { DS_HALFTONE_AUTO, DS_HALFTONE_THRESHOLD, DS_HALFTONE_DITHER } ds_halftone;
#define DS_HALFTONE_NAMES "auto|threshold|dither"

/* Dot (x, y) covers the pixels from (left + x * step_x, top + y * step_y) on. */
typedef struct {
    double left, top;
    double step_x, step_y;
    int width, height; /* in dots */
} ds_sampling;

/* Creates *dots; and *solid, if it is not NULL, which has the same but for shades under half. */
bool ds_reduce(const ds_bitmap *screened, const ds_sampling *sampling, ds_halftone halftone,
               ds_bitmap *dots, ds_bitmap *solid, ds_error *err);

#endif
