#include "type/type.h"

#include <ft2build.h>
#include <stdlib.h>
#include FT_FREETYPE_H

/* OCR-B's digits are this many thousandths of its em. */
enum { OCRB_DIGIT_HEIGHT = 773, CACHED_GLYPHS = 512 };

typedef struct {
    int size;
    char character;
    ds_glyph glyph;
} cached_glyph;

struct ds_type {
    FT_Library library;
    FT_Face ocrb;
    cached_glyph cache[CACHED_GLYPHS];
};

bool ds_type_open(ds_type **type, ds_error *err)
{
    *type = calloc(1, sizeof **type);
    if (*type && FT_Init_FreeType(&(*type)->library) == 0)
        return true;
    free(*type);
    *type = NULL;
    return ds_fail_memory(err);
}

void ds_type_close(ds_type *type)
{
    if (!type)
        return;
    for (int i = 0; i < CACHED_GLYPHS; i++)
        ds_bitmap_free(&type->cache[i].glyph.dots);
    FT_Done_FreeType(type->library);
    free(type);
}

static bool copy_glyph(FT_GlyphSlot slot, ds_glyph *glyph, ds_error *err)
{
    const FT_Bitmap *from = &slot->bitmap;

    ds_bitmap_free(&glyph->dots);
    if (!ds_bitmap_create(&glyph->dots, (int)from->width, (int)from->rows, err))
        return false;
    for (int y = 0; from->buffer && y < glyph->dots.height; y++)
        memcpy(ds_bitmap_row(&glyph->dots, y), from->buffer + (ptrdiff_t)y * from->pitch,
               ds_bitmap_row_bytes(&glyph->dots));
    glyph->left = slot->bitmap_left;
    glyph->top = -slot->bitmap_top;
    return true;
}

bool ds_type_ocrb(ds_type *type, char character, int height_dots, const ds_glyph **glyph,
                  ds_error *err)
{
    int size = height_dots * 64 * 1000 / OCRB_DIGIT_HEIGHT;
    cached_glyph *slot = &type->cache[(height_dots * 97 + (uint8_t)character) % CACHED_GLYPHS];

    *glyph = &slot->glyph;
    if (slot->size == size && slot->character == character)
        return true;
    if (!type->ocrb && FT_New_Face(type->library, DS_OCRB_FONT, 0, &type->ocrb) != 0)
        return ds_fail_system(err, "cannot load the font %s; install the package fonts-ocr-b",
                              DS_OCRB_FONT);
    if (FT_Set_Char_Size(type->ocrb, 0, size, 72, 72) != 0 ||
        FT_Load_Char(type->ocrb, (uint8_t)character,
                     FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | FT_LOAD_FORCE_AUTOHINT) != 0)
        return ds_fail_system(err, "cannot draw OCR-B %d dots high", height_dots);
    slot->size = 0;
    if (!copy_glyph(type->ocrb->glyph, &slot->glyph, err))
        return false;
    slot->size = size;
    slot->character = character;
    return true;
}
