#include "escpos/moves.h"

#include "escpos/line.h"

enum { CAN = 0x18, MOST_FEED = 8128 };

static int letter_of(const ds_escpos_state *s)
{
    return s->command.code & 0xFF;
}

static bool feed(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    int letter = letter_of(s);
    int dots = letter == '\n'                   ? s->modes.line_spacing
               : letter == 'J' || letter == 'K' ? ds_escpos_along(s, *p, false)
                                                : *p * s->modes.line_spacing;
    int before = s->y;

    if (letter != 'K' && letter != 'e')
        return ds_escpos_line_end(s, ds_min(dots, MOST_FEED), err);

    bool ok = ds_escpos_line_end(s, 0, err);
    s->y = ds_max(0, before - dots);
    return ok;
}

static bool tab(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    const int *stop = s->modes.tabs;

    (void)p;
    if (s->line.x >= ds_escpos_line_begin(s)->room &&
        !ds_escpos_line_end(s, s->modes.line_spacing, err))
        return false;
    while (*stop && *stop <= s->line.x)
        stop++;
    if (*stop)
        ds_escpos_line_move_to(s, ds_min(*stop, ds_escpos_line_begin(s)->room));
    s->line.has_columns = true;
    return true;
}

/* A place outside the area is passed over. */
static bool move_along(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    int x = letter_of(s) == '$' ? ds_escpos_along(s, ds_escpos_word(p), true)
                                : s->line.x + ds_escpos_along(s, (int16_t)ds_escpos_word(p), true);

    (void)err;
    if (x >= 0 && x <= ds_escpos_line_begin(s)->room)
        ds_escpos_line_move_to(s, x);
    if (!s->page.is_on && x <= ds_min(s->line.room, DS_ESCPOS_WIDE))
        ds_escpos_prove_width(s, s->line.left + x);
    s->line.has_columns = true;
    return true;
}

static bool move_down(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    if (!s->page.is_on)
        return true;
    if (!ds_escpos_line_settle(s, err))
        return false;

    int y = letter_of(s) == '$' ? ds_escpos_along(s, ds_escpos_word(p), false)
                                : s->page.y + ds_escpos_along(s, (int16_t)ds_escpos_word(p), false);
    ds_box area = ds_escpos_page_area(s);
    if (y >= 0 && y <= (s->modes.page_direction % 2 ? ds_box_width(area) : ds_box_height(area)))
        s->page.y = y;
    return true;
}

static bool start_line_again(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    if (s->page.is_on)
        return true;
    if (ds_escpos_choice(*p) == 1 && !ds_escpos_line_flush(s, err))
        return false;
    ds_escpos_line_drop(s);
    return true;
}

static bool enter_page(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    (void)p;
    if (s->page.is_on)
        return true;

    bool ok = ds_escpos_line_flush(s, err);
    ds_escpos_line_drop(s);
    s->page.is_on = true;
    return ok;
}

void ds_escpos_leave_page(ds_escpos_state *s)
{
    if (!s->page.is_on)
        return;
    ds_escpos_line_drop(s);
    ds_escpos_marks_free(&s->page.marks);
    s->page = (ds_escpos_page){0};
    s->modes.page_area = (ds_box){0};
}

/* FF prints and leaves, ESC FF only prints, and ESC S only leaves. */
static bool end_page(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    (void)p;
    if (!s->page.is_on)
        return s->command.code != '\f' || ds_escpos_line_flush(s, err);
    if (letter_of(s) == '\f' && !ds_escpos_page_print(s, err))
        return false;
    if (s->command.code != DS_ESCPOS_CODE(DS_ESC, '\f'))
        ds_escpos_leave_page(s);
    return true;
}

static bool set_area_or_direction(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    if (s->page.is_on) {
        if (!ds_escpos_line_settle(s, err))
            return false;
        ds_escpos_line_drop(s);
        s->page.y = 0;
    }
    if (letter_of(s) == 'T')
        s->modes.page_direction = *p & 3;
    else
        s->modes.page_area = ds_box_at(ds_escpos_dots(s, ds_escpos_word(p), true),
                                       ds_escpos_dots(s, ds_escpos_word(p + 2), false),
                                       ds_escpos_dots(s, ds_escpos_word(p + 4), true),
                                       ds_escpos_dots(s, ds_escpos_word(p + 6), false));
    return true;
}

static bool clear_area(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    ds_escpos_marks *marks = &s->page.marks;
    ds_box area = ds_escpos_page_area(s);
    int kept = 0;

    (void)p;
    if (s->page.is_on && !ds_escpos_line_settle(s, err))
        return false;
    s->work += marks->count;
    for (int i = 0; i < marks->count; i++)
        if (ds_box_holds_middle(area, marks->items[i].box))
            ds_escpos_art_release(marks->items[i].art);
        else
            marks->items[kept++] = marks->items[i];
    marks->count = kept;
    return ds_escpos_check_work(s, err);
}

bool ds_escpos_draw_rule(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    const uint8_t *p = parameters + 3;

    if (!s->page.is_on || s->command.size < 17 || (*p != '0' && *p != '1'))
        return ds_escpos_refuse_command(s);

    int at[4];
    for (int i = 0; i < 4; i++)
        at[i] = ds_escpos_along(s, ds_escpos_word(p + 1 + 2 * (ptrdiff_t)i), i % 2 == 0);

    int thickness = 1 << ds_max(0, p[10] - 1) % 3;
    ds_box box = {ds_min(at[0], at[2]), ds_min(at[1], at[3]), ds_max(at[0], at[2]) + thickness,
                  ds_max(at[1], at[3]) + thickness};
    ds_box sides[] = {{box.left, box.top, box.right, box.top + thickness},
                      {box.left, box.top, box.left + thickness, box.bottom},
                      {box.left, box.bottom - thickness, box.right, box.bottom},
                      {box.right - thickness, box.top, box.right, box.bottom}};
    if (*p == '0' && ds_box_shorter(box) > thickness)
        return ds_escpos_refuse_command(s);
    for (int i = 0; i < DS_COUNT(sides); i++)
        if (!ds_escpos_page_add(s, (ds_escpos_mark){DS_ESCPOS_BLACK, sides[i], .offset = s->offset},
                                err))
            return false;
    return true;
}

const ds_escpos_row ds_escpos_move_commands[] = {{0, '\n', feed},
                                                 {DS_ESC, 'J', feed},
                                                 {DS_ESC, 'd', feed},
                                                 {DS_ESC, 'K', feed},
                                                 {DS_ESC, 'e', feed},
                                                 {0, '\t', tab},
                                                 {DS_ESC, '$', move_along},
                                                 {DS_ESC, '\\', move_along},
                                                 {DS_GS, '$', move_down},
                                                 {DS_GS, '\\', move_down},
                                                 {DS_GS, 'T', start_line_again},
                                                 {DS_ESC, 'L', enter_page},
                                                 {0, '\f', end_page},
                                                 {DS_ESC, '\f', end_page},
                                                 {DS_ESC, 'S', end_page},
                                                 {DS_ESC, 'W', set_area_or_direction},
                                                 {DS_ESC, 'T', set_area_or_direction},
                                                 {0, CAN, clear_area},
                                                 {0}};
