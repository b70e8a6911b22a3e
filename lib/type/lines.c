#include "type/lines.h"

#include <limits.h>

#include "type/fonts.h"

/* In ems: what a line always takes, so that lines without tall letters are no closer. */
#define LEAST_ABOVE 0.76F
#define LEAST_BELOW 0.21F
#define LEAST_STEP 1.12F

/* Whoever measures a run of glyphs keeps the table of the latest one's font. */
typedef struct {
    ds_type *type;
    int size;
    int font;
    uint16_t *advances;
} ruler;

static ruler ruler_at(ds_type *type, int size)
{
    return (ruler){type, size, -1};
}

static uint16_t *advances_of(ds_type *type, int font, int size)
{
    ds_advances *table = &type->advances[(unsigned)(size + 157 * font) % DS_ADVANCE_TABLES];

    if (table->font != font || table->size != size)
        *table = (ds_advances){font, size};
    return table->of;
}

static int learn_advance(ds_type *type, uint16_t *advances, const ds_shaped_glyph *glyph, int size)
{
    int advance = ds_type_glyph(type, glyph->font, glyph->id, size * 64, false)->advance;

    if (glyph->id < DS_TABLED_GLYPHS && advance >= 0 && advance < UINT16_MAX && !type->failed)
        advances[glyph->id] = (uint16_t)(advance + 1);
    return advance;
}

/* Hinted advances keep small type evenly spaced. */
static inline int advance_of(ruler *r, const ds_shaped_glyph *glyph)
{
    if (glyph->no_advance)
        return 0;
    if (glyph->font != r->font) {
        r->font = glyph->font;
        r->advances = advances_of(r->type, r->font, r->size);
    }

    int advance = glyph->id < DS_TABLED_GLYPHS && r->advances[glyph->id]
                      ? r->advances[glyph->id] - 1
                      : learn_advance(r->type, r->advances, glyph, r->size);
    return glyph->kerning == 0 ? advance : advance + ds_round(glyph->kerning * (float)r->size);
}

/* The line of the glyphs from `first` up to `next`, which together are `width` wide. */
static ds_text_line line_up_to(ds_type *type, const ds_paragraph *p, int size, int first, int next,
                               int width)
{
    ruler r = ruler_at(type, size);
    int end = next;

    for (; end > first && p->glyphs.items[end - 1].is_space; end--)
        width -= advance_of(&r, &p->glyphs.items[end - 1]);
    return (ds_text_line){first, end, next, width};
}

static ds_text_line fill(ds_type *type, const ds_paragraph *p, int size, int width, int first,
                         bool by_words)
{
    const ds_shaped_glyph *glyphs = p->glyphs.items;
    ruler r = ruler_at(type, size);
    int word = first; /* the latest places to break before, and the widths up to them */
    int word_x = 0;
    int cluster = first;
    int cluster_x = 0;
    int i = first;
    int x = 0;

    for (int count = p->glyphs.count; i < count;) {
        const ds_shaped_glyph *glyph = &glyphs[i];

        if (glyph->starts_cluster) {
            cluster = i;
            cluster_x = x;
        }
        x += advance_of(&r, glyph);
        if (x > width && !glyph->is_space) {
            ds_text_line line = line_up_to(type, p, size, first, word, word_x);

            if (by_words && line.end > first)
                return line;
            line = line_up_to(type, p, size, first, cluster, cluster_x);
            line.broke_word = true;
            if (cluster > first)
                return line;
        }
        i++;
        if (glyph->must_break)
            break;
        if (glyph->may_break) {
            word = i;
            word_x = x;
        }
    }
    return line_up_to(type, p, size, first, i, x);
}

/* As much of the end of the paragraph's last line as fits, from the start of a word unless that
 * would halve it. */
static ds_text_line fill_backwards(ds_type *type, const ds_paragraph *p, int size, int width,
                                   int first)
{
    const ds_shaped_glyph *glyphs = p->glyphs.items;
    ruler r = ruler_at(type, size);
    int end = p->glyphs.count;
    int x = 0;

    while (end > first && glyphs[end - 1].is_space)
        end--;

    ds_text_line at_cluster = {end, end};
    ds_text_line at_word = at_cluster;
    for (int i = end - 1; i > first && !glyphs[i].must_break; i--) {
        x += advance_of(&r, &glyphs[i]);
        if (x > width)
            break;
        if (!glyphs[i].starts_cluster || glyphs[i].is_space)
            continue;
        at_cluster = (ds_text_line){i, end, .width = x};
        if (glyphs[i - 1].may_break || glyphs[i - 1].must_break)
            at_word = at_cluster;
    }
    return 2 * at_word.width >= at_cluster.width ? at_word : at_cluster;
}

/* The end gets half of a lone line, and all of a last line that has others before it. */
static ds_text_line fill_around_ellipsis(ds_type *type, const ds_paragraph *p, int size, int width,
                                         int first)
{
    ds_text_line tail = fill_backwards(type, p, size, first > 0 ? width : width / 2, first);
    ds_paragraph start = *p;

    start.glyphs.count = tail.first;

    ds_text_line line = fill(type, &start, size, width - tail.width, first, first > 0);
    if (line.width + tail.width > width || (first > 0 && line.broke_word && tail.width > 0))
        line = (ds_text_line){first, first};
    line.broke_word = false;
    line.width += tail.width;
    line.tail = tail.first;
    line.tail_end = tail.end;
    return line;
}

