#include "zpl/line.h"

#include <glib.h>
#include <math.h>

#include "base/text.h"
#include "type/lines.h"

enum {
    UNBROKEN = 1 << 30,
    LARGEST_SHAPED_DOTS = 2000,
    MEASURING_DOTS = 200,
    LOOKING_UP_DOTS = 5000,
    OVERHANG_DOTS = 2
};

/* From Hebrew to Khmer, letters join, stack or run to the left, and cannot be set one by one. */
static bool needs_shaping(ds_zpl_line line)
{
    for (const char *at = line.start; at < line.end;) {
        uint32_t c = ds_utf8_next(&at);

        if (c >= 0x590 && c < 0x1800)
            return true;
    }
    return false;
}

static bool is_ascii(ds_zpl_line line)
{
    return g_utf8_strlen(line.start, line.end - line.start) == line.end - line.start;
}

typedef struct {
    ds_paragraph paragraph;
    ds_text_line line;
    int size;
} shaped_line;

static bool shape(ds_zpl_canvas *canvas, const ds_zpl_type *type, ds_zpl_line line,
                  shaped_line *shaped, const ds_report *report, ds_error *err)
{
    ds_type *fonts = ds_zpl_glyphs_fonts(canvas->glyphs);
    char *text = g_strndup(line.start, (gsize)(line.end - line.start));
    ds_style style = {.bold = type->face == DS_ZPL_SCALABLE};
    bool ok = ds_paragraph_shape(fonts, text, &style, &shaped->paragraph, report, err);

    g_free(text);
    shaped->size = ds_round(fmax(1, fmin(LARGEST_SHAPED_DOTS, 0.9 * type->height)));
    if (ok)
        shaped->line = ds_lines_next(fonts, &shaped->paragraph, shaped->size, UNBROKEN, 0, false);
    return ok;
}

/* Such as a mark of direction, which matters only to a line that is shaped. */
static bool takes_no_room(uint32_t c)
{
    return c >= 0x2000 && g_unichar_type(c) == G_UNICODE_FORMAT;
}

double ds_zpl_line_width(ds_zpl_canvas *canvas, const ds_zpl_type *type, ds_zpl_line line)
{
    double width = 0;

    /* Wrapping may measure a text many times over, so that counts as work too. */
    canvas->dots_drawn +=
        (double)(line.end - line.start) * (is_ascii(line) ? MEASURING_DOTS : LOOKING_UP_DOTS);
    if (needs_shaping(line)) {
        shaped_line shaped = {0};
        ds_error told_when_drawn;

        shape(canvas, type, line, &shaped, NULL, &told_when_drawn);
        ds_paragraph_free(&shaped.paragraph);
        return shaped.line.width;
    }
    for (const char *at = line.start; at < line.end;) {
        uint32_t c = ds_utf8_next(&at);

        if (!takes_no_room(c))
            width += ds_zpl_advance(canvas->glyphs, type, c) + type->spacing +
                     (c == ' ' ? line.extra_space : 0);
    }
    return width;
}

static bool write_shaped(ds_zpl_canvas *canvas, const ds_zpl_type *type, ds_zpl_line line,
                         ds_bitmap *dots, double x, int baseline, ds_error *err)
{
    ds_type *fonts = ds_zpl_glyphs_fonts(canvas->glyphs);
    shaped_line shaped = {0};
    bool ok = shape(canvas, type, line, &shaped, canvas->report, err);

    if (ok)
        ds_lines_draw(fonts, &shaped.paragraph, &shaped.line, shaped.size, dots, ds_round(x),
                      baseline);
    ds_paragraph_free(&shaped.paragraph);
    return ok ? ds_type_check(fonts, err) : false;
}

static bool write_characters(ds_zpl_canvas *canvas, const ds_zpl_type *type, ds_zpl_line line,
                             ds_bitmap *dots, double x, int baseline, ds_error *err)
{
    for (const char *at = line.start; at < line.end;) {
        uint32_t c = ds_utf8_next(&at);
        const ds_glyph *glyph = NULL;

        if (takes_no_room(c))
            continue;
        if (c == ' ')
            x += line.extra_space;
        else if (!ds_zpl_glyph(canvas->glyphs, type, c, &glyph, canvas->report, err))
            return false;
        if (glyph)
            ds_bitmap_stamp(dots, ds_round(x) + glyph->left, baseline + glyph->top, &glyph->dots);
        x += ds_zpl_advance(canvas->glyphs, type, c) + type->spacing;
    }
    return true;
}

/* The frame in which ink that is at (x, y) of the upright field lies on the label. */
static ds_zpl_frame moved_onto_label(const ds_zpl_canvas *canvas, const ds_zpl_frame *frame,
                                     const ds_bitmap *dots, int x, int y, const char *text)
{
    ds_box all = ds_zpl_frame_box(frame, ds_box_at(x, y, dots->width, dots->height));
    ds_zpl_frame moved = *frame;

    if (all.left >= canvas->x && all.top >= canvas->y)
        return moved;

    ds_box ink = ds_bitmap_ink(dots, ds_bitmap_box(dots));
    if (!ds_box_empty(ink))
        ds_zpl_frame_move_onto_label(canvas, &moved, ds_box_moved(ink, x, y));
    /* The letters that stand in may overhang by a little, where the printer's own do not. */
    if (moved.x - frame->x <= OVERHANG_DOTS * canvas->scale)
        moved.x = frame->x;
    if (moved.y - frame->y <= OVERHANG_DOTS * canvas->scale)
        moved.y = frame->y;
    if (frame->turns % 2 ? moved.y != frame->y : moved.x != frame->x)
        ds_warn(canvas->report, "ink-cut-off",
                "%s runs over the label's edge, where a Zebra heaps up its letters, and is moved "
                "onto the label here; give it more room",
                DS_QUOTED(text));
    return moved;
}

bool ds_zpl_line_draw(ds_zpl_canvas *canvas, const ds_zpl_frame *frame, const ds_zpl_type *type,
                      ds_zpl_line line, double x, int baseline, ds_error *err)
{
    /* Accents, tails and overhangs reach beyond the line's own box. */
    double side = ceil(type->width / 2);
    double width = ds_zpl_line_width(canvas, type, line) + 2 * side + 1;
    double above = ceil(1.6 * type->baseline);
    double height = above + ceil(type->height / 2);
    char start[sizeof(ds_excerpt)] = "";
    ds_bitmap dots;

    if (line.start == line.end)
        return true;
    if (!ds_zpl_canvas_afford(canvas, width, height, err) ||
        !ds_bitmap_create(&dots, (int)width, (int)height, err))
        return false;
    memcpy(start, line.start, MIN((size_t)(line.end - line.start), sizeof start - 1));

    int left = (int)(floor(x) - side);
    int top = baseline - (int)above;
    bool ok = (needs_shaping(line) ? write_shaped : write_characters)(canvas, type, line, &dots,
                                                                      x - left, (int)above, err);
    if (ok) {
        ds_zpl_frame moved = moved_onto_label(canvas, frame, &dots, left, top, start);

        ok = ds_zpl_canvas_paint(canvas, &moved, left, top, &dots, DS_QUOTED(start), err);
    }
    ds_bitmap_free(&dots);
    return ok;
}
