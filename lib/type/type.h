/* type.h - fonts, loaded when first needed, and their glyphs as dots. */
#ifndef DS_TYPE_TYPE_H
#define DS_TYPE_TYPE_H

#include <stdbool.h>

#include "base/bitmap.h"

typedef struct ds_type ds_type;

typedef struct {
    ds_bitmap dots;
    int left, top; /* of the dots, from the pen on the baseline; top is negative above it */
} ds_glyph;

bool ds_type_open(ds_type **type, ds_error *err);
void ds_type_close(ds_type *type);

/* An ASCII character in OCR-B, at the size whose digits are `height_dots` tall.
 * The glyph is good until the next call. */
bool ds_type_ocrb(ds_type *type, char character, int height_dots, const ds_glyph **glyph,
                  ds_error *err);

#endif
