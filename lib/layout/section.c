#include "layout/section.h"

#include "base/rounded.h"
#include "layout/bind.h"
#include "layout/canvas.h"
#include "layout/frame.h"
#include "layout/groups.h"
#include "layout/kinds.h"
#include "layout/making.h"
#include "layout/origin.h"
#include "layout/statement.h"
#include "layout/walk.h"

static void tell_at_element(void *context, const ds_diagnostic *diagnostic)
{
    const ds_making *m = context;
    ds_diagnostic placed = *diagnostic;

    placed.of_template = !ds_label_place(&m->label, m->label.speaker, &placed) ||
                         strcmp(placed.code, "missing-font") == 0;
    ds_tell(m->report, &placed);
}

static void remark_on(ds_label *label, const ds_item *item)
{
    for (; item; item = item->next) {
        label->speaker = item->element;
        if (item->kind->remark)
            item->kind->remark(label, item, label->report);
        remark_on(label, item->first);
    }
}

static bool tell_statements(const ds_label *label, const ds_item *item, ds_error *err)
{
    for (; item; item = item->next)
        if ((item->kind->tell && !item->kind->tell(label, item, err)) ||
            !tell_statements(label, item->first, err))
            return false;
    return true;
}

static void show(const ds_making *m, int width, int height)
{
    const ds_inspector *inspector = m->label.layout->inspector;
    ds_box sheet = {0, 0, width, height};
    ds_seen_label seen = {width,
                          height,
                          m->root.turns % 4,
                          m->whole,
                          ds_box_grown(sheet, -m->paper.margin_x, -m->paper.margin_y),
                          m->is_round,
                          m->label.pitch};

    seen.paper.right = m->whole.right < DS_UNBOUNDED ? m->whole.right : width;
    seen.paper.bottom = m->whole.bottom < DS_UNBOUNDED ? m->whole.bottom : height;
    if (inspector && inspector->label)
        inspector->label(inspector->context, &seen);
    ds_item_show(&m->label, &m->root, m->paper.margin_x, m->paper.margin_y);
    for (const ds_item *item = m->placed; item; item = item->next)
        ds_item_show(&m->label, item, 0, 0);
}

static bool draw(ds_making *m, int width, int height, ds_sheet *sheet, ds_error *err)
{
    int x = m->paper.margin_x;
    int y = m->paper.margin_y;

    if (!ds_sheet_create(sheet, width, height, m->label.pitch, err))
        return false;
    if (m->label.is_drawn)
        show(m, width, height);
    ds_rounded_outline(&sheet->dots, m->ring, DS_UNBOUNDED, m->ring_thickness);
    return ds_item_draw(&m->label, &m->root, sheet, x, y, err) &&
           (!m->label.is_canvas ||
            ds_canvas_draw(&m->label, m->placed, &m->root, x, y,
                           m->is_round ? m->whole : (ds_box){0}, sheet, err)) &&
           ds_sheet_turn(sheet, m->root.turns, err);
}

/* Along a roll, the sheet is as long as what is on it. */
static ds_box sheet_box(const ds_making *m)
{
    const ds_paper *paper = &m->paper;
    ds_box used = ds_box_moved(m->root.box, paper->margin_x, paper->margin_y);

    for (const ds_item *item = m->placed; item; item = item->next) {
        used.right = ds_max(used.right, item->box.right);
        used.bottom = ds_max(used.bottom, item->box.bottom);
    }
    return (ds_box){0, 0, paper->width < DS_UNBOUNDED ? paper->width : used.right + paper->margin_x,
                    paper->height < DS_UNBOUNDED ? paper->height
                                                 : ds_max(1, used.bottom + paper->margin_y)};
}

