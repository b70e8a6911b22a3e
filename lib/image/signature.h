/* signature.h - knowing a picture by its first bytes, for programs that must link no decoder. */
#ifndef DS_IMAGE_SIGNATURE_H
#define DS_IMAGE_SIGNATURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool ds_png_opens(const void *bytes, size_t size);

/* PNG, JPEG or GIF. */
bool ds_picture_opens(const uint8_t *bytes, size_t size);

/* A CUPS, PWG or Apple raster. */
bool ds_raster_opens(const uint8_t *bytes, size_t size);

#endif
