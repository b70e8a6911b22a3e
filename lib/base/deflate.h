/* deflate.h - a bitmap as a zlib stream. */
#ifndef DS_BASE_DEFLATE_H
#define DS_BASE_DEFLATE_H

#include "base/bitmap.h"
#include "base/buffer.h"

/* Adds the rows of a box whose left side is on a byte, each padded to whole bytes. */
void ds_bitmap_deflate(const ds_bitmap *dots, ds_box box, ds_buffer *out);

#endif