static bool print(ds_making *m, bool is_last, ds_error *err)
{
    bool is_inspected = m->label.layout->inspector != NULL;
    ds_sheet sheet = {0};

    if (!ds_making_settle(m, err))
        return false;
    if (m->label.report) {
        remark_on(&m->label, m->root.first);
        remark_on(&m->label, m->placed);
    }

    int width = sheet_box(m).right;
    int height = sheet_box(m).bottom;
    if (ds_max(width, height) > DS_SHEET_MOST_ROWS)
        return ds_fail(err, "limit",
                       "the label would be over the limit of %.0f mm; part it with [next]",
                       ds_mm(DS_SHEET_MOST_ROWS, m->label.pitch));

    bool draws =
        m->picker->sink ? ds_picker_wants(m->picker) > 0 : m->label.must_draw && !is_inspected;
    bool ok =
        draws ? draw(m, width, height, &sheet, err) : ds_type_check(m->label.layout->type, err);
    /* A symbol that is covered would not read back, and the inspector would see nothing. */
    if (m->label.has_borne_faults)
        sheet.symbols.count = 0;
    sheet.media = m->stock->media;
    sheet.tape = ds_stock_tape(m->stock);
    sheet.cut = is_last && m->section->cut;
    sheet.drawer = is_last && m->section->drawer;
    sheet.continues = (!is_last && m->stock->length_dots == 0 && !m->label.is_tape) ||
                      (!m->section->first && !is_inspected);
    ok = ok && tell_statements(&m->label, m->root.first, err) &&
         tell_statements(&m->label, m->placed, err);
    if (ok)
        ds_state_end(&m->label.layout->statements);
    ok = ok && ds_picker_take(m->picker, &sheet, err);
    ds_sheet_free(&sheet);
    return ok;
}

/* The last item that goes on the same label as `first`. */
static ds_item *last_that_fits(ds_making *m, ds_item *first, int room)
{
    int width = ds_within_margins(m->paper.width, m->paper.margin_x);
    int gap = ds_item_gap(&m->label, &m->root);
    ds_item *last = first;

    room -= ds_item_heights(&m->label, first, width, room).at[DS_PREFERRED];
    for (; last->next; last = last->next) {
        room -= gap + ds_item_heights(&m->label, last->next, width, room).at[DS_PREFERRED];
        if (room < 0)
            break;
    }
    return last;
}

static bool print_flowing(ds_making *m, ds_error *err)
{
    ds_item *first = m->root.first;
    bool endless = m->paper.height >= DS_UNBOUNDED;
    int room = endless ? DS_SHEET_MOST_ROWS * 3 / 4
                       : ds_within_margins(m->paper.height, m->paper.margin_y);
    ds_need need = ds_item_heights(&m->label, &m->root,
                                   ds_within_margins(m->paper.width, m->paper.margin_x), room);
    bool ok = true;

    if (!first || (!endless && !m->section->flows) || need.at[endless ? DS_FULL : DS_UNCUT] <= room)
        return print(m, true, err);
    while (ok && m->root.first) {
        ds_item *last = last_that_fits(m, m->root.first, room);
        ds_item *rest = last->next;

        last->next = NULL;
        ok = print(m, !rest, err);
        m->root.first = last->next = rest;
    }
    m->root.first = first;
    return ok;
}

/* The content gets the largest box inside the circle or the oval, and a border follows the edge. */
static void keep_inside_circle(ds_making *m)
{
    ds_paper *paper = &m->paper;
    int height = paper->height < DS_UNBOUNDED ? paper->height : paper->width;

    m->ring_thickness = ds_label_dots(&m->label, m->element.border, height);
    m->ring = ds_paper_make_round(paper, m->ring_thickness);
    m->element.border = (ds_size){0};
    /* So that no quiet zone takes the margin, which is off the label. */
    m->element.margin = (ds_size){ds_length_um(0)};
    m->label.width = ds_within_margins(paper->width, paper->margin_x - m->ring.left);
    m->label.height = ds_within_margins(paper->height, paper->margin_y - m->ring.top);
    m->label.roll = false;
    m->label.sheet_width = paper->width;
    m->label.sheet_height = paper->height;
    m->whole.right = m->whole.right < DS_UNBOUNDED ? m->whole.right : paper->width;
    m->whole.bottom = m->whole.bottom < DS_UNBOUNDED ? m->whole.bottom : paper->height;
    m->label.usual_size = paper->usual_size;
    if (!m->root.look.align && !m->label.is_canvas)
        m->root.look.align = DS_ALIGN_MIDDLE;
    if (!m->element.valign)
        m->element.valign = DS_ALIGN_MIDDLE;
}

