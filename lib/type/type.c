#include "type/type.h"

#include <freetype/ftsizes.h>
#include <linebreak.h>
#include <pthread.h>
#include <stdlib.h>
#include <thai/thbrk.h>

#include "type/fonts.h"
#include "type/shaped_texts.h"

/* OCR-B's digits are this many thousandths of its em. */
enum { OCRB_DIGIT_HEIGHT = 773, MOST_CACHED_BYTES = 8 << 20 };

bool ds_type_open(ds_type **type, ds_error *err)
{
    static pthread_once_t line_breaking = PTHREAD_ONCE_INIT;

    pthread_once(&line_breaking, init_linebreak);
    *type = calloc(1, sizeof **type);
    if (*type && FT_Init_FreeType(&(*type)->library) == 0) {
        (*type)->font_count = DS_OCRB + 1;
        (*type)->buffer = hb_buffer_create();
        return true;
    }
    free(*type);
    *type = NULL;
    return ds_fail_memory(err);
}

static void forget(ds_type *type, ds_cached_glyph *slot)
{
    type->cached_bytes -= slot->glyph.dots.stride * (size_t)slot->glyph.dots.height;
    ds_bitmap_free(&slot->glyph.dots);
    *slot = (ds_cached_glyph){0};
}

static void forget_all(ds_type *type)
{
    for (int i = 0; i < DS_CACHED_GLYPHS; i++)
        if (type->cache[i].drawn)
            forget(type, &type->cache[i]);
}

void ds_type_close(ds_type *type)
{
    if (!type)
        return;
    forget_all(type);
    ds_shaped_texts_free(type->shaped);
    ds_fonts_close(type);
    if (type->thai_breaker)
        th_brk_delete(type->thai_breaker);
    hb_buffer_destroy(type->buffer);
    FT_Done_FreeType(type->library);
    free(type);
}

bool ds_type_check(ds_type *type, ds_error *err)
{
    if (!type->failed)
        return true;
    *err = type->error;
    type->failed = false;
    return false;
}

static bool copy_dots(FT_GlyphSlot slot, ds_glyph *glyph, ds_error *err)
{
    const FT_Bitmap *from = &slot->bitmap;

    if (!ds_bitmap_create(&glyph->dots, (int)from->width, (int)from->rows, err))
        return false;
    for (int y = 0; from->buffer && y < glyph->dots.height; y++)
        memcpy(ds_bitmap_row(&glyph->dots, y), from->buffer + (ptrdiff_t)y * from->pitch,
               ds_bitmap_row_bytes(&glyph->dots));
    glyph->left = slot->bitmap_left;
    glyph->top = -slot->bitmap_top;
    return true;
}

static bool set_size(ds_type *type, int font, int size)
{
    FT_Face face = type->fonts[font].face;
    ds_kept_size *kept = type->sizes;

    for (; kept < type->sizes + DS_KEPT_SIZES; kept++)
        if (kept->size == size && kept->font == font && kept->prepared)
            return FT_Activate_Size(kept->prepared) == 0;
    kept = &type->sizes[type->next_size];
    type->next_size = (type->next_size + 1) % DS_KEPT_SIZES;
    if (kept->prepared)
        FT_Done_Size(kept->prepared);
    *kept = (ds_kept_size){.font = font};
    if (FT_New_Size(face, &kept->prepared) != 0 || FT_Activate_Size(kept->prepared) != 0 ||
        FT_Set_Char_Size(face, 0, size, 72, 72) != 0)
        return false;
    kept->size = size;
    return true;
}

static bool load(ds_type *type, ds_cached_glyph *slot)
{
    ds_font *font = &type->fonts[slot->font];
    /* OCR-B's own hints give uneven strokes at small sizes. */
    FT_Int32 flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_BITMAP | (slot->drawn ? FT_LOAD_RENDER : 0) |
                     (slot->font == DS_OCRB ? FT_LOAD_FORCE_AUTOHINT : 0);

    if (!set_size(type, slot->font, slot->size) || FT_Load_Glyph(font->face, slot->id, flags) != 0)
        return ds_fail_system(&type->error, "cannot draw the font %s at %d dots",
                              font->face->family_name, slot->size / 64);

    slot->glyph.advance = ds_divide_nearest(font->face->glyph->advance.x, 64);
    return !slot->drawn || copy_dots(font->face->glyph, &slot->glyph, &type->error);
}

