#include "type/paragraph.h"

#include <fribidi.h>
#include <glib.h>
#include <linebreak.h>
#include <math.h>
#include <stdlib.h>
#include <thai/thwbrk.h>

#include "base/text.h"
#include "type/fonts.h"
#include "type/shaped_texts.h"

enum { BOLD = 1, ITALIC = 2, FACES = 4 };

/* What is known of each character. */
typedef struct {
    int count;
    uint32_t *characters;
    hb_script_t *scripts;
    FriBidiLevel *levels;
    uint8_t *fonts; /* at first, which of the four faces each asks for */
    char *breaks;
    bool has_thai, is_simple, lacks_glyph;
} analysis;

static bool decode(const char *text, const ds_style *style, analysis *a)
{
    const char *start = text;
    size_t most = strlen(text) + 1;
    int spans = 0;

    a->characters = calloc(most, sizeof(uint32_t) + sizeof(hb_script_t) + 3);
    if (!a->characters)
        return false;
    a->scripts = (hb_script_t *)(a->characters + most);
    a->levels = (FriBidiLevel *)(a->scripts + most);
    a->fonts = (uint8_t *)(a->levels + most);
    a->breaks = (char *)(a->fonts + most);
    a->is_simple = true;
    while (*text) {
        while (spans < style->span_count && style->spans[spans].start <= (size_t)(text - start))
            spans++;
        if (spans > 0)
            a->fonts[a->count] = (uint8_t)(style->spans[spans - 1].bold * BOLD +
                                           style->spans[spans - 1].italic * ITALIC);

        uint32_t c = ds_utf8_next(&text);

        /* libunibreak takes U+FFFF for the end of the text, and aborts. */
        if (c == DS_BAD_CHARACTER || c == 0xFFFF)
            c = 0xFFFD;
        else if (c != '\n' && (c < 0x20 || (c >= 0x7F && c < 0xA0)))
            c = ' ';
        a->characters[a->count++] = c;
        a->has_thai |= c >= 0x0E01 && c <= 0x0E5B;
        /* Nothing before Hebrew, and no currency sign, runs right to left. */
        a->is_simple &= c < 0x590 || (c >= 0x20A0 && c <= 0x20C0);
    }
    return true;
}

/* Thai has no spaces between words, so its breaks come from a dictionary. The time that libthai
 * takes grows with the square of the text, so a long one goes in parts. */
static void break_thai(ds_type *type, analysis *a)
{
    enum { PART = 2000 };

    type->thai_breaker = type->thai_breaker ? type->thai_breaker : th_brk_new(NULL);
    for (int start = 0; type->thai_breaker && start < a->count; start += PART) {
        thwchar_t part[PART + 1] = {0};
        int places[PART];

        memcpy(part, a->characters + start, (size_t)ds_min(PART, a->count - start) * sizeof *part);

        int count = th_brk_wc_find_breaks(type->thai_breaker, part, places, PART);
        char *breaks = a->breaks + start;
        for (int i = 0; i < count; i++)
            if (places[i] > 0 && part[places[i]] >> 7 == 0x0E00 >> 7 &&
                breaks[places[i] - 1] != LINEBREAK_MUSTBREAK)
                breaks[places[i] - 1] = LINEBREAK_ALLOWBREAK;
    }
}

static const char *package_for(uint32_t c)
{
    if ((c >= 0x2E80 && c < 0xA000) || (c >= 0xAC00 && c < 0xD800) || (c >= 0xF900 && c < 0xFB00) ||
        (c >= 0xFF00 && c < 0xFFF0) || (c >= 0x20000 && c < 0x40000))
        return "fonts-noto-cjk";
    return (c >= 0x2190 && c < 0x2C00) || (c >= 0x1F000 && c < 0x20000) ? "fonts-symbola"
                                                                        : "fonts-noto-core";
}

/* A box for a letter, a digit or a currency's sign changes what the label says. Gives whether it
 * does. */
static bool tell_of_missing_glyph(uint32_t c, const ds_report *report)
{
    bool misleads = g_unichar_isalnum(c) || g_unichar_type(c) == G_UNICODE_CURRENCY_SYMBOL;
    ds_error problem;

    ds_error_set(&problem, DS_FAULT_INPUT, "missing-glyph", NULL,
                 "no font has the character U+%04X, so it prints as a box; install the package %s",
                 c, package_for(c));
    problem.level = misleads ? DS_ERROR : DS_WARNING;
    (misleads ? ds_refuse_for : ds_tell)(report, &problem);
    return misleads;
}

