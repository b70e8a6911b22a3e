/* type.h - fonts, loaded when first needed, and their glyphs as dots. */
#ifndef DS_TYPE_TYPE_H
#define DS_TYPE_TYPE_H

#include <stdbool.h>

#include "base/bitmap.h"

typedef struct ds_type ds_type;

typedef struct {
    ds_bitmap dots;
    int left, top; /* of the dots, from the pen on the baseline; top is negative above it */
    int advance;
} ds_glyph;

bool ds_type_open(ds_type **type, ds_error *err);
void ds_type_close(ds_type *type);

/* A glyph that cannot be had comes out blank, and is reported here. */
bool ds_type_check(const ds_type *type, ds_error *err);

/* A character in OCR-B, at the size whose digits are `height_dots` tall. Good until the next
 * call. */
const ds_glyph *ds_type_ocrb(ds_type *type, uint32_t character, int height_dots);

#endif
