/* fonts.h - the inside of ds_type: which font has a character, and the cache of glyphs. */
#ifndef DS_TYPE_FONTS_H
#define DS_TYPE_FONTS_H

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include <glib.h>
#include <hb.h>
#include FT_FREETYPE_H

#include "base/buffer.h"
#include "type/glyph.h"
#include "type/style.h"

enum {
    DS_MOST_FONTS = 128,
    DS_MOST_FAMILIES = 32,
    DS_CACHED_GLYPHS = 8192,
    DS_KEPT_SIZES = 128,
    DS_ADVANCE_TABLES = 512,
    DS_TABLED_GLYPHS = 512, /* of a font; the first ones are its commonest */
    DS_OCRB = 0
};

/* In the font's own units. */
typedef struct {
    bool is_known, has_ink;
    int advance;
    int top, bottom; /* of the ink, up from the baseline */
} ds_glyph_extent;

typedef struct {
    char *path;
    int index;
    FT_Face face;
    hb_font_t *shaper;        /* in the font's own units */
    ds_buffer bytes;          /* of a file that came with the job, whose name is the path */
    ds_glyph_extent *extents; /* DS_TABLED_GLYPHS of them, once it has shaped */
} ds_font;

/* A style that was asked for: its best font, and the others in the order that they stand in. */
typedef struct {
    char name[DS_FAMILY_SIZE];
    char asked[DS_FAMILY_SIZE]; /* how a style last spelt that */
    bool bold, italic;
    bool installed;
    int font;
    FcPattern *pattern;
    FcFontSet *fallbacks;
} ds_family;

typedef struct {
    uint32_t id;
    int font, size;
    bool drawn;
    ds_glyph glyph;
} ds_cached_glyph;

/* Setting a font to a size runs its hinting program, which takes as long as ten glyphs. */
typedef struct {
    int font, size;
    FT_Size prepared;
} ds_kept_size;

/* Fitting type asks for the same few advances many times. Each is one more than it is in dots, or 0
 * until it is known. */
typedef struct {
    int font, size;
    uint16_t of[DS_TABLED_GLYPHS];
} ds_advances;

struct ds_type {
    FT_Library library;
    FcConfig *config;
    hb_buffer_t *buffer;
    void *thai_breaker;
    ds_font fonts[DS_MOST_FONTS];
    int font_count;
    ds_font icons; /* opened when first needed */
    ds_family families[DS_MOST_FAMILIES];
    int family_count;
    ds_cached_glyph cache[DS_CACHED_GLYPHS];
    size_t cached_bytes;
    ds_kept_size sizes[DS_KEPT_SIZES];
    int next_size;
    ds_advances advances[DS_ADVANCE_TABLES];
    struct ds_shaped_texts *shaped;
    bool failed;
    ds_error error;
};

/* NULL if there is no font at all. */
ds_family *ds_fonts_family(ds_type *type, const ds_style *style, ds_error *err);

/* The first of the family's fonts that has the character, or -1. */
int ds_fonts_covering(ds_type *type, ds_family *family, uint32_t character);

/* From then on, a style whose family is `name` gets this font. Takes the bytes over. */
bool ds_type_add_font_file(ds_type *type, const char *name, ds_buffer *bytes, ds_error *err);
bool ds_type_has_font_file(const ds_type *type, const char *name);

/* The installed families that can write English, as strings in no order. */
GPtrArray *ds_type_list_families(void);

/* Takes the blob over. */
void ds_font_open_shaper(ds_font *font, hb_blob_t *blob, int index);

void ds_fonts_close(ds_type *type);

#endif