static bool is_invisible(hb_unicode_funcs_t *unicode, uint32_t c)
{
    return c == '\n' || (c >= 0xFE00 && c <= 0xFE0F) ||
           hb_unicode_general_category(unicode, c) == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

/* Spaces and digits take the script before them, and marks and joiners its font too. */
static void choose_fonts(ds_type *type, ds_family *const faces[FACES], analysis *a,
                         const ds_report *report)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    hb_script_t script = HB_SCRIPT_LATIN;
    ds_family *family = faces[0];
    int font = family->font;
    bool is_refused = false;

    for (int i = 0; i < a->count; i++) {
        uint32_t c = a->characters[i];
        hb_script_t own = c < 0x80 ? (ds_is_letter((int)c) ? HB_SCRIPT_LATIN : HB_SCRIPT_COMMON)
                                   : hb_unicode_script(unicode, c);
        hb_codepoint_t glyph = 0;
        bool same_face = family == faces[a->fonts[i]];

        family = faces[a->fonts[i]];
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED)
            script = own;
        if (c >= ' ' && c < 0x7F)
            font = family->font;
        else if (!is_invisible(unicode, c) &&
                 !(own != HB_SCRIPT_COMMON && i > 0 && same_face && script == a->scripts[i - 1] &&
                   script != HB_SCRIPT_LATIN &&
                   hb_font_get_nominal_glyph(type->fonts[font].shaper, c, &glyph)))
            font = ds_fonts_covering(type, family, c);
        if (font < 0 && !is_refused)
            is_refused = tell_of_missing_glyph(c, report);
        a->lacks_glyph |= font < 0;
        font = font < 0 ? family->font : font;
        a->scripts[i] = script;
        a->fonts[i] = (uint8_t)font;
    }
}

static ds_glyph_extent extent_of(ds_font *font, uint32_t id)
{
    hb_glyph_extents_t ink = {0};

    if (id < DS_TABLED_GLYPHS && font->extents[id].is_known)
        return font->extents[id];

    bool has_ink = hb_font_get_glyph_extents(font->shaper, id, &ink);
    ds_glyph_extent extent = {true, has_ink, hb_font_get_glyph_h_advance(font->shaper, id),
                              ink.y_bearing, ink.y_bearing + ink.height};
    if (id < DS_TABLED_GLYPHS)
        font->extents[id] = extent;
    return extent;
}

static bool shape_run(ds_type *type, const analysis *a, int start, int end, ds_paragraph *p)
{
    ds_font *font = &type->fonts[a->fonts[start]];
    float em = font->face->units_per_EM;
    hb_buffer_t *buffer = type->buffer;
    unsigned count = 0;

    font->extents = font->extents ? font->extents : calloc(DS_TABLED_GLYPHS, sizeof *font->extents);
    if (!font->extents)
        return false;
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, a->characters, a->count, (unsigned)start, end - start);
    hb_buffer_set_direction(buffer, a->levels[start] % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, a->scripts[start]);
    hb_shape(font->shaper, buffer, NULL, 0);
    if (a->levels[start] % 2)
        hb_buffer_reverse(buffer);

    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned i = 0; i < count; i++) {
        uint32_t cluster = infos[i].cluster;
        uint32_t next = i + 1 < count ? infos[i + 1].cluster : (uint32_t)end;
        int after = next > cluster ? a->breaks[next - 1] : LINEBREAK_NOBREAK;
        bool newline = a->characters[cluster] == '\n';
        ds_glyph_extent extent = extent_of(font, infos[i].codepoint);
        ds_shaped_glyph glyph = {
            .id = infos[i].codepoint,
            .character = (int)cluster,
            .kerning = (float)(places[i].x_advance - extent.advance) / em,
            .x = (float)places[i].x_offset / em,
            .y = (float)places[i].y_offset / em,
            .font = a->fonts[start],
            .level = (uint8_t)a->levels[start],
            .is_space = newline || a->characters[cluster] == ' ',
            .starts_cluster = i == 0 || cluster != infos[i - 1].cluster,
            .may_break = after == LINEBREAK_ALLOWBREAK,
            .must_break = newline,
            .no_advance = newline || places[i].x_advance == 0,
        };

        if (!glyph.is_space && extent.has_ink) {
            p->ink_above = fmaxf(p->ink_above, glyph.y + (float)extent.top / em);
            p->ink_below = fmaxf(p->ink_below, -glyph.y - (float)extent.bottom / em);
        }
        if (!DS_APPEND(&p->glyphs, glyph))
            return false;
    }
    return true;
}

static bool shape_runs(ds_type *type, const analysis *a, ds_paragraph *p)
{
    for (int start = 0, end = 1; start < a->count; end++) {
        if (end < a->count && a->levels[end] == a->levels[start] &&
            a->fonts[end] == a->fonts[start] && a->scripts[end] == a->scripts[start])
            continue;
        if (!shape_run(type, a, start, end, p))
            return false;
        start = end;
    }
    return true;
}

static bool find_levels(analysis *a, ds_paragraph *p)
{
    size_t count = (size_t)a->count;
    FriBidiParType direction = FRIBIDI_PAR_ON;
    FriBidiCharType *kinds = calloc(count, sizeof *kinds);
    FriBidiBracketType *brackets = calloc(count, sizeof *brackets);
    bool ok = kinds && brackets;

    if (ok) {
        fribidi_get_bidi_types(a->characters, a->count, kinds);
        fribidi_get_bracket_types(a->characters, a->count, kinds, brackets);
        ok = fribidi_get_par_embedding_levels_ex(kinds, brackets, a->count, &direction, a->levels) >
             0;
    }
    p->right_to_left = FRIBIDI_IS_RTL(direction);
    free(kinds);
    free(brackets);
    return ok;
}

