#include "type/fonts.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "base/value.h"

/* Liberation's hinting was made for one-bit screens, and it is narrow. */
static const char *full_name(const char *name)
{
    if (!name || !*name || ds_value_is(name, "sans|sans-serif"))
        return "Liberation Sans";
    if (ds_value_is(name, "mono|monospace"))
        return "Liberation Mono";
    /* It is hinted too, and its l has a tail, so that "1 l" cannot be misread. */
    if (ds_value_is(name, "condensed"))
        return "PT Sans Narrow";
    return ds_value_is(name, "serif") ? "Liberation Serif" : name;
}

void ds_font_open_shaper(ds_font *font, hb_blob_t *blob, int index)
{
    hb_face_t *face = hb_face_create(blob, (unsigned)index);

    font->shaper = hb_font_create(face);
    font->index = index;
    hb_face_destroy(face);
    hb_blob_destroy(blob);
}

static int find_file(const ds_type *type, const char *name)
{
    for (int i = DS_OCRB + 1; name && i < type->font_count; i++)
        if (type->fonts[i].bytes.size > 0 && strcmp(type->fonts[i].path, name) == 0)
            return i;
    return -1;
}

bool ds_type_has_font_file(const ds_type *type, const char *name)
{
    return find_file(type, name) >= 0;
}

bool ds_type_add_font_file(ds_type *type, const char *name, ds_buffer *bytes, ds_error *err)
{
    ds_font *font = &type->fonts[type->font_count];

    if (type->font_count == DS_MOST_FONTS || strlen(name) >= DS_FAMILY_SIZE)
        return ds_fail(
            err, "limit",
            "a job may have %d fonts, with names of up to %d bytes; use fewer or shorter ones",
            DS_MOST_FONTS, DS_FAMILY_SIZE - 1);
    if (FT_New_Memory_Face(type->library, bytes->bytes, (FT_Long)bytes->size, 0, &font->face) !=
            0 ||
        !FT_IS_SFNT(font->face) || !FT_IS_SCALABLE(font->face))
        return ds_fail(err, "bad-font",
                       "%s is no TrueType or OpenType font; send the font's own file",
                       DS_QUOTED(name));
    font->path = strdup(name);
    if (!font->path)
        return ds_fail_memory(err);
    font->bytes = *bytes;
    *bytes = (ds_buffer){0};
    ds_font_open_shaper(font,
                        hb_blob_create((const char *)font->bytes.bytes, (unsigned)font->bytes.size,
                                       HB_MEMORY_MODE_READONLY, NULL, NULL),
                        0);
    type->font_count++;
    return true;
}

/* The number of the font that a pattern stands for, or -1. */
static int load_font(ds_type *type, const FcPattern *pattern)
{
    FcChar8 *file = NULL;
    int index = 0;

    if (FcPatternGetString(pattern, FC_FILE, 0, &file) != FcResultMatch)
        return -1;
    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);

    const char *path = (const char *)file;
    for (int i = DS_OCRB + 1; i < type->font_count; i++)
        if (type->fonts[i].index == index && strcmp(type->fonts[i].path, path) == 0)
            return i;

    ds_font *font = &type->fonts[type->font_count];
    if (type->font_count == DS_MOST_FONTS ||
        FT_New_Face(type->library, path, index, &font->face) != 0)
        return -1;
    font->path = FT_IS_SCALABLE(font->face) ? strdup(path) : NULL;
    if (!font->path) {
        FT_Done_Face(font->face);
        return -1;
    }

    ds_font_open_shaper(font, hb_blob_create_from_file(path), index);
    return type->font_count++;
}

static bool is_named(const FcPattern *pattern, const char *name)
{
    FcChar8 *family = NULL;

    for (int i = 0; FcPatternGetString(pattern, FC_FAMILY, i, &family) == FcResultMatch; i++)
        if (ds_text_equal((const char *)family, name))
            return true;
    return false;
}

static void match(ds_type *type, ds_family *family)
{
    FcResult result = FcResultNoMatch;

    family->font = -1;
    family->pattern =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family->name, FC_WEIGHT, FcTypeInteger,
                       family->bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR, FC_SLANT, FcTypeInteger,
                       family->italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN, FC_OUTLINE, FcTypeBool,
                       FcTrue, FC_LANG, FcTypeString, "en", (char *)NULL);
    if (!family->pattern)
        return;
    FcConfigSubstitute(type->config, family->pattern, FcMatchPattern);
    FcDefaultSubstitute(family->pattern);

    family->font = find_file(type, family->name);
    family->installed = family->font >= 0;
    if (family->installed)
        return;

    FcPattern *best = FcFontMatch(type->config, family->pattern, &result);
    if (best) {
        family->font = load_font(type, best);
        family->installed = is_named(best, family->name);
        FcPatternDestroy(best);
    }
}