const ds_glyph *ds_type_glyph(ds_type *type, int font, uint32_t id, int size, bool drawn)
{
    uint32_t hash =
        (id * 0x9E3779B1U ^ (uint32_t)size * 0x85EBCA77U) + (uint32_t)font * 0xC2B2AE3DU;
    ds_cached_glyph *pair = &type->cache[(hash >> 16) % (DS_CACHED_GLYPHS / 2) * 2];
    ds_cached_glyph *slot = pair;

    /* Two places for each, so that two common glyphs cannot keep evicting each other. */
    if (pair[0].id != id || pair[0].font != font || pair[0].size != size)
        slot = pair + 1;
    if (slot->id == id && slot->font == font && slot->size == size) {
        if (slot->drawn || !drawn)
            return &slot->glyph;
    } else {
        forget(type, &pair[1]);
        pair[1] = pair[0];
        slot = pair;
    }
    *slot = (ds_cached_glyph){0};
    if (type->cached_bytes > MOST_CACHED_BYTES)
        forget_all(type);
    *slot = (ds_cached_glyph){.id = id, .font = font, .size = size, .drawn = drawn};
    if (!load(type, slot)) {
        /* It stays out of the cache, so that it fails again whenever it is wanted. */
        *slot = (ds_cached_glyph){0};
        type->failed = true;
    }
    type->cached_bytes += slot->glyph.dots.stride * (size_t)slot->glyph.dots.height;
    return &slot->glyph;
}

/* GS1 prefers OCR-B, but allows any font that is legible. */
static bool open_like_ocrb(FT_Library library, FT_Face *face)
{
    FcConfig *config = FcInitLoadConfigAndFonts();
    FcPattern *wanted = FcNameParse((const FcChar8 *)"OCR B,OCRB,Liberation Mono,monospace");
    FcPattern *found = NULL;
    FcResult result = FcResultNoMatch;
    FcChar8 *path = NULL;

    if (config && wanted && FcConfigSubstitute(config, wanted, FcMatchPattern)) {
        FcDefaultSubstitute(wanted);
        found = FcFontMatch(config, wanted, &result);
    }

    bool ok = found && FcPatternGetString(found, FC_FILE, 0, &path) == FcResultMatch &&
              FT_New_Face(library, (const char *)path, 0, face) == 0;
    if (found)
        FcPatternDestroy(found);
    if (wanted)
        FcPatternDestroy(wanted);
    if (config)
        FcConfigDestroy(config);
    return ok;
}

const ds_glyph *ds_type_ocrb(ds_type *type, uint32_t character, int height_dots)
{
    static const ds_glyph blank;
    FT_Face *face = &type->fonts[DS_OCRB].face;

    if (!*face && FT_New_Face(type->library, DS_OCRB_FONT, 0, face) != 0 &&
        !open_like_ocrb(type->library, face)) {
        ds_error_set(&type->error, DS_FAULT_SYSTEM, "system", NULL,
                     "cannot load the font %s; install the package fonts-ocr-b", DS_OCRB_FONT);
        type->failed = true;
        return &blank;
    }

    FT_UInt id = FT_Get_Char_Index(*face, character);
    return ds_type_glyph(type, DS_OCRB, id ? id : FT_Get_Char_Index(*face, '?'),
                         height_dots * 64 * 1000 / OCRB_DIGIT_HEIGHT, true);
}

int ds_type_size_for_x_height(ds_type *type, const ds_style *style, int dots)
{
    ds_error told_when_shaped;
    const ds_family *family = ds_fonts_family(type, style, &told_when_shaped);
    hb_codepoint_t x = 0;
    int size = dots;

    if (!family || !hb_font_get_nominal_glyph(type->fonts[family->font].shaper, 'x', &x))
        return 2 * dots;
    /* Hinting rounds the height either way, so the very dots are measured. */
    while (size < 4 * dots && -ds_type_glyph(type, family->font, x, size * 64, true)->top < dots)
        size += 1 + size / 64;
    return size;
}
