#include <glib.h>
#include <stdlib.h>

#include "base/text.h"
#include "layout/emphasis.h"
#include "layout/kinds.h"
#include "layout/statement.h"
#include "layout/type_size.h"
#include "type/lines.h"

/* One text of that size would fill the longest label in the smallest legible type. */
enum { MOST_SHAPED_BYTES = 256 << 10, MOST_FILLED_MB = 2 };

typedef struct {
    ds_paragraph paragraph;
    ds_type_sizes sizes;
    ds_excerpt excerpt;
    int most_lines; /* 0 for any number */
    bool shortened, is_whole;
    ds_wording wording; /* only for a watcher of statements */
    void *kept;         /* what that points into */

    /* Once settled. */
    int size, wrap_width;
    ds_lines lines;
} text;

static void release(void *state)
{
    ds_paragraph_free(&((text *)state)->paragraph);
    free(((text *)state)->kept);
    free(state);
}

static bool keep_wording(text *t, const char *content, const ds_style *style, ds_error *err)
{
    int span_count = style->bold ? 0 : style->span_count;
    size_t spans_size = (size_t)span_count * sizeof *style->spans;
    size_t size = strlen(content) + 1;

    t->kept = malloc(spans_size + size);
    if (!t->kept)
        return ds_fail_memory(err);
    if (span_count > 0)
        memcpy(t->kept, style->spans, spans_size);
    t->wording =
        (ds_wording){memcpy((char *)t->kept + spans_size, content, size), t->kept, span_count};
    return true;
}

static bool shape(const ds_label *label, text *t, const char *content, const ds_style *style,
                  ds_error *err)
{
    ds_buffer start = {0};
    int size = MOST_SHAPED_BYTES;

    if (t->shortened) {
        while (size > 0 && (content[size] & 0xC0) == 0x80)
            size--;
        ds_buffer_format(&start, "%.*s\u2026", size, content);
        content = ds_buffer_text(&start);
    }

    bool ok =
        ds_buffer_check(&start, err) &&
        (!label->layout->statements.text || keep_wording(t, content, style, err)) &&
        ds_paragraph_shape(label->layout->type, content, style, &t->paragraph, label->report, err);
    ds_buffer_free(&start);
    return ok;
}

/* A row's own list of allergens must all be there, unless the rest print apart. A list for every
 * row need not. */
static bool shape_with_emphasis(const ds_label *label, const ds_element *e, text *t,
                                const char *content, ds_style style, ds_error *err)
{
    const char *allergens = label->fields->allergen_words;
    const ds_run *failed = NULL;
    ds_emphasis emphasis = {0};
    ds_buffer words = {0};

    if (t->shortened)
        return ds_fail(err, "limit", "a rich text is over the limit of %d KB; shorten it",
                       MOST_SHAPED_BYTES >> 10);

    bool ok =
        ds_emphasis_read(&emphasis, content, e->rich, err) &&
        ds_fields_fill(label->fields, &e->bold_words, DS_AS_TYPED, &words, &failed, NULL, err);
    if (ok) {
        const ds_run *list = e->bold_words.list.count == 1 ? e->bold_words.list.items : NULL;
        const char *locale = label->fields->locale->name;
        bool must_find_all =
            list && list->kind == DS_RUN_FIELD &&
            ds_field_varies(label->fields, (ds_field_ref){list->field, list->text}) &&
            !(list->field == DS_FIELD_ALLERGENS &&
              label->fields->uses->names[DS_FIELD_OTHER_ALLERGENS]);
        ds_buffer missing = {0};

        ds_emphasis_add_words(&emphasis, ds_buffer_text(&words), locale, &missing);
        if (must_find_all && missing.size > 0)
            ds_refuse(label->report, "word-not-found", NULL, NULL,
                      "%s is to be bold, but is not in the text; check both",
                      DS_QUOTED(ds_buffer_text(&missing)));
        ds_buffer_free(&missing);
        ds_emphasis_add_words(&emphasis, e->rich && allergens ? allergens : "", locale, NULL);
        ok = ds_emphasis_list_spans(&emphasis, err);
    }
    style.spans = emphasis.spans.items;
    style.span_count = emphasis.spans.count;
    t->excerpt = ds_text_excerpt(ds_buffer_text(&emphasis.text));
    ok = ok && shape(label, t, ds_buffer_text(&emphasis.text), &style, err);
    ds_emphasis_free(&emphasis);
    ds_buffer_free(&words);
    return ok;
}

