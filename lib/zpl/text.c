#include "zpl/text.h"

#include <glib.h>
#include <math.h>

#include "base/text.h"
#include "zpl/line.h"

#define SHORT_HYPHEN "\xC2\xAD"

static void add_signs(const ds_buffer *data, ds_buffer *text, const ds_report *report)
{
    static const char *const signs[] = {"®", "©", "™"};

    for (size_t i = 0; i < data->size; i++) {
        int sign = data->bytes[i] - 'A';

        ds_buffer_add_text(text, sign >= 0 && sign < DS_COUNT(signs) ? signs[sign] : " ");
        if (data->bytes[i] == 'D' || data->bytes[i] == 'E')
            ds_warn(report, "zpl-font",
                    "the UL and CSA marks of ^GS are not drawn; send the mark as a graphic");
    }
}

/* In a block, \& ends a line and \\ is a backslash, whatever the character set shows for one. */
static void add_block_text(const ds_zpl_field *field, const ds_buffer *data, ds_buffer *text,
                           const ds_report *report)
{
    const char *bytes = ds_buffer_text(data);
    int size = (int)data->size;
    int start = 0;

    for (int i = 0; i + 1 < size; i++) {
        bool ends_line = bytes[i + 1] == '&';

        if (bytes[i] != '\\' || !(ends_line || bytes[i + 1] == '\\'))
            continue;
        ds_zpl_decode(&field->charset, bytes + start, i - start + !ends_line, text, report);
        if (ends_line)
            ds_buffer_add_byte(text, '\n');
        i++;
        start = i + 1;
    }
    ds_zpl_decode(&field->charset, bytes + start, size - start, text, report);
}

/* In ^TB, <<> stands for <. */
static void unescape_angles(ds_buffer *text)
{
    size_t kept = 0;

    for (size_t i = 0; i < text->size; i++) {
        bool is_escape = text->size - i >= 3 && memcmp(text->bytes + i, "<<>", 3) == 0;

        text->bytes[kept++] = text->bytes[i];
        i += is_escape ? 2 : 0;
    }
    ds_buffer_truncate(text, kept);
}

static bool draw_single(ds_zpl_canvas *canvas, const ds_zpl_field *field, const ds_zpl_type *type,
                        const char *text, ds_error *err)
{
    ds_zpl_line line = {text, text + strlen(text)};
    double width = ds_zpl_line_width(canvas, type, line);
    int baseline = (int)type->baseline;

    if (!ds_zpl_canvas_afford(canvas, width, 0, err))
        return false;

    ds_zpl_frame frame =
        ds_zpl_frame_of(canvas, field, ds_round(width), ds_round(type->height), baseline);
    ds_box end = ds_zpl_frame_box(&frame, ds_box_at(ds_round(width), baseline, 0, 0));
    canvas->next_x = ds_clamp(end.left, -DS_UNREACHED_DOTS, DS_UNREACHED_DOTS);
    canvas->next_y = ds_clamp(end.top, -DS_UNREACHED_DOTS, DS_UNREACHED_DOTS);
    return ds_zpl_line_draw(canvas, &frame, type, line, 0, baseline, err);
}

/* The field's place is that of the first letter, and the others go to its left. */
static bool draw_backwards(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                           const ds_zpl_type *type, const char *text, ds_error *err)
{
    g_autofree char *reversed = g_utf8_strreverse(text, -1);
    ds_zpl_line line = {reversed, reversed + strlen(reversed)};
    double width = ds_zpl_line_width(canvas, type, line);
    double first = ds_zpl_line_width(canvas, type, (ds_zpl_line){text, g_utf8_next_char(text)});
    ds_zpl_frame frame = ds_zpl_frame_of(canvas, field, ds_round(first - type->spacing),
                                         ds_round(type->height), (int)type->baseline);

    return ds_zpl_canvas_afford(canvas, width, 0, err) &&
           ds_zpl_line_draw(canvas, &frame, type, line, first - width, (int)type->baseline, err);
}

