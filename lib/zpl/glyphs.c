#include "zpl/glyphs.h"

#include <glib.h>
#include <math.h>

#include "base/hash.h"
#include "type/stretch.h"

enum { MOST_KEPT_BYTES = 8 << 20, MOST_MAGNIFICATION = 10, UNITS = 54, LEAST_SCALABLE_DOTS = 10 };

/* The stand-ins' capitals, in ems, and how much the scalable one is narrowed on average. */
#define SANS_CAPITAL 0.688
#define MONO_CAPITAL 0.729
#define OCR_CAPITAL 0.773
#define NARROWING 0.83

/* Font 0, from the space to the tilde, in 54ths of its width. */
static const uint8_t advances[] = {
    16, 16, 26, 26, 26, 49, 33, 16, 16, 16, 26, 49, 16, 49, 16, 16, /* space to / */
    26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 16, 16, 54, 49, 54, 24, /* 0 to ? */
    49, 30, 30, 29, 32, 27, 27, 32, 33, 15, 24, 30, 26, 41, 33, 31, /* @ to O */
    30, 31, 32, 29, 27, 33, 29, 44, 30, 30, 27, 16, 26, 16, 27, 27, /* P to _ */
    16, 25, 27, 24, 27, 26, 15, 27, 27, 14, 14, 24, 14, 41, 27, 26, /* ` to o */
    27, 27, 18, 23, 15, 27, 24, 36, 24, 24, 21, 27, 27, 27, 27};

/* The guide's table of fonts. E and H are larger on a 300 dpi printer. */
typedef struct {
    char name;
    ds_zpl_face face;
    int height, width, gap, baseline;
} fixed_font;

static const fixed_font fixed_fonts[] = {
    {'A', DS_ZPL_MONO, 9, 5, 1, 7},        {'B', DS_ZPL_MONO_BOLD, 11, 7, 2, 11},
    {'C', DS_ZPL_MONO, 18, 10, 2, 14},     {'D', DS_ZPL_MONO, 18, 10, 2, 14},
    {'E', DS_ZPL_OCR, 28, 15, 5, 23},      {'e', DS_ZPL_OCR, 42, 20, 7, 35},
    {'F', DS_ZPL_MONO, 26, 13, 3, 21},     {'G', DS_ZPL_MONO, 60, 40, 8, 48},
    {'H', DS_ZPL_OCR, 21, 13, 6, 21},      {'h', DS_ZPL_OCR, 34, 22, 8, 34},
    {'P', DS_ZPL_SCALABLE, 20, 18, 0, 15}, {'Q', DS_ZPL_SCALABLE, 28, 24, 0, 21},
    {'R', DS_ZPL_SCALABLE, 35, 31, 0, 26}, {'S', DS_ZPL_SCALABLE, 40, 35, 0, 30},
    {'T', DS_ZPL_SCALABLE, 48, 42, 0, 36}, {'U', DS_ZPL_SCALABLE, 59, 53, 0, 44},
    {'V', DS_ZPL_SCALABLE, 80, 71, 0, 60}, {DS_ZPL_SIGNS_FONT, DS_ZPL_SIGNS, 24, 24, 2, 18}};

static int magnification(int wanted, int size)
{
    return ds_clamp(ds_divide_nearest(wanted, size), 1, MOST_MAGNIFICATION);
}

ds_zpl_type ds_zpl_type_of(ds_zpl_font font, ds_pitch pitch, double scale)
{
    if (pitch >= DS_PITCH_300_DPI && (font.name == 'E' || font.name == 'H'))
        font.name = g_ascii_tolower(font.name);
    for (const fixed_font *f = fixed_fonts; f < fixed_fonts + DS_COUNT(fixed_fonts); f++) {
        if (f->name != font.name)
            continue;

        int down = font.height ? magnification(font.height, f->height)
                               : magnification(font.width, f->width);
        int across = font.width ? magnification(font.width, f->width) : down;
        return (ds_zpl_type){f->face,
                             scale * down * f->height,
                             scale * down * f->baseline,
                             scale * across * (f->width + f->gap),
                             scale * across * f->gap,
                             .only_capitals = f->name == 'B'};
    }

    int height = ds_max(LEAST_SCALABLE_DOTS, font.height ? font.height : font.width);
    int width = font.width ? ds_max(LEAST_SCALABLE_DOTS, font.width) : height;
    return (ds_zpl_type){DS_ZPL_SCALABLE, scale * height, scale * height * 0.75, scale * width};
}

typedef struct {
    uint32_t character, face;
    float baseline, width, gap;
} glyph_key;

typedef struct {
    glyph_key key;
    ds_glyph glyph;
    bool is_missing;
} kept_glyph;

typedef struct {
    int character;
    double ems;
} kept_advance;

struct ds_zpl_glyphs {
    ds_type *fonts;
    GHashTable *kept;
    size_t kept_bytes;
    GHashTable *advances; /* by character: finding the font of a rare one is slow */
};

static guint hash_key(const void *key)
{
    return (guint)ds_hash(key, sizeof(glyph_key));
}

static gboolean same_key(const void *one, const void *other)
{
    const glyph_key *a = one;
    const glyph_key *b = other;

    return a->character == b->character && a->face == b->face && a->baseline == b->baseline &&
           a->width == b->width && a->gap == b->gap;
}

static void free_kept(void *kept)
{
    ds_bitmap_free(&((kept_glyph *)kept)->glyph.dots);
    g_free(kept);
}