/* A font file has one face, so emphasis in it is set in the usual family. */
static bool find_faces(ds_type *type, const ds_style *style, ds_family *faces[FACES], ds_error *err)
{
    faces[0] = ds_fonts_family(type, style, err);
    for (int i = 0; faces[0] && i < style->span_count; i++) {
        const ds_span *span = &style->spans[i];
        int face = span->bold * BOLD + span->italic * ITALIC;
        ds_style own = {ds_type_has_font_file(type, style->family) ? NULL : style->family,
                        style->bold || span->bold, style->italic || span->italic};

        if (!faces[face])
            faces[face] = ds_fonts_family(type, &own, err);
        if (!faces[face])
            return false;
    }
    return faces[0];
}

static bool shape(ds_type *type, const char *text, const ds_style *style,
                  ds_family *const faces[FACES], analysis *a, ds_paragraph *paragraph,
                  const ds_report *report)
{
    int font = faces[0]->font;
    bool ok = decode(text, style, a) && (a->is_simple || find_levels(a, paragraph));

    if (ok && a->count > 0) {
        set_linebreaks_utf32(a->characters, (size_t)a->count, NULL, a->breaks);
        if (a->has_thai)
            break_thai(type, a);
        choose_fonts(type, faces, a, report);
        ok = shape_runs(type, a, paragraph);
    }
    paragraph->ellipsis =
        (ds_shaped_glyph){.font = (uint8_t)font, .level = paragraph->right_to_left};
    hb_font_get_nominal_glyph(type->fonts[font].shaper, 0x2026, &paragraph->ellipsis.id);
    free(a->characters);
    return ok;
}

/* The text with its zero, its family, and each span's start and family. False if that is long. */
static bool make_key(const ds_type *type, const char *text, const ds_style *style,
                     ds_family *const faces[FACES], ds_shaping_key *key)
{
    size_t size = strnlen(text, sizeof key->bytes) + 1;

    if (size + 1 + 2 * (size_t)style->span_count > sizeof key->bytes)
        return false;
    memcpy(key->bytes, text, size);
    key->size = size;
    key->bytes[key->size++] = (uint8_t)(faces[0] - type->families);
    for (int i = 0; i < style->span_count && style->spans[i].start < size; i++) {
        const ds_span *span = &style->spans[i];

        key->bytes[key->size++] = (uint8_t)span->start;
        key->bytes[key->size++] =
            (uint8_t)(faces[span->bold * BOLD + span->italic * ITALIC] - type->families);
    }
    return true;
}

static void remember(ds_type *type, const ds_shaping_key *key, const ds_paragraph *paragraph)
{
    size_t size = (size_t)paragraph->glyphs.count * sizeof(ds_shaped_glyph);
    ds_paragraph *kept = ds_shaped_texts_keep(&type->shaped, key, sizeof *kept + size);

    if (kept) {
        *kept = *paragraph;
        kept->glyphs.items = memcpy(kept + 1, paragraph->glyphs.items, size);
        kept->glyphs.capacity = kept->glyphs.count;
    }
}

static bool recall(const ds_paragraph *known, ds_paragraph *paragraph)
{
    size_t size = (size_t)known->glyphs.count * sizeof(ds_shaped_glyph);
    ds_shaped_glyph *glyphs = malloc(size);

    if (!glyphs)
        return false;
    *paragraph = *known;
    paragraph->glyphs.items = memcpy(glyphs, known->glyphs.items, size);
    return true;
}

bool ds_paragraph_shape(ds_type *type, const char *text, const ds_style *style,
                        ds_paragraph *paragraph, const ds_report *report, ds_error *err)
{
    ds_family *faces[FACES] = {0};
    analysis a = {0};
    ds_shaping_key key;

    *paragraph = (ds_paragraph){0};
    if (!find_faces(type, style, faces, err))
        return false;

    const ds_family *family = faces[0];
    if (!family->installed && style->family && ds_text_equal(style->family, "condensed"))
        ds_warn(report, "missing-font",
                "the condensed font is not installed, so a wider one stands in; install the "
                "package fonts-paratype");
    if (!family->installed && style->family && ds_text_equal(style->family, family->name))
        ds_warn(report, "missing-font",
                "the font %s is not installed, so %s stands in; `fc-list : family` lists the fonts",
                DS_QUOTED(style->family), type->fonts[family->font].face->family_name);

    bool is_short = make_key(type, text, style, faces, &key);
    const ds_paragraph *known = is_short ? ds_shaped_texts_find(type->shaped, &key) : NULL;
    if (known ? !recall(known, paragraph) : !shape(type, text, style, faces, &a, paragraph, report))
        return ds_fail_memory(err);
    /* A text with a warning is shaped each time, so that each label has the warning. */
    if (is_short && !known && !a.lacks_glyph && paragraph->glyphs.count > 0)
        remember(type, &key, paragraph);
    return true;
}

void ds_paragraph_free(ds_paragraph *paragraph)
{
    free(paragraph->glyphs.items);
    *paragraph = (ds_paragraph){0};
}
