/* zpl_graphic.h - the ways in which ZPL writes a bitmap as text. */
#ifndef DS_PRINTER_ZPL_GRAPHIC_H
#define DS_PRINTER_ZPL_GRAPHIC_H

#include <stdbool.h>

#include "base/bitmap.h"
#include "base/buffer.h"

/* Run-length hexadecimal. `bytes` counts bytes across and rows down. */
void ds_zpl_pack_runs(const ds_bitmap *dots, ds_box bytes, ds_buffer *out);

/* Deflated, in Base64, with a check sum. Smaller, but cheap printers refuse it. */
void ds_zpl_pack_z64(const ds_bitmap *dots, ds_box bytes, ds_buffer *out);

/* Fills a white bitmap, whose width is whole bytes, from hexadecimal, run-length, B64 or Z64. */
bool ds_zpl_unpack(const char *text, size_t size, ds_bitmap *dots, ds_error *err);

#endif
