#include "escpos/line.h"

/* The longest receipt is 25 m. The longest page is that of Epson's printers. */
enum { MOST_ROWS = 200000, PAGE_ROWS = 1662, MOST_PAGE_ROWS = 4096 };

/* A mark is as much work as so many dots, besides its own. */
enum { MARK_DOTS = 500 };
#define MOST_WORK 1e9

void ds_escpos_need_width(ds_escpos_state *s, int width)
{
    s->width_needed = ds_clamp(width, s->width_needed, DS_ESCPOS_WIDEST);
}

void ds_escpos_prove_width(ds_escpos_state *s, int width)
{
    s->width_proved = ds_max(s->width_proved, width);
}

ds_box ds_escpos_page_area(const ds_escpos_state *s)
{
    ds_box area = s->modes.page_area;
    int paper = s->is_survey ? DS_ESCPOS_USUAL : s->setup->paper.width;

    if (ds_box_empty(area))
        return (ds_box){0, 0, paper, PAGE_ROWS};
    /* A huge area only asks for all that there is. */
    if (!s->is_survey || area.right > DS_ESCPOS_WIDEST)
        area.right = ds_max(area.left + 1, ds_min(area.right, paper));
    if (area.bottom > MOST_PAGE_ROWS)
        area.bottom = area.top + PAGE_ROWS;
    return area;
}

ds_escpos_line *ds_escpos_line_begin(ds_escpos_state *s)
{
    ds_escpos_line *line = &s->line;
    const ds_escpos_modes *m = &s->modes;

    if (line->is_begun)
        return line;
    line->is_begun = true;
    if (s->page.is_on) {
        ds_box area = ds_escpos_page_area(s);

        line->room = m->page_direction % 2 ? ds_box_height(area) : ds_box_width(area);
        return line;
    }
    line->left = m->margin < s->setup->paper.width ? m->margin : 0;
    line->room = ds_min(m->area_width, s->setup->paper.width - line->left);
    line->align = s->is_survey ? 0 : m->align;
    line->upside_down = m->upside_down && !s->is_survey;
    if (line->left + line->room <= DS_ESCPOS_WIDE)
        ds_escpos_need_width(s, line->left + line->room);
    return line;
}

bool ds_escpos_check_work(const ds_escpos_state *s, ds_error *err)
{
    if (s->work > MOST_WORK || s->y > MOST_ROWS)
        return ds_fail(err, "limit",
                       "a receipt is longer than the limit of 25 m, or has as much printed over "
                       "itself; part it with cuts");
    return true;
}

static bool keep(ds_escpos_state *s, ds_escpos_marks *marks, ds_escpos_mark mark, ds_error *err)
{
    s->work += MARK_DOTS + ds_box_area(mark.box);
    if (!ds_escpos_check_work(s, err))
        return false;
    if (!DS_APPEND(marks, mark))
        return ds_fail_memory(err);
    ds_escpos_art_hold(mark.art);
    return true;
}

bool ds_escpos_receipt_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err)
{
    return keep(s, &s->receipt.marks, mark, err);
}

bool ds_escpos_line_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err)
{
    ds_escpos_line *line = ds_escpos_line_begin(s);

    mark.box = ds_box_moved(mark.box, line->x, 0);
    mark.offset = s->offset;
    line->width = ds_max(line->width, mark.box.right);
    if (mark.kind == DS_ESCPOS_SYMBOL && !s->page.is_on)
        ds_escpos_prove_width(s, line->left + mark.box.right);
    return keep(s, &line->marks, mark, err);
}

bool ds_escpos_line_decorate(ds_escpos_state *s, ds_box box, int underline, ds_error *err)
{
    /* Kitchens mark voids and allergies in red, which must stand out in one colour too. */
    s->has_red |= s->modes.is_red;
    if (s->modes.reverse || s->modes.is_red)
        return ds_escpos_line_add(s, (ds_escpos_mark){DS_ESCPOS_NEGATIVE, box}, err);
    box.top = box.bottom - underline;
    return !underline || ds_escpos_line_add(s, (ds_escpos_mark){DS_ESCPOS_BLACK, box}, err);
}

void ds_escpos_line_move_to(ds_escpos_state *s, int x)
{
    ds_escpos_line *line = ds_escpos_line_begin(s);

    line->x = ds_min(x, UINT16_MAX);
    line->width = ds_max(line->width, line->x);
}

void ds_escpos_line_drop(ds_escpos_state *s)
{
    ds_escpos_marks_free(&s->line.marks);
    s->line = (ds_escpos_line){0};
}

bool ds_escpos_page_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err)
{
    ds_box area = ds_escpos_page_area(s);
    int turns = -s->modes.page_direction & 3;
    ds_box upright = turns % 2 ? ds_box_transposed(area) : area;

    mark.box = ds_box_turned(mark.box, ds_box_width(upright), ds_box_height(upright), turns);
    mark.box = ds_box_moved(mark.box, area.left, area.top);
    mark.turns = (mark.turns + turns) & 3;
    s->page.is_printed = false;
    ds_escpos_need_width(s, area.right <= DS_ESCPOS_WIDE ? area.right : 0);
    ds_escpos_need_width(s, mark.box.right);
    if (mark.kind != DS_ESCPOS_BLANK && !ds_box_empty(s->modes.page_area) &&
        s->modes.page_area.right <= DS_ESCPOS_WIDE)
        ds_escpos_prove_width(s, mark.box.right);
    s->page.length = ds_max(s->page.length, mark.box.bottom);
    if (!ds_box_empty(s->modes.page_area))
        s->page.length = ds_max(s->page.length, area.bottom);
    return mark.kind == DS_ESCPOS_BLANK || keep(s, &s->page.marks, mark, err);
}

