#include "escpos/shaped.h"

#include "escpos/line.h"
#include "type/lines.h"

/* In dots to the em, for letters as tall as those in the cells. */
enum { FONT_A_SIZE = 22, FONT_B_SIZE = 16 };

static bool is_joined_or_reversed(uint32_t code)
{
    return (code >= 0x0590 && code < 0x0E00) || (code >= 0x0F00 && code < 0x10A0) ||
           (code >= 0x1780 && code < 0x1800);
}

bool ds_escpos_needs_shaping(const uint8_t *bytes, size_t *size)
{
    const char *text = (const char *)bytes;
    const char *padding = *text == ' ' ? text + 1 : memmem(text, *size, "  ", 2);
    const char *end = padding ? padding : text + *size;

    while (end > text + 1 && end[-1] == ' ')
        end--;
    *size = (size_t)(end - text);
    if (!g_utf8_validate_len(text, *size, NULL))
        return false;
    for (const char *at = text; at < end; at = g_utf8_next_char(at))
        if (is_joined_or_reversed(g_utf8_get_char(at)))
            return true;
    return false;
}

typedef struct {
    ds_paragraph paragraph;
    int size;
    int across, down; /* by which the dots are magnified */
} phrase;

static bool add_line(ds_escpos_state *s, const phrase *p, const ds_text_line *line, ds_error *err)
{
    ds_line_metrics metrics = ds_lines_metrics(&p->paragraph, p->size);
    ds_box box = {0, -metrics.above * p->down, ds_max(1, line->width) * p->across,
                  ds_max(1, metrics.below) * p->down};
    ds_escpos_art *art = ds_escpos_art_new();
    ds_bitmap *dots = &art->sheet.dots;
    bool ok = ds_bitmap_create(dots, box.right / p->across, ds_box_height(box) / p->down, err);

    if (ok)
        ds_lines_draw(s->setup->type, &p->paragraph, line, p->size, dots, 0, metrics.above);
    ok = ok && ds_type_check(s->setup->type, err) &&
         ds_escpos_line_add(s, (ds_escpos_mark){DS_ESCPOS_PICTURE, box, .art = art}, err) &&
         ds_escpos_line_decorate(s, box, s->modes.underline, err);
    ds_escpos_line_move_to(s, s->line.x + box.right);
    ds_escpos_art_release(art);
    return ok;
}

static bool add_lines(ds_escpos_state *s, const phrase *p, ds_error *err)
{
    for (int first = 0; first < p->paragraph.glyphs.count;) {
        int room = ds_escpos_line_begin(s)->room - s->line.x;
        ds_text_line line = ds_lines_next(s->setup->type, &p->paragraph, p->size,
                                          ds_max(1, room / p->across), first, false);
        bool fits = s->line.x == 0 || (!line.broke_word && line.width * p->across <= room);

        if (fits && !add_line(s, p, &line, err))
            return false;
        first = fits ? line.next : first;
        if (first < p->paragraph.glyphs.count && !ds_escpos_line_end(s, s->modes.line_spacing, err))
            return false;
    }
    return true;
}

/* Broad letters are made a little smaller, rather than push the next column along. */
static void shrink_to(ds_type *type, phrase *p, int64_t width)
{
    int least = p->size * 3 / 4;

    while (p->size > least &&
           (int64_t)ds_lines_width(type, &p->paragraph, p->size) * p->across > width)
        p->size--;
}

bool ds_escpos_add_shaped(ds_escpos_state *s, const uint8_t *bytes, size_t size, int cell_width,
                          ds_error *err)
{
    const ds_escpos_modes *m = &s->modes;
    g_autofree char *text = g_strndup((const char *)bytes, size);
    int both = m->width == m->height ? m->width : 1;
    phrase p = {
        .size = both * (m->font ? FONT_B_SIZE : FONT_A_SIZE), m->width / both, m->height / both};
    int64_t cells = (int64_t)cell_width * g_utf8_strlen(text, -1);
    int64_t end = ds_escpos_line_begin(s)->x + cells;
    bool ok = ds_paragraph_shape(s->setup->type, text, &(ds_style){.bold = m->bold}, &p.paragraph,
                                 s->report, err);

    if (ok && cells > 0 && end <= s->line.room)
        shrink_to(s->setup->type, &p, cells);
    ok = ok && add_lines(s, &p, err);
    if (ok && end > s->line.x && end <= s->line.room)
        ds_escpos_line_move_to(s, (int)end);
    ds_paragraph_free(&p.paragraph);
    return ok;
}
