/* sampling.h - which pixels of a picture make which dot. */
#ifndef DS_IMAGE_SAMPLING_H
#define DS_IMAGE_SAMPLING_H

#include "base/halftone.h"

/* Dot (x, y) covers the pixels from (left + x * step_x, top + y * step_y) on. */
typedef struct {
    double left, top;
    double step_x, step_y;
    int width, height; /* in dots */
} ds_sampling;

#endif
