/* graphic.h - a picture of a ZPL program. It is unpacked when first drawn, and may be shared. */
#ifndef DS_ZPL_GRAPHIC_H
#define DS_ZPL_GRAPHIC_H

#include <stdbool.h>

#include "base/bitmap.h"
#include "base/buffer.h"

typedef struct {
    int row_bytes, rows;
    bool is_binary, is_png;
    bool is_short; /* known once it has been unpacked */
    ds_buffer packed;
    ds_bitmap dots;
} ds_zpl_graphic;

/* Whether the data is a PNG file, which has its own size. */
bool ds_zpl_graphic_is_png(bool is_binary, const char *data, size_t size);

bool ds_zpl_graphic_create(ds_zpl_graphic **graphic, int total_bytes, int row_bytes, bool is_binary,
                           const char *data, size_t size, ds_error *err);

ds_zpl_graphic *ds_zpl_graphic_share(ds_zpl_graphic *graphic);

/* Accepts NULL. */
void ds_zpl_graphic_release(void *graphic);

/* The most memory that it takes. */
size_t ds_zpl_graphic_bytes(const ds_zpl_graphic *graphic);

/* Fills its dots. */
bool ds_zpl_graphic_unpack(ds_zpl_graphic *graphic, const ds_report *report, ds_error *err);

#endif