static bool bind_composed(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;
    ds_style style = {item->look.font, item->look.bold, item->look.italic};

    content += strspn(content, " ");
    if (!*content)
        return true;

    size_t size = strnlen(content, MOST_SHAPED_BYTES);
    label->filled_bytes += size > e->content.written_size ? size - e->content.written_size : 0;
    if (label->filled_bytes > (size_t)MOST_FILLED_MB << 20)
        return ds_fail(
            err, "limit",
            "the text that fields put on this label is over the limit of %d MB; shorten them",
            MOST_FILLED_MB);

    if (!ds_item_open_font(label, item, err))
        return false;

    text *t = item->state = calloc(1, sizeof *t);
    if (!t)
        return ds_fail_memory(err);
    t->sizes = ds_item_type_sizes(label, item);
    t->most_lines = e->lines;
    t->shortened = strlen(content) > MOST_SHAPED_BYTES;
    t->is_whole = ds_element_is_whole(e);
    if (label->report || t->is_whole)
        t->excerpt = ds_text_excerpt(content);
    item->widens = true;
    item->lengthens = t->sizes.most > t->sizes.preferred;
    if (e->rich || e->bold_words.list.count > 0
            ? !shape_with_emphasis(label, e, t, content, style, err)
            : !shape(label, t, content, &style, err))
        return false;
    t->paragraph.keeps_end = e->ellipsis == DS_ELLIPSIS_IN_MIDDLE && !t->shortened;
    if (!item->look.align && t->paragraph.right_to_left)
        item->look.align = DS_ALIGN_END;
    return true;
}

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    char *composed = ds_text_composed(content);
    bool ok = bind_composed(label, item, composed ? composed : content, err);

    g_free(composed);
    return ok;
}

static ds_lines measure(const ds_label *label, const text *t, int size, int width, int most_lines)
{
    return ds_lines_measure(label->layout->type, &t->paragraph, size, width, most_lines);
}

typedef struct {
    const ds_label *label;
    const text *text;
    int width, height, most_lines;
} trial;

/* The text is whole, and no word is broken. */
static bool fits(const void *context, int size)
{
    const trial *t = context;
    ds_lines lines = measure(t->label, t->text, size, t->width, t->most_lines);

    return !lines.cut && !lines.broke_word && lines.height <= t->height && lines.width <= t->width;
}

static int largest_size(const ds_label *label, const text *t, int most, int width, int height,
                        int most_lines)
{
    return ds_largest_type_size(t->sizes.least, most, fits,
                                &(trial){label, t, width, height, most_lines});
}

static ds_need widths(ds_label *label, ds_item *item, int height)
{
    const text *t = item->state;
    int least = t->sizes.least;
    int one_line = measure(label, t, least, DS_UNBOUNDED, 0).width;
    int word = ds_lines_widest_word(label->layout->type, &t->paragraph, least);
    int full = largest_size(label, t, ds_max(least, ds_min(t->sizes.most, height)), DS_UNBOUNDED,
                            height, 0);

    return ds_need_of(t->is_whole && t->most_lines == 1 ? one_line : ds_min(word, 3 * least), 0,
                      ds_max(word, t->most_lines ? one_line / t->most_lines : 0),
                      measure(label, t, ds_min(full, t->sizes.preferred), DS_UNBOUNDED, 0).width,
                      measure(label, t, full, DS_UNBOUNDED, 0).width);
}

static ds_need heights(ds_label *label, ds_item *item, int width)
{
    const text *t = item->state;
    ds_line_metrics line = ds_lines_metrics(&t->paragraph, t->sizes.least);
    int preferred = largest_size(label, t, t->sizes.preferred, width, DS_UNBOUNDED, t->most_lines);
    int height = measure(label, t, preferred, width, t->most_lines).height;
    int full = height;

    /* Type that may grow asks for no more than one line would take, and gets more if it is
     * spare. */
    if (t->sizes.most > t->sizes.preferred) {
        int lines = ds_max(1, t->most_lines);

        full = measure(label, t,
                       largest_size(label, t, ds_min(t->sizes.most, 3 * width), width, DS_UNBOUNDED,
                                    lines),
                       width, lines)
                   .height;
    }
    int uncut = preferred == t->sizes.least
                    ? height
                    : measure(label, t, t->sizes.least, width, t->most_lines).height;
    return ds_need_of(t->is_whole ? uncut : line.above + line.below, 0, uncut, height, full);
}

