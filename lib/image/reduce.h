/* reduce.h - a screened picture down to the head's dots: type and lines crisp, shades dithered. */
#ifndef DS_IMAGE_REDUCE_H
#define DS_IMAGE_REDUCE_H

#include <stdbool.h>

#include "base/bitmap.h"
#include "image/sampling.h"

/* Creates *dots; and *solid, if it is not NULL, which has the same but for shades under half. */
bool ds_reduce(const ds_bitmap *screened, const ds_sampling *sampling, ds_halftone halftone,
               ds_bitmap *dots, ds_bitmap *solid, ds_error *err);

/* Creates *dots from a picture that was not screened here. No dot of it is lost, however small. */
bool ds_reduce_sharp(const ds_bitmap *picture, const ds_sampling *sampling, ds_bitmap *dots,
                     ds_error *err);

#endif
