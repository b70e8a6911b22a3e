#include "layout/plain.h"

#include "base/file.h"
#include "base/text.h"
#include "dots/fit.h"
#include "layout/paper.h"
#include "layout/statement.h"
#include "markup/markup.h"
#include "type/lines.h"

enum { TAB_STOP = 8, ROLL_PART_ROWS = 4096, TAPE_LINE_EMS = 40 };

typedef struct {
    ds_type *type;
    const ds_statement_watcher *watcher;
    ds_picker *picker;
    ds_pitch pitch;
    ds_tape tape;
    int turns;
    ds_paper paper;
    ds_style style;
    int size;
    bool roll, is_round;
    ds_sheet sheet; /* once it has text, if it is wanted */
    bool started;
    int y;
    bool follows_lines; /* the label is turned on a roll, and as long as they are */
    int left, right;    /* of its lines so far */
} printing;

static void expand_tabs(const char *text, ds_buffer *out)
{
    ds_buffer_truncate(out, 0);
    for (int column = 0; *text; column++) {
        const char *at = text;

        if (ds_utf8_next(&text) != '\t') {
            ds_buffer_add(out, at, (size_t)(text - at));
            continue;
        }
        ds_buffer_add(out, "        ", (size_t)(TAB_STOP - column % TAB_STOP));
        column += TAB_STOP - 1 - column % TAB_STOP;
    }
}

static bool choose_type(printing *p, FILE *file, ds_buffer *line, ds_buffer *expanded,
                        ds_error *err)
{
    int longest = 1;

    for (int number = 1; ds_file_line(file, DS_MOST_LINE_BYTES, line); number++) {
        int columns = 0;

        if (line->size > DS_MOST_LINE_BYTES) {
            ds_error_set(err, DS_FAULT_INPUT, "limit", NULL,
                         "the line is over the limit of %d bytes; split it", DS_MOST_LINE_BYTES);
            return ds_fail_at_line(err, number);
        }
        expand_tabs(ds_buffer_text(line), expanded);
        while (expanded->size > 0 && expanded->bytes[expanded->size - 1] == ' ')
            ds_buffer_truncate(expanded, expanded->size - 1);
        if (strstr(ds_buffer_text(expanded), "   ") || strchr(ds_buffer_text(line), '\t'))
            p->style.family = "mono";
        for (const char *at = ds_buffer_text(expanded); *at; columns++)
            ds_utf8_next(&at);
        longest = ds_max(longest, columns);
    }
    rewind(file);

    /* A fixed-width letter is three fifths of an em. */
    int fitting = (p->paper.width - 2 * p->paper.margin_x) / longest * 5 / 3;
    p->size = p->style.family && fitting >= p->paper.least_size
                  ? ds_min(fitting, p->paper.usual_size)
                  : p->paper.usual_size;
    return true;
}

static bool lower_to_middle(printing *p, ds_error *err)
{
    ds_bitmap *dots = &p->sheet.dots;
    ds_box ink = ds_bitmap_ink(dots, ds_bitmap_box(dots));
    ds_bitmap lowered;

    if (!ds_bitmap_create(&lowered, dots->width, dots->height, err))
        return false;
    ds_bitmap_stamp(&lowered, 0, (dots->height - ink.top - ink.bottom) / 2, dots);
    ds_bitmap_free(dots);
    *dots = lowered;
    return true;
}

static bool trim_to_lines(printing *p, ds_error *err)
{
    ds_bitmap *dots = &p->sheet.dots;
    ds_box kept = {p->left - p->paper.margin_x, 0, p->right + p->paper.margin_x, dots->height};
    ds_bitmap trimmed;

    if (!ds_bitmap_crop(&trimmed, dots, kept, err))
        return false;
    ds_bitmap_free(dots);
    *dots = trimmed;
    return true;
}

static bool end_label(printing *p, bool continues, ds_error *err)
{
    bool ok = true;

    p->sheet.continues = continues;
    p->sheet.tape = p->tape;
    if (p->sheet.dots.bits) {
        if (p->roll)
            p->sheet.dots.height =
                ds_min(p->sheet.dots.height, p->y + (continues ? 0 : p->paper.margin_y));
        ok = (!p->is_round || lower_to_middle(p, err)) &&
             (!p->follows_lines || trim_to_lines(p, err)) &&
             ds_sheet_turn(&p->sheet, p->turns, err);
    }
    if (ok && p->started)
        ds_state_end(p->watcher);
    if (ok && p->started)
        ok = ds_type_check(p->type, err) && ds_picker_take(p->picker, &p->sheet, err);
    ds_sheet_free(&p->sheet);
    p->started = false;
    p->y = continues ? 0 : p->paper.margin_y;
    return ok;
}