ds_text_line ds_lines_next(ds_type *type, const ds_paragraph *p, int size, int width, int first,
                           bool is_last)
{
    ds_text_line line = fill(type, p, size, width, first, true);

    if (is_last && line.next < p->glyphs.count) {
        ruler r = ruler_at(type, size);
        int mark = advance_of(&r, &p->ellipsis);

        line = p->keeps_end ? fill_around_ellipsis(type, p, size, width - mark, first)
                            : fill(type, p, size, width - mark, first, false);
        line.width += mark;
        line.ellipsis = true;
        line.next = p->glyphs.count;
    }
    return line;
}

ds_line_metrics ds_lines_metrics(const ds_paragraph *p, int size)
{
    int above = ds_lines_dots(p->ink_above > LEAST_ABOVE ? p->ink_above : LEAST_ABOVE, size);
    int below = ds_lines_dots(p->ink_below > LEAST_BELOW ? p->ink_below : LEAST_BELOW, size);

    return (ds_line_metrics){above, below,
                             ds_max(above + below, ds_round(LEAST_STEP * (float)size))};
}

ds_lines ds_lines_measure(ds_type *type, const ds_paragraph *p, int size, int width, int most_lines)
{
    ds_line_metrics metrics = ds_lines_metrics(p, size);
    ds_lines lines = {0};

    for (int at = 0; at < p->glyphs.count;) {
        ds_text_line line = ds_lines_next(type, p, size, width, at, ++lines.count == most_lines);

        lines.width = ds_max(lines.width, line.width);
        lines.broke_word |= line.broke_word;
        lines.cut |= line.ellipsis;
        at = line.next;
    }
    lines.height =
        lines.count ? metrics.above + (lines.count - 1) * metrics.step + metrics.below : 0;
    return lines;
}

int ds_lines_width(ds_type *type, const ds_paragraph *p, int size)
{
    int width = 0;

    for (int at = 0; at < p->glyphs.count;) {
        ds_text_line line = fill(type, p, size, INT_MAX, at, true);

        width = ds_max(width, line.width);
        at = line.next;
    }
    return width;
}

int ds_lines_balanced_width(ds_type *type, const ds_paragraph *p, int size, int width)
{
    ds_lines lines = ds_lines_measure(type, p, size, width, 0);

    for (int least = lines.width / 2; lines.count > 1 && least < lines.width;) {
        int middle = (least + lines.width) / 2;
        ds_lines narrower = ds_lines_measure(type, p, size, middle, 0);

        if (narrower.count > lines.count || narrower.broke_word || narrower.width > middle)
            least = middle + 1;
        else
            lines = narrower;
    }
    return lines.width;
}

int ds_lines_widest_word(ds_type *type, const ds_paragraph *p, int size)
{
    ruler r = ruler_at(type, size);
    int widest = 0;
    int width = 0;

    for (int i = 0; i < p->glyphs.count; i++) {
        const ds_shaped_glyph *glyph = &p->glyphs.items[i];
        width += advance_of(&r, glyph);
        if (!glyph->is_space)
            widest = ds_max(widest, width);
        if (glyph->may_break || glyph->must_break)
            width = 0;
    }
    return widest;
}

typedef struct {
    ds_type *type;
    const ds_shaped_glyph *glyphs;
    int size;
    ds_bitmap *dots;
    int x, baseline;
} pen;

static void put(pen *p, const ds_shaped_glyph *shaped)
{
    if (!shaped->is_space) {
        const ds_glyph *glyph =
            ds_type_glyph(p->type, shaped->font, shaped->id, p->size * 64, true);

        ds_bitmap_stamp(p->dots, p->x + glyph->left + ds_round(shaped->x * (float)p->size),
                        p->baseline + glyph->top - ds_round(shaped->y * (float)p->size),
                        &glyph->dots);
    }
    ruler r = ruler_at(p->type, p->size);
    p->x += advance_of(&r, shaped);
}

/* Rule L2 of the bidirectional algorithm: at an odd level, glyphs and the deeper stretches
 * between them go from last to first. */
static void put_stretch(pen *p, int first, int end, int level)
{
    int step = level % 2 ? -1 : 1;

    for (int i = step > 0 ? first : end - 1; i >= first && i < end;) {
        int from = i;

        while (i >= first && i < end && p->glyphs[i].level > level)
            i += step;
        if (i != from)
            put_stretch(p, ds_min(from, i + 1), ds_max(from + 1, i), level + 1);
        else {
            put(p, &p->glyphs[i]);
            i += step;
        }
    }
}

void ds_lines_draw(ds_type *type, const ds_paragraph *p, const ds_text_line *line, int size,
                   ds_bitmap *dots, int x, int baseline)
{
    pen writer = {type, p->glyphs.items, size, dots, x, baseline};

    if (line->ellipsis && p->right_to_left) {
        put_stretch(&writer, line->tail, line->tail_end, 0);
        put(&writer, &p->ellipsis);
    }
    put_stretch(&writer, line->first, line->end, 0);
    if (line->ellipsis && !p->right_to_left) {
        put(&writer, &p->ellipsis);
        put_stretch(&writer, line->tail, line->tail_end, 0);
    }
}
