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

/* Fills a white bitmap, whose width is whole bytes, from hexadecimal, run-length, B64 or Z64. As on
 * a printer, too much data is ignored, and too little leaves the rest white. False if it is
 * damaged. */
bool ds_zpl_unpack(const char *text, size_t size, ds_bitmap *dots, bool *is_short);
void ds_zpl_unpack_binary(const ds_buffer *rows, ds_bitmap *dots, bool *is_short);

/* The bytes of a file that is written as hexadecimal, B64 or Z64. It may stop after `most`. */
bool ds_zpl_unpack_bytes(const char *text, size_t size, size_t most, ds_buffer *out);

#endif