bool ds_zpl_glyphs_open(ds_zpl_glyphs **glyphs, ds_error *err)
{
    *glyphs = g_new0(ds_zpl_glyphs, 1);
    (*glyphs)->kept = g_hash_table_new_full(hash_key, same_key, free_kept, NULL);
    (*glyphs)->advances = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL);
    return ds_type_open(&(*glyphs)->fonts, err);
}

void ds_zpl_glyphs_close(ds_zpl_glyphs *glyphs)
{
    if (!glyphs)
        return;
    g_hash_table_destroy(glyphs->kept);
    g_hash_table_destroy(glyphs->advances);
    ds_type_close(glyphs->fonts);
    g_free(glyphs);
}

ds_type *ds_zpl_glyphs_fonts(const ds_zpl_glyphs *glyphs)
{
    return glyphs->fonts;
}

static const ds_style *style_of(ds_zpl_face face)
{
    static const ds_style sans = {.bold = true};
    static const ds_style mono = {"DejaVu Sans Mono"};
    static const ds_style bold_mono = {"DejaVu Sans Mono", .bold = true};
    static const ds_style *const styles[] = {&sans, &mono, &bold_mono, NULL, &sans};

    return styles[face];
}

static double stand_in_advance(ds_zpl_glyphs *glyphs, uint32_t character)
{
    kept_advance *kept = g_hash_table_lookup(glyphs->advances, &(int){(int)character});
    ds_character found;
    ds_error told_when_drawn;

    if (kept)
        return kept->ems;
    if (!ds_type_find(glyphs->fonts, style_of(DS_ZPL_SCALABLE), character, &found,
                      &told_when_drawn))
        return 0;
    kept = g_new(kept_advance, 1);
    *kept = (kept_advance){(int)character,
                           found.advance * (g_unichar_iswide(character) ? 1 : NARROWING)};
    g_hash_table_add(glyphs->advances, kept);
    return kept->ems;
}

double ds_zpl_advance(ds_zpl_glyphs *glyphs, const ds_zpl_type *type, uint32_t character)
{
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {character};

    if (type->face != DS_ZPL_SCALABLE)
        return type->width;
    /* An accent adds nothing to its letter's width. */
    if (character > '~')
        g_unichar_fully_decompose(character, FALSE, parts, G_N_ELEMENTS(parts));
    if (parts[0] >= ' ' && parts[0] <= '~')
        return type->width * advances[parts[0] - ' '] / UNITS;
    return type->width * stand_in_advance(glyphs, character);
}

/* Letters and digits fill their advance. Other signs keep their shape, in the middle of it. */
static double em_across(const ds_zpl_type *type, uint32_t character, double own, double advance)
{
    double filling = own > 0 ? advance / own : type->width;

    if (type->face == DS_ZPL_SIGNS)
        return fmin(filling, type->baseline / SANS_CAPITAL);
    if (type->face != DS_ZPL_SCALABLE || g_unichar_isalnum(character))
        return filling;
    return fmin(filling, type->width);
}

static bool draw(ds_zpl_glyphs *glyphs, const ds_zpl_type *type, kept_glyph *kept, ds_error *err)
{
    static const double capitals[] = {SANS_CAPITAL, MONO_CAPITAL, MONO_CAPITAL, OCR_CAPITAL,
                                      SANS_CAPITAL};
    uint32_t character = kept->key.character;
    double advance = ds_zpl_advance(glyphs, type, character);
    ds_character found;

    /* Font 0's hyphen is a long dash. */
    if (character == '-' && type->face == DS_ZPL_SCALABLE)
        character = 0x2013;
    if (!ds_type_find(glyphs->fonts, style_of(type->face), character, &found, err))
        return false;

    double across = em_across(type, character, found.advance, advance);
    double down =
        g_unichar_iswide(character) ? type->height : type->baseline / capitals[type->face];
    if (!ds_type_stretch(glyphs->fonts, &found, across, down, &kept->glyph, err))
        return false;
    kept->glyph.left += ds_round((advance - type->gap - found.advance * across) / 2);
    kept->is_missing = found.is_missing;
    return true;
}

bool ds_zpl_glyph(ds_zpl_glyphs *glyphs, const ds_zpl_type *type, uint32_t character,
                  const ds_glyph **glyph, const ds_report *report, ds_error *err)
{
    glyph_key key = {type->only_capitals ? g_unichar_toupper(character) : character, type->face,
                     (float)type->baseline, (float)type->width, (float)type->gap};
    kept_glyph *kept = g_hash_table_lookup(glyphs->kept, &key);

    if (!kept) {
        if (glyphs->kept_bytes > MOST_KEPT_BYTES) {
            g_hash_table_remove_all(glyphs->kept);
            glyphs->kept_bytes = 0;
        }
        kept = g_new0(kept_glyph, 1);
        kept->key = key;
        if (!draw(glyphs, type, kept, err)) {
            free_kept(kept);
            return false;
        }
        glyphs->kept_bytes +=
            sizeof *kept + kept->glyph.dots.stride * (size_t)kept->glyph.dots.height;
        g_hash_table_add(glyphs->kept, kept);
    }
    if (kept->is_missing)
        ds_warn(report, "missing-glyph",
                "no font has the character U+%04X, so it prints as a box; install a font that has "
                "it, as from fonts-noto-core or fonts-noto-cjk",
                character);
    *glyph = &kept->glyph;
    return true;
}
