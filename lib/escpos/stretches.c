#include "escpos/stretches.h"

#include "escpos/line.h"

static bool draw_upright(ds_escpos_state *s, const ds_escpos_upright *rule, ds_error *err)
{
    int thickness = 1 << rule->style % 3;

    for (int stroke = 0; stroke <= rule->style / 3; stroke++) {
        int left = rule->x + 2 * thickness * stroke;
        ds_box box = {left, rule->top, ds_min(left + thickness, s->setup->paper.width), s->y};

        if (box.right <= DS_ESCPOS_USUAL)
            ds_escpos_need_width(s, box.right);
        if (!ds_box_empty(box) &&
            !ds_escpos_receipt_add(s, (ds_escpos_mark){DS_ESCPOS_BLACK, box, .offset = s->offset},
                                   err))
            return false;
    }
    return true;
}

/* One that is at the same place ends, whether or not another begins. */
static bool switch_upright(ds_escpos_state *s, bool begins, int x, int style, ds_error *err)
{
    ds_escpos_stretches *open = &s->stretches;
    int i = 0;

    while (i < open->upright_count && open->uprights[i].x != x)
        i++;
    if (i < open->upright_count) {
        if (!draw_upright(s, &open->uprights[i], err))
            return false;
        open->uprights[i] = open->uprights[--open->upright_count];
    }
    if (begins && open->upright_count == DS_ESCPOS_MOST_UPRIGHTS)
        return ds_fail(err, "limit", "a receipt has over %d vertical lines at once; end some",
                       DS_ESCPOS_MOST_UPRIGHTS);
    if (begins)
        open->uprights[open->upright_count++] = (ds_escpos_upright){x, s->y, style};
    return true;
}

static void turn_over(ds_escpos_state *s)
{
    ds_escpos_stretches *open = &s->stretches;
    ds_escpos_marks *marks = &s->receipt.marks;
    int top = open->turned_top;
    int bottom = s->y;

    /* A reverse feed, or a rule that began earlier, may have put some beyond the part's ends. */
    for (int i = open->first_turned; i < marks->count; i++) {
        top = ds_min(top, marks->items[i].box.top);
        bottom = ds_max(bottom, marks->items[i].box.bottom);
    }
    for (int i = open->first_turned; i < marks->count; i++) {
        ds_escpos_mark *mark = &marks->items[i];
        ds_box box = ds_box_moved(mark->box, 0, -top);

        mark->box =
            ds_box_moved(ds_box_turned(box, s->setup->paper.width, bottom - top, 2), 0, top);
        mark->turns = (mark->turns + 2) & 3;
    }
}

bool ds_escpos_obey_stretch(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    enum { UPRIGHT_BYTES = 10, TURN_BYTES = 7, STYLES = 6 };
    ds_escpos_stretches *open = &s->stretches;
    bool is_upright = *p == DS_ESCPOS_UPRIGHT;

    if (s->page.is_on || s->command.size != (is_upright ? UPRIGHT_BYTES : TURN_BYTES))
        return ds_escpos_refuse_command(s);
    if (!ds_escpos_line_flush(s, err))
        return false;
    if (is_upright)
        return switch_upright(s, p[1], ds_escpos_word(p + 2), p[4] % STYLES, err);
    if (open->is_turned)
        turn_over(s);
    open->is_turned = p[1];
    open->first_turned = s->receipt.marks.count;
    open->turned_top = s->y;
    return true;
}

bool ds_escpos_break_stretches(ds_escpos_state *s, ds_error *err)
{
    ds_escpos_stretches *open = &s->stretches;
    bool ok = true;

    if (open->is_turned)
        turn_over(s);
    open->first_turned = open->turned_top = 0;
    for (int i = 0; ok && i < open->upright_count; i++) {
        ok = s->receipt.marks.count == 0 || draw_upright(s, &open->uprights[i], err);
        open->uprights[i].top = 0;
    }
    return ok;
}