/* A printer sets the letters a line apart, whatever gap ^FP gives. */
static bool draw_downwards(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                           const ds_zpl_type *type, const char *text, ds_error *err)
{
    double height = type->height * (double)g_utf8_strlen(text, -1);
    double widest = 0;

    for (const char *at = text; *at; at = g_utf8_next_char(at))
        widest = fmax(widest, ds_zpl_advance(canvas->glyphs, type, g_utf8_get_char(at)));
    if (!ds_zpl_canvas_afford(canvas, widest, height, err))
        return false;

    ds_zpl_frame frame =
        ds_zpl_frame_of(canvas, field, ds_round(widest), ds_round(height), (int)type->baseline);
    for (int row = 0; *text; text = g_utf8_next_char(text), row++)
        if (!ds_zpl_line_draw(canvas, &frame, type, (ds_zpl_line){text, g_utf8_next_char(text)}, 0,
                              (int)(row * type->height + type->baseline), err))
            return false;
    return true;
}

typedef struct {
    ds_zpl_line line;
    const char *next;
    bool is_full; /* it ends because no more fits */
    bool has_hyphen;
} wrapped;

/* A word that is wider than the block is broken where the line is full, but keeps one letter. */
static wrapped break_word(ds_zpl_canvas *canvas, const ds_zpl_type *type, ds_zpl_line word,
                          double room, double hyphen)
{
    const char *at = word.start;

    for (room -= hyphen; at < word.end; at = g_utf8_next_char(at)) {
        double width = ds_zpl_line_width(canvas, type, (ds_zpl_line){at, g_utf8_next_char(at)});

        if (width > room && at > word.start)
            break;
        room -= width;
    }
    return (wrapped){
        {word.start, at}, at + strspn(at, " "), true, hyphen > 0 && room >= 0 && at < word.end};
}

/* `hyphen` is the width of one, or 0 where a broken word gets none. */
static wrapped wrap(ds_zpl_canvas *canvas, const ds_zpl_type *type, const char *text, double room,
                    double hyphen)
{
    const char *end = text;
    double left = room + type->spacing + 0.5; /* none is needed after the last letter */

    while (*end && *end != '\n') {
        const char *word = end + strspn(end, " ");
        const char *after = word + strcspn(word, " \n");

        left -= ds_zpl_line_width(canvas, type, (ds_zpl_line){end, after});
        if (left < 0 && after > word) {
            if (end == text)
                return break_word(canvas, type, (ds_zpl_line){text, after}, room, hyphen);
            return (wrapped){{text, end}, end + strspn(end, " "), true};
        }
        end = after;
    }
    return (wrapped){{text, end}, end + (*end == '\n'), false};
}

static double indent_to_align(char alignment, double spare, wrapped *w)
{
    int spaces = 0;

    for (const char *c = w->line.start; c < w->line.end; c++)
        spaces += *c == ' ';
    if (alignment == 'J' && w->is_full && spaces > 0)
        w->line.extra_space = fmax(0, spare) / spaces;
    return fmax(0, alignment == 'C' ? spare / 2 : alignment == 'R' ? spare : 0);
}

/* Programs hide a block's later lines by a spacing that takes them past the label's end, where a
 * printer stops. Text that merely flows on is kept, and the label shrinks to hold it. */
static bool is_spaced_off(const ds_zpl_canvas *canvas, const ds_zpl_frame *frame,
                          const ds_zpl_type *type, const ds_zpl_block *block, double top)
{
    ds_box line = ds_zpl_frame_box(
        frame, ds_box_at(0, (int)top, ds_zpl_scaled(canvas, block->width), (int)type->height));

    return canvas->label_end > 0 && block->spacing * canvas->scale > type->height &&
           line.top >= canvas->y + ds_zpl_scaled(canvas, canvas->label_end);
}