static bool tell(const printing *p, const char *text, const ds_paragraph *paragraph, int first,
                 int end, ds_error *err)
{
    ds_buffer words = {0};

    if (!p->watcher->text || first >= end)
        return true;
    ds_wording_add(&(ds_wording){text}, paragraph, first, end, &words);

    bool ok = ds_buffer_check(&words, err);
    if (ok)
        p->watcher->text(p->watcher->context, NULL, ds_buffer_text(&words));
    ds_buffer_free(&words);
    return ok;
}

/* Text whose columns line up is not centred, even on a round label. */
static int indent(const printing *p, const ds_paragraph *paragraph, int spare)
{
    if (p->is_round && !p->style.family)
        return spare / 2;
    return paragraph->right_to_left ? spare : 0;
}

static bool print_paragraph(printing *p, const char *text, const ds_paragraph *paragraph,
                            ds_error *err)
{
    ds_line_metrics metrics = ds_lines_metrics(paragraph, p->size);
    int width = p->paper.width - 2 * p->paper.margin_x;
    int first = 0; /* the glyphs that are on this sheet */
    int end = 0;

    /* Empty lines count only between others on the same label. */
    if (paragraph->glyphs.count == 0 && p->started)
        p->y = ds_min(p->y + metrics.step, p->paper.height);
    for (int at = 0; at < paragraph->glyphs.count; p->y += metrics.step) {
        ds_text_line line = ds_lines_next(p->type, paragraph, p->size, width, at, false);

        if (p->started &&
            p->y + metrics.above + metrics.below > p->paper.height - p->paper.margin_y) {
            if (!tell(p, text, paragraph, first, end, err) ||
                !end_label(p, p->roll && p->turns % 4 == 0, err))
                return false;
            first = at;
        }
        if (!p->started && ds_picker_wants(p->picker) > 0 &&
            !ds_sheet_create(&p->sheet, p->paper.width, p->paper.height, p->pitch, err))
            return false;

        int left = p->paper.margin_x + indent(p, paragraph, width - line.width);
        p->left = p->started ? ds_min(p->left, left) : left;
        p->right = ds_max(p->started ? p->right : left + 1, left + line.width);
        p->started = true;
        if (p->sheet.dots.bits)
            ds_lines_draw(p->type, paragraph, &line, p->size, &p->sheet.dots, left,
                          p->y + metrics.above);
        end = line.end;
        at = line.next;
    }
    return tell(p, text, paragraph, first, end, err);
}

static bool print_line(printing *p, char *text, ds_buffer *expanded, const ds_report *report,
                       ds_error *err)
{
    for (bool more = true; more;) {
        char *end = text + strcspn(text, "\f");
        ds_paragraph paragraph;

        more = *end;
        *end = '\0';
        expand_tabs(text[strspn(text, " \t")] ? text : "", expanded);

        bool ok = ds_paragraph_shape(p->type, ds_buffer_text(expanded), &p->style, &paragraph,
                                     report, err) &&
                  print_paragraph(p, ds_buffer_text(expanded), &paragraph, err) &&
                  (!more || end_label(p, false, err));
        ds_paragraph_free(&paragraph);
        if (!ok)
            return false;
        text = end + 1;
    }
    return true;
}

bool ds_plain_print(FILE *file, const ds_stock *stock, int turns, const ds_layout *layout,
                    ds_picker *picker, const ds_report *report, ds_error *err)
{
    printing p = {.type = layout->type,
                  .watcher = &layout->statements,
                  .picker = picker,
                  .pitch = stock->pitch,
                  .tape = ds_stock_tape(stock),
                  .turns = turns,
                  .is_round = ds_layout_is_round(layout, stock),
                  .paper = ds_paper_of(stock, turns)};
    ds_buffer line = {0};
    ds_buffer expanded = {0};

    if (p.is_round)
        ds_paper_make_round(&p.paper, 0);
    /* A long receipt goes in parts; lines along a roll get a page's length. */
    p.roll = p.paper.height >= DS_UNBOUNDED;
    p.paper.height = ds_min(p.paper.height, p.roll ? ROLL_PART_ROWS : DS_SHEET_MOST_ROWS);
    p.follows_lines = p.paper.width >= DS_UNBOUNDED;
    if (p.follows_lines)
        p.paper.width = stock->is_tape ? TAPE_LINE_EMS * p.paper.least_size : 2 * p.paper.height;
    if (stock->is_tape)
        p.paper.usual_size = p.paper.least_size;
    p.y = p.paper.margin_y;

    bool ok = choose_type(&p, file, &line, &expanded, err);
    while (ok && !ds_picker_is_done(picker) && ds_file_line(file, DS_MOST_LINE_BYTES, &line))
        ok = ds_buffer_check(&line, err) &&
             print_line(&p, line.bytes ? (char *)line.bytes : (char[]){""}, &expanded, report, err);
    ok = ok && ds_buffer_check(&expanded, err) && end_label(&p, false, err);
    ds_sheet_free(&p.sheet);
    ds_buffer_free(&line);
    ds_buffer_free(&expanded);
    rewind(file);
    return ok;
}