/* An inspector hears of the elements that cannot be filled in, and sees the others. */
static void bind(ds_making *m, ds_errors *errors)
{
    ds_error last;
    ds_errors borne = {m->report, &last};

    ds_items_bind(&m->label, m->section->first, &m->root,
                  m->label.layout->inspector ? &borne : errors);
    if (ds_errors_are_enough(&borne))
        ds_errors_add(errors, &last);
    else if (borne.count > 0)
        ds_tell(m->report, &last);
    if (m->label.is_canvas)
        m->placed = ds_canvas_take_placed(&m->root);
}

bool ds_layout_section(ds_layout *layout, const ds_section *section, const ds_fields *fields,
                       const ds_stock *stock, ds_picker *picker, const ds_report *report,
                       ds_errors *errors)
{
    int turns = layout->turns + section->label->turns;
    ds_paper paper = ds_paper_of(stock, turns);
    int across = ds_min(paper.width, paper.height);
    bool is_tape = ds_paper_is_tape(stock, turns);
    int nominal_width = is_tape ? across * 4 : across * 3 / 2;
    ds_making m = {.label = {.layout = layout,
                             .fields = fields,
                             .pitch = stock->pitch,
                             .width = paper.width < DS_UNBOUNDED ? paper.width : nominal_width,
                             .height = paper.height < DS_UNBOUNDED ? paper.height : across * 2 / 3,
                             .roll = paper.height >= DS_UNBOUNDED,
                             .is_tape = is_tape,
                             .sheet_width = paper.width,
                             .sheet_height = paper.height,
                             .turns = turns,
                             .is_canvas = section->label->canvas,
                             .usual_size = paper.usual_size,
                             .least_size = paper.least_size,
                             .is_drawn = picker->sink != NULL},
                   .section = section,
                   .stock = stock,
                   .picker = picker,
                   .report = report,
                   .paper = paper,
                   .whole = ds_paper_box(stock, turns)};
    ds_report at_element = {tell_at_element, &m};
    int errors_before = errors->count;
    ds_error error;

    m.label.report = report ? &at_element : NULL;
    m.element = *section->label;
    m.element.turns = 0;
    if (is_tape && !m.element.valign)
        m.element.valign = DS_ALIGN_MIDDLE;
    m.root = (ds_item){.element = &m.element,
                       .kind = &ds_column_item,
                       .look = m.element.look,
                       .turns = turns,
                       .widths_for = -1,
                       .heights_for = -1};
    if (ds_size_is_set(m.element.margin))
        m.paper.margin_x = m.paper.margin_y = ds_label_dots(&m.label, m.element.margin, across);

    m.is_round =
        m.element.shape ? m.element.shape == DS_ROUND_LABEL : ds_layout_is_round(layout, stock);
    if (m.is_round)
        keep_inside_circle(&m);
    /* So that height=100% is all that a tape has room for. */
    if (is_tape && !m.is_round)
        m.label.height = ds_within_margins(m.paper.height, m.paper.margin_y);
    m.root.at_x = m.paper.margin_x;
    m.root.at_y = m.paper.margin_y;

    bind(&m, errors);
    if (errors->count == errors_before && (!section->is_faulty || layout->inspector) &&
        !print_flowing(&m, &error))
        ds_errors_add(errors, &error);
    ds_items_free(m.root.first);
    ds_items_free(m.placed);
    return errors->count == errors_before;
}