static bool draw_wrapped(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                         const ds_zpl_frame *frame, const ds_zpl_type *type, wrapped w, double x,
                         int baseline, ds_error *err)
{
    g_autofree char *text = g_strdup_printf("%.*s%s", (int)(w.line.end - w.line.start),
                                            w.line.start, w.has_hyphen ? SHORT_HYPHEN : "");
    g_autofree char *reversed = field->direction == 'R' ? g_utf8_strreverse(text, -1) : NULL;

    w.line.start = reversed ? reversed : text;
    w.line.end = w.line.start + strlen(text);
    if (reversed)
        x = -x - ds_zpl_line_width(canvas, type, w.line);
    return ds_zpl_line_draw(canvas, frame, type, w.line, x, baseline, err);
}

static bool draw_block(ds_zpl_canvas *canvas, const ds_zpl_field *field, const ds_zpl_type *type,
                       const char *text, ds_error *err)
{
    const ds_zpl_block *block = &field->block;
    double step = fmax(0, type->height + block->spacing * canvas->scale);
    double last_top = step * (block->lines - 1);
    double hyphen = block->is_text_block
                        ? 0
                        : ds_zpl_advance(canvas->glyphs, type, g_utf8_get_char(SHORT_HYPHEN));

    if (!ds_zpl_canvas_afford(canvas, 0, last_top, err))
        return false;

    ds_zpl_frame frame =
        ds_zpl_frame_of(canvas, field, ds_zpl_scaled(canvas, block->width),
                        ds_round(last_top + type->height), (int)(last_top + type->baseline));
    for (int number = 0; *text; number++) {
        double indent = number > 0 ? block->indent * canvas->scale : 0;
        double room = block->width * canvas->scale - indent;
        wrapped w = wrap(canvas, type, text, room, hyphen);
        double spare = room - ds_zpl_line_width(canvas, type, w.line) - (w.has_hyphen ? hyphen : 0);
        /* A printer centres a line with a space after it, unless \& ends it. */
        if (block->alignment == 'C' && *w.line.end != '\n')
            spare -= ds_zpl_advance(canvas->glyphs, type, ' ');

        double x = indent + indent_to_align(block->alignment, spare, &w);
        double top = fmin(last_top, step * number);
        bool is_surplus = number == block->lines;
        bool is_left_out = (is_surplus && block->is_text_block) ||
                           (number > 0 && is_spaced_off(canvas, &frame, type, block, top));

        if ((is_surplus || is_left_out) && text[strspn(text, " \n")])
            ds_warn(canvas->report, "zpl-overflow",
                    "%s does not fit its block, and %s, as on a Zebra; give the block more room",
                    DS_QUOTED(text), is_left_out ? "is left out" : "prints over the last line");
        if (is_left_out)
            break;
        if (!draw_wrapped(canvas, field, &frame, type, w, x, (int)(top + type->baseline), err))
            return false;
        text = w.next;
    }
    return true;
}

bool ds_zpl_text_draw(ds_zpl_canvas *canvas, const ds_zpl_field *field, const ds_buffer *data,
                      ds_pitch pitch, ds_error *err)
{
    ds_zpl_type type = ds_zpl_type_of(field->font, pitch, canvas->scale);
    bool is_block = field->block.lines > 0 && field->direction != 'V';
    ds_buffer text = {0};

    type.spacing = field->spacing * canvas->scale;
    if (type.face == DS_ZPL_SIGNS)
        add_signs(data, &text, canvas->report);
    else if (is_block)
        add_block_text(field, data, &text, canvas->report);
    else
        ds_zpl_decode(&field->charset, ds_buffer_text(data), (int)data->size, &text,
                      canvas->report);
    if (field->block.is_text_block)
        unescape_angles(&text);

    bool ok = ds_buffer_check(&text, err);
    if (ok)
        ok = (is_block                  ? draw_block
              : field->direction == 'V' ? draw_downwards
              : field->direction == 'R' && text.size > 0
                  ? draw_backwards
                  : draw_single)(canvas, field, &type, ds_buffer_text(&text), err);
    ds_buffer_free(&text);
    return ok;
}