static ds_family *find_or_match(ds_type *type, const ds_style *style, ds_error *err)
{
    const char *name = full_name(style->family);
    ds_family *family = type->families;

    while (family < type->families + type->family_count &&
           !(family->bold == style->bold && family->italic == style->italic &&
             ds_text_equal(family->name, name)))
        family++;
    if (family == type->families + DS_MOST_FAMILIES) {
        ds_error_set(err, DS_FAULT_INPUT, "limit", NULL,
                     "the job has more than %d styles of type; use fewer", DS_MOST_FAMILIES);
        return NULL;
    }
    if (family == type->families + type->family_count) {
        type->config = type->config ? type->config : FcInitLoadConfigAndFonts();
        *family = (ds_family){.bold = style->bold, .italic = style->italic};
        snprintf(family->name, sizeof family->name, "%s", name);
        match(type, family);
        type->family_count++;
    }
    if (family->font >= 0)
        return family;
    ds_error_set(err, DS_FAULT_SYSTEM, "missing-font", NULL,
                 "there is no font; install the package fonts-liberation2");
    return NULL;
}

ds_family *ds_fonts_family(ds_type *type, const ds_style *style, ds_error *err)
{
    const char *asked = style->family ? style->family : "";
    ds_family *family = type->families;

    for (; family < type->families + type->family_count; family++)
        if (family->bold == style->bold && family->italic == style->italic && family->font >= 0 &&
            strcmp(family->asked, asked) == 0)
            return family;
    family = find_or_match(type, style, err);
    if (family)
        snprintf(family->asked, sizeof family->asked, "%s", asked);
    return family;
}

int ds_fonts_covering(ds_type *type, ds_family *family, uint32_t character)
{
    FcResult result = FcResultNoMatch;
    hb_codepoint_t glyph = 0;

    if (hb_font_get_nominal_glyph(type->fonts[family->font].shaper, character, &glyph))
        return family->font;
    /* Sorting every font takes a while, and most jobs never need it. */
    if (!family->fallbacks)
        family->fallbacks = FcFontSort(type->config, family->pattern, FcFalse, NULL, &result);
    for (int i = 0; family->fallbacks && i < family->fallbacks->nfont; i++) {
        const FcPattern *pattern = family->fallbacks->fonts[i];
        FcCharSet *characters = NULL;
        FcBool colour = FcFalse;

        if (FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) != FcResultMatch ||
            !FcCharSetHasChar(characters, character))
            continue;
        FcPatternGetBool(pattern, FC_COLOR, 0, &colour);

        int font = colour ? -1 : load_font(type, pattern);
        if (font >= 0)
            return font;
    }
    return -1;
}

GPtrArray *ds_type_list_families(void)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    FcConfig *config = FcInitLoadConfigAndFonts();
    /* Fonts of dingbats claim the letters too, but have no curly quotes. */
    FcPattern *latin =
        FcNameParse((const FcChar8 *)":lang=en:outline=true:color=false:charset=2019 201c");
    FcObjectSet *wanted = FcObjectSetBuild(FC_FAMILY, (char *)NULL);
    FcFontSet *found = config && latin && wanted ? FcFontList(config, latin, wanted) : NULL;

    for (int i = 0; found && i < found->nfont; i++) {
        FcChar8 *name = NULL;

        if (FcPatternGetString(found->fonts[i], FC_FAMILY, 0, &name) == FcResultMatch &&
            strlen((const char *)name) < DS_FAMILY_SIZE &&
            !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_ptr_array_add(names, g_strdup((const char *)name));
    }
    g_clear_pointer(&found, FcFontSetDestroy);
    g_clear_pointer(&wanted, FcObjectSetDestroy);
    g_clear_pointer(&latin, FcPatternDestroy);
    g_clear_pointer(&config, FcConfigDestroy);
    return names;
}

void ds_fonts_close(ds_type *type)
{
    hb_font_destroy(type->icons.shaper);
    FT_Done_Face(type->icons.face);
    for (int i = 0; i < type->font_count; i++) {
        hb_font_destroy(type->fonts[i].shaper);
        free(type->fonts[i].path);
        free(type->fonts[i].extents);
        FT_Done_Face(type->fonts[i].face);
        ds_buffer_free(&type->fonts[i].bytes);
    }
    for (int i = 0; i < type->family_count; i++) {
        if (type->families[i].pattern)
            FcPatternDestroy(type->families[i].pattern);
        if (type->families[i].fallbacks)
            FcFontSetDestroy(type->families[i].fallbacks);
    }
    if (type->config)
        FcConfigDestroy(type->config);
}
