#include "escpos/text.h"

#include "escpos/line.h"
#include "escpos/pictures.h"
#include "escpos/shaped.h"

/* So many of one space or sign in a row are padding or a rule. */
enum { PADDING = 4 };

ds_box ds_escpos_cell(int font, bool is_wide)
{
    ds_box cell = font ? (ds_box){0, -16, 9, 1} : (ds_box){0, -21, 12, 3};

    cell.right *= is_wide ? 2 : 1;
    return cell;
}

static void tell_of_doubt(const ds_escpos_state *s, ds_escpos_character c)
{
    if (c.doubt == DS_ESCPOS_NO_PAGE && s->decoder.encoding)
        ds_refuse(s->report, "escpos-characters", "encoding", NULL,
                  "the encoding %s is not known, so letters would be wrong; use a name that "
                  "iconv lists",
                  s->decoder.encoding);
    else if (c.doubt == DS_ESCPOS_NO_PAGE)
        ds_refuse(s->report, "escpos-characters", "encoding", NULL,
                  "code page %d is not known, so letters would be wrong; set the till to "
                  "Windows-1252 (page 16) or its language's Windows page, or give encoding=",
                  s->modes.charset.page);
    else if (c.doubt == DS_ESCPOS_NOT_IN_PAGE)
        ds_refuse(s->report, "escpos-characters", "encoding", NULL,
                  "a byte of the text is no character in its code page, so letters would be wrong; "
                  "set the till to Windows-1252 (page 16) or its language's Windows page, or give "
                  "encoding=");
    else if (c.doubt == DS_ESCPOS_WHICH_CHINESE)
        ds_refuse(s->report, "escpos-characters", "encoding", "gb18030",
                  "the job does not say whose two-byte text it has, so letters may be wrong; set "
                  "the till to UTF-8, or give encoding=big5, cp949 or gb18030");
}

static void look_for_columns(ds_escpos_line *line, uint32_t code)
{
    line->repeats = code == line->last_character ? line->repeats + 1 : 1;
    line->last_character = code;
    line->has_columns |= line->repeats >= PADDING && !g_unichar_isalnum(code);
}

/* An accent joins its letter if the two have a character, and else shares its cell. */
static bool add_accent(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err)
{
    ds_escpos_line *line = &s->line;
    ds_escpos_mark *last = line->marks.count ? &line->marks.items[line->marks.count - 1] : NULL;
    gunichar both = 0;

    if (last && g_unichar_compose(last->character, mark.character, &both)) {
        last->character = both;
        return true;
    }
    mark.box = ds_box_moved(line->last_cell, -line->x, 0);
    return ds_box_empty(mark.box) || !g_unichar_ismark(mark.character) ||
           ds_escpos_line_add(s, mark, err);
}

static bool add_own(ds_escpos_state *s, ds_escpos_mark mark, int across, int down, ds_error *err)
{
    const ds_bitmap *dots = &mark.art->sheet.dots;
    int sides[] = {dots->width * across, dots->height * down};

    mark.kind = DS_ESCPOS_PICTURE;
    mark.box = ds_box_at(mark.box.left, mark.box.top, sides[mark.turns], sides[!mark.turns]);
    return ds_box_empty(mark.box) || ds_escpos_line_add(s, mark, err);
}

static bool add_character(ds_escpos_state *s, ds_escpos_character c, ds_escpos_art *own,
                          ds_error *err)
{
    const ds_escpos_modes *m = &s->modes;
    bool has_own_modes = c.is_wide && !m->charset.is_utf8;
    int across = has_own_modes ? m->wide_width : m->width;
    int down = has_own_modes ? m->wide_height : m->height;
    int underline = has_own_modes ? m->wide_underline : m->underline;
    ds_box cell = ds_escpos_cell(m->font, c.is_wide);
    ds_escpos_mark mark = {own || g_unichar_isspace(c.code) ? DS_ESCPOS_BLANK : DS_ESCPOS_LETTER,
                           {0, cell.top * down, cell.right * across, cell.bottom * down},
                           m->turned && !s->page.is_on,
                           c.code,
                           m->bold};

    if (mark.turns)
        mark.box = (ds_box){0, -mark.box.right, ds_box_height(mark.box), 0};
    if (!own && g_unichar_iszerowidth(c.code))
        return add_accent(s, mark, err);
    mark.box = ds_box_moved(mark.box, c.is_wide ? m->wide_left * across : 0, 0);

    ds_box whole = {0, mark.box.top,
                    mark.box.right + (c.is_wide ? m->wide_right : m->letter_spacing) * across,
                    mark.box.bottom};
    if (s->line.x > 0 && s->line.x + mark.box.right > s->line.room &&
        !ds_escpos_line_end(s, m->line_spacing, err))
        return false;
    if (!ds_escpos_line_add(s, mark, err))
        return false;
    s->line.last_cell = ds_box_moved(mark.box, s->line.x, 0);
    mark.art = own;

    bool ok = (!own || add_own(s, mark, across, down, err)) &&
              ds_escpos_line_decorate(s, whole, mark.turns ? 0 : underline, err);
    ds_escpos_line_move_to(s, s->line.x + whole.right);
    look_for_columns(&s->line, c.code);
    return ok;
}

/* Sets characters in cells, until at least `size` of the bytes are used. */
static bool add_cells(ds_escpos_state *s, const ds_escpos_charset *charset, const uint8_t **at,
                      size_t size, ds_error *err)
{
    const uint8_t *end = s->command.bytes + s->command.size;

    for (const uint8_t *start = *at; *at < start + size;) {
        ds_escpos_character c = ds_escpos_decode(&s->decoder, charset, *at, (size_t)(end - *at));
        ds_escpos_art *own = ds_escpos_own_character(s, *at, c.size);

        if (!own)
            tell_of_doubt(s, c);
        if (!add_character(s, c, own, err))
            return false;
        *at += c.size;
        s->offset += c.size;
    }
    return true;
}

bool ds_escpos_add_text(ds_escpos_state *s, ds_error *err)
{
    if (s->code_before == DS_ESCPOS_CODE(DS_ESC, 'R'))
        ds_escpos_follow_national_set(&s->decoder, &s->modes.charset, s->command.bytes,
                                      (size_t)s->command.size);

    const uint8_t *at = s->command.bytes;
    const uint8_t *end = at + s->command.size;
    const ds_escpos_modes *m = &s->modes;
    ds_escpos_charset charset = m->charset;
    int step = (ds_escpos_cell(m->font, false).right + m->letter_spacing) * m->width;

    if (s->line.holds_raster && !ds_escpos_line_flush(s, err))
        return false;
    if (ds_escpos_is_stray_utf8(&s->decoder, &charset, at, (size_t)(end - at)))
        charset.is_utf8 = true;
    while (at < end) {
        size_t size = (size_t)(end - at);
        /* Whoever sends a code page has put its letters in their order and their forms. */
        bool is_shaped = charset.is_utf8 && ds_escpos_needs_shaping(at, &size);

        if (is_shaped ? !ds_escpos_add_shaped(s, at, size, at + size + 1 < end ? step : 0, err)
                      : !add_cells(s, &charset, &at, size, err))
            return false;
        at += is_shaped ? size : 0;
        s->offset += is_shaped ? (int64_t)size : 0;
    }
    return true;
}