/* On a tape, the lines stay as they were typed unless that costs much of their size. */
static int size_for_typed_lines(const ds_label *label, const text *t, int width, int height)
{
    int typed = label->is_tape ? measure(label, t, t->sizes.least, DS_UNBOUNDED, 0).count : 0;

    if (typed < 2 || t->most_lines)
        return t->size;

    int size = largest_size(label, t, t->size, width, height, typed);
    return size > t->sizes.least && 3 * size >= 2 * t->size ? size : t->size;
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    text *t = item->state;
    bool endless = height >= DS_UNBOUNDED && t->sizes.most > t->sizes.preferred;

    if (endless)
        height = heights(label, item, width).at[DS_FULL];
    t->size = largest_size(label, t, ds_max(t->sizes.least, ds_min(t->sizes.most, 2 * height)),
                           width, height, t->most_lines);
    t->size = size_for_typed_lines(label, t, width, height);
    t->wrap_width = width;
    item->type_dots = t->size;

    ds_line_metrics metrics = ds_lines_metrics(&t->paragraph, t->size);
    int room = ds_max(1, 1 + (height - metrics.above - metrics.below) / metrics.step);
    t->lines =
        measure(label, t, t->size, width, t->most_lines ? ds_min(t->most_lines, room) : room);
    if (t->is_whole && (t->lines.cut || t->shortened || (label->is_tape && t->lines.broke_word)))
        return ds_fail(err, "text-not-whole",
                       "the text %s must print whole, and has no room for that even in its "
                       "smallest type; use a larger label, or shorten it",
                       t->excerpt.text);
    if (item->element->balanced && label->is_drawn && t->lines.count > 1 && !t->lines.cut &&
        !t->lines.broke_word)
        t->wrap_width = ds_lines_balanced_width(label->layout->type, &t->paragraph, t->size, width);
    item->content_width = t->lines.width;
    item->content_height = t->lines.height;
    if (t->lines.width > width || t->lines.height > height)
        return ds_fail(
            err, "no-room",
            "not one letter of this text fits in %.1f x %.1f mm; give it a smaller size, or "
            "more room",
            ds_mm(width, label->pitch), ds_mm(ds_min(height, t->lines.height), label->pitch));
    return true;
}

static bool must_be_whole(ds_field_ref field, const void *context)
{
    (void)context;
    return ds_field_specs[field.id].harm > DS_POORER;
}

static void remark(const ds_label *label, const ds_item *item, const ds_report *report)
{
    const text *t = item->state;

    (void)label;
    if ((t->lines.cut || t->shortened) && ds_element_any_field(item->element, must_be_whole, NULL))
        ds_refuse(report, "text-cut", NULL, NULL,
                  "the text %s is too long, and cut short it would mislead; use a larger label, or "
                  "shorten it",
                  t->excerpt.text);
    else if (t->lines.cut || t->shortened)
        ds_warn(report, "text-cut", "the text %s is too long, and %s", t->excerpt.text,
                t->paragraph.keeps_end ? "has an ellipsis for its middle" : "ends in an ellipsis");
    else if (t->lines.broke_word)
        ds_warn(report, "word-split",
                "a word in %s is too long for its line, and is split; give it a smaller size, or "
                "more room",
                t->excerpt.text);
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    const text *t = item->state;
    ds_type *type = label->layout->type;
    ds_line_metrics metrics = ds_lines_metrics(&t->paragraph, t->size);
    int thickness = ds_max(1, t->size / 14);

    for (int i = 0, at = 0; i < t->lines.count; i++) {
        ds_text_line line =
            ds_lines_next(type, &t->paragraph, t->size, t->wrap_width, at, i + 1 == t->lines.count);
        int left = x + ds_align_in(item->look.align, line.width, t->lines.width);
        int baseline = y + metrics.above + i * metrics.step;

        ds_lines_draw(type, &t->paragraph, &line, t->size, &sheet->dots, left, baseline);
        if (item->element->strike)
            ds_bitmap_fill(
                &sheet->dots,
                ds_box_at(left, baseline - t->size * 3 / 10 - thickness / 2, line.width, thickness),
                true);
        if (item->element->underline)
            ds_bitmap_fill(&sheet->dots,
                           ds_box_at(left, baseline + t->size / 10, line.width, thickness), true);
        at = line.next;
    }
    return ds_type_check(type, err);
}

static ds_text_line last_line(const ds_label *label, const text *t)
{
    ds_text_line line = {0};

    for (int i = 1; i <= t->lines.count; i++)
        line = ds_lines_next(label->layout->type, &t->paragraph, t->size, t->wrap_width, line.next,
                             i == t->lines.count);
    return line;
}

static bool tell(const ds_label *label, const ds_item *item, ds_error *err)
{
    const ds_statement_watcher *watcher = &label->layout->statements;
    const text *t = item->state;
    ds_buffer *words = &label->layout->text;

    if (!watcher->text)
        return true;
    ds_buffer_truncate(words, 0);
    if (t->lines.cut) {
        ds_text_line last = last_line(label, t);

        ds_wording_add(&t->wording, &t->paragraph, 0, last.end, words);
        ds_buffer_add_text(words, "\u2026");
        ds_wording_add(&t->wording, &t->paragraph, last.tail, last.tail_end, words);
    } else {
        ds_wording_add(&t->wording, &t->paragraph, 0, t->paragraph.glyphs.count, words);
    }
    if (!ds_buffer_check(words, err))
        return false;
    watcher->text(watcher->context, item->element, ds_buffer_text(words));
    return true;
}

const ds_item_kind ds_text_item = {bind, release, widths, heights, settle, remark, draw, tell};
