/* picture.h - PNG, JPEG and GIF files to grey. */
#ifndef DS_IMAGE_PICTURE_H
#define DS_IMAGE_PICTURE_H

#include <stdbool.h>
#include <stdio.h>

#include "image/grey.h"

/* The file must be at its start. Transparent parts become paper, and EXIF says which way is up. */
bool ds_picture_read(FILE *file, ds_grey *grey, ds_error *err);

#endif