bool ds_escpos_line_settle(ds_escpos_state *s, ds_error *err)
{
    ds_escpos_line *line = &s->line;
    bool ok = true;

    s->page.y = ds_max(s->page.y, -ds_escpos_marks_box(&line->marks).top - 1);
    for (int i = 0; ok && i < line->marks.count; i++) {
        ds_escpos_mark mark = line->marks.items[i];

        mark.box = ds_box_moved(mark.box, 0, s->page.y + 1);
        ok = ds_escpos_page_add(s, mark, err);
    }
    ds_escpos_marks_free(&line->marks);
    return ok;
}

bool ds_escpos_page_print(ds_escpos_state *s, ds_error *err)
{
    bool ok = ds_escpos_line_settle(s, err);

    for (int i = 0; ok && i < s->page.marks.count; i++) {
        ds_escpos_mark mark = s->page.marks.items[i];

        mark.box = ds_box_moved(mark.box, 0, s->y);
        ok = keep(s, &s->receipt.marks, mark, err);
    }
    s->page.is_printed = true;
    s->y = ds_min(s->y + s->page.length, 2 * MOST_ROWS);
    return ok;
}

static const int full_rows[] = {48 * 12, 42 * 12, 32 * 12};

/* A till that leaves the wrapping to its printer pads each row to the full width. */
static void learn_from_columns(ds_escpos_state *s, int width)
{
    for (int i = 0; i < DS_COUNT(full_rows); i++)
        if (width == full_rows[i])
            ds_escpos_prove_width(s, width);
    for (int i = 0; i < DS_COUNT(full_rows) && width > DS_ESCPOS_USUAL; i++)
        if (width % full_rows[i] == 0)
            width = full_rows[i];
    if (width <= DS_ESCPOS_USUAL)
        ds_escpos_need_width(s, width);
}

/* A till that centres with spaces leaves as much after the text as before it, or a cell more. */
static void learn_from_centring(ds_escpos_state *s)
{
    const ds_escpos_line *line = &s->line;
    ds_box text = {0};

    for (int i = 0; i < line->marks.count; i++)
        if (line->marks.items[i].kind == DS_ESCPOS_LETTER)
            text = ds_box_around(text, line->marks.items[i].box);
    for (int i = 0; i < DS_COUNT(full_rows) && text.left > 0 && !s->modes.align; i++) {
        int spare = full_rows[i] - 2 * line->left - text.left - text.right;

        if (spare >= 0 && spare <= 12)
            s->width_centred = ds_max(s->width_centred, full_rows[i]);
    }
}

/* A full row is better evidence than centring, which may be chance. */
int ds_escpos_width_shown(const ds_escpos_state *s)
{
    for (int i = 0; i < DS_COUNT(full_rows); i++)
        if (s->width_needed == full_rows[i])
            return s->width_needed;
    return ds_max(s->width_needed, s->width_centred);
}

/* What is too wide for its area takes room from the margins, as on a printer. */
static int aligned_left(const ds_escpos_state *s)
{
    const ds_escpos_line *line = &s->line;
    int left = line->left + ds_max(0, line->room - line->width) * line->align / 2;
    int spare = ds_max(0, s->setup->paper.width - line->width);
    int quiet = ds_min(line->quiet, spare / 2);

    return ds_clamp(left, quiet, spare - quiet);
}

static bool print_on_paper(ds_escpos_state *s, ds_box all, ds_error *err)
{
    const ds_escpos_line *line = &s->line;
    int left = aligned_left(s);

    if (line->has_columns && line->marks.count > 0) {
        learn_from_columns(s, line->left + line->width);
        learn_from_centring(s);
    }
    for (int i = 0; i < line->marks.count; i++) {
        ds_escpos_mark mark = line->marks.items[i];

        mark.box = ds_box_moved(mark.box, left, -all.top);
        if (line->upside_down) {
            mark.box = ds_box_turned(mark.box, s->setup->paper.width, ds_box_height(all), 2);
            mark.turns = (mark.turns + 2) & 3;
        }
        mark.box = ds_box_moved(mark.box, 0, s->y);
        if (mark.kind != DS_ESCPOS_BLANK && !keep(s, &s->receipt.marks, mark, err))
            return false;
    }
    return true;
}

bool ds_escpos_line_end(ds_escpos_state *s, int feed, ds_error *err)
{
    ds_box all = ds_escpos_marks_box(&s->line.marks);
    int *y = s->page.is_on ? &s->page.y : &s->y;
    bool ok = s->page.is_on ? ds_escpos_line_settle(s, err) : print_on_paper(s, all, err);

    *y = ds_min(*y + ds_max(feed, ds_box_height(all)), 2 * MOST_ROWS);
    ds_escpos_line_drop(s);
    return ok;
}

bool ds_escpos_line_flush(ds_escpos_state *s, ds_error *err)
{
    return s->line.marks.count == 0 ||
           ds_escpos_line_end(s, s->line.holds_raster ? 0 : s->modes.line_spacing, err);
}
