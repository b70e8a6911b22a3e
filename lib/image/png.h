/* png.h - PNG files in and out. */
#ifndef DS_IMAGE_PNG_H
#define DS_IMAGE_PNG_H

#include <stdbool.h>
#include <stdio.h>

#include "image/grey.h"

/* Transparent parts become paper. */
bool ds_png_read(FILE *file, ds_grey *grey, ds_error *err);

/* One bit a pixel, tagged with the pitch so that the picture keeps its true size. */
bool ds_png_write(FILE *file, const ds_bitmap *dots, ds_pitch pitch, ds_error *err);

/* The same pixels with eight bits each, for programs that take no fewer. */
bool ds_png_write_grey(FILE *file, const ds_bitmap *dots, ds_pitch pitch, ds_error *err);

#endif
