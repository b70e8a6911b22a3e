#include "layout/section.h"

#include "base/rounded.h"
#include "layout/bind.h"
#include "layout/frame.h"
#include "layout/groups.h"
#include "layout/kinds.h"
#include "layout/origin.h"
#include "layout/paper.h"
#include "layout/statement.h"
#include "layout/wrap.h"

/* The label is a column, with margins around its frame. */
typedef struct {
    ds_label label;
    const ds_section *section;
    const ds_stock *stock;
    ds_picker *picker;
    const ds_report *report;
    ds_paper paper;
    ds_element element; /* the [label], less its turn, which is the whole sheet's */
    ds_item root;
    ds_box ring; /* the border of a round label */
    int ring_thickness;
} making;

static int inside(int size, int margin)
{
    return size >= DS_UNBOUNDED ? size : ds_max(0, size - 2 * margin);
}

static void tell_at_element(void *context, const ds_diagnostic *diagnostic)
{
    const making *m = context;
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

static bool settle(making *m, ds_error *err)
{
    int width = inside(m->paper.width, m->paper.margin_x);
    int height = inside(m->paper.height, m->paper.margin_y);

    if (!ds_item_settle(&m->label, &m->root, width, height, width >= DS_UNBOUNDED, err))
        return false;
    if (height < DS_UNBOUNDED)
        m->root.box.bottom = height;
    return true;
}

/* Quiet zones are white, so where a symbol needs the margins too, it may have them. */
static bool settle_or_yield(making *m, ds_error *err)
{
    ds_error again;

    if (settle(m, err))
        return true;
    if (ds_size_is_set(m->element.margin) || m->paper.margin_x == 0)
        return false;

    int least = ds_item_widths(&m->label, &m->root, m->paper.width,
                               inside(m->paper.height, m->paper.margin_y))
                    .at[DS_LEAST];
    m->paper.margin_x = ds_clamp((m->paper.width - least) / 2, 0, m->paper.margin_x);
    m->root.at_x = m->paper.margin_x;
    return settle(m, &again);
}

/* For content that is too wide for the label, but not too wide for its length. */
static void suggest_turn(making *m, ds_error *err)
{
    int least = ds_item_widths(&m->label, &m->root, m->paper.width, m->paper.width).at[DS_LEAST];

    if (err->fault == DS_FAULT_INPUT && m->root.turns % 4 == 0 && least > m->paper.width &&
        least <= m->paper.height) {
        ds_error_extend_hint(err, "landscape", ", or turn it");
        ds_error_suggest(err, "on");
    }
}

static const ds_item *find_whole_text(const ds_item *item)
{
    const ds_item *found = NULL;

    for (; item && !found; item = item->next)
        found = item->kind == &ds_text_item && ds_element_is_whole(item->element)
                    ? item
                    : find_whole_text(item->first);
    return found;
}

static void explain_failure(making *m, ds_error *err)
{
    if (strcmp(err->code, "no-room") == 0 && find_whole_text(m->root.first))
        ds_error_extend_hint(err, NULL, " (its text that must print whole is never cut)");
    suggest_turn(m, err);
}

/* For a label that has settled. Rows of shares claim its whole width, and need less. */
static bool take_back_margin(making *m, int most, ds_error *err)
{
    int least = m->paper.margin_x;

    while (least < most) {
        m->root.at_x = m->paper.margin_x = (least + most + 1) / 2;
        if (settle(m, err))
            least = m->paper.margin_x;
        else
            most = m->paper.margin_x - 1;
    }
    m->root.at_x = m->paper.margin_x = least;
    return settle(m, err);
}

/* Rows wrap only as a last resort. If that does not help, the error is that of the label as it was
 * written. */
static bool settle_or_wrap(making *m, ds_error *err)
{
    int margin = m->paper.margin_x;
    ds_error again;

    if (settle_or_yield(m, err))
        return true;
    explain_failure(m, err);
    while (ds_wrap_cramped_row(&m->root)) {
        m->root.at_x = m->paper.margin_x = margin;
        if (settle_or_yield(m, &again))
            return take_back_margin(m, margin, err);
    }
    return false;
}

static bool draw(making *m, int width, int height, ds_sheet *sheet, ds_error *err)
{
    if (!ds_sheet_create(sheet, width, height, m->label.pitch, err))
        return false;
    ds_rounded_outline(&sheet->dots, m->ring, DS_UNBOUNDED, m->ring_thickness);
    return ds_item_draw(&m->label, &m->root, sheet, m->paper.margin_x, m->paper.margin_y, err) &&
           ds_sheet_turn(sheet, m->root.turns, err);
}

static bool print(making *m, bool is_last, ds_error *err)
{
    const ds_box *box = &m->root.box;
    ds_sheet sheet = {0};

    m->root.widths_for = m->root.heights_for = -1;
    if (!settle_or_wrap(m, err))
        return false;
    if (m->label.report)
        remark_on(&m->label, m->root.first);

    int width = m->paper.width < DS_UNBOUNDED ? m->paper.width : box->right + 2 * m->paper.margin_x;
    int height = m->paper.height < DS_UNBOUNDED ? m->paper.height
                                                : ds_max(1, box->bottom + 2 * m->paper.margin_y);
    if (ds_max(width, height) > DS_SHEET_MOST_ROWS)
        return ds_fail(err, "limit",
                       "the label would be over the limit of %.0f mm; part it with [next]",
                       ds_mm(DS_SHEET_MOST_ROWS, m->label.pitch));

    bool draws = m->picker->sink ? ds_picker_wants(m->picker) > 0 : m->label.must_draw;
    bool ok =
        draws ? draw(m, width, height, &sheet, err) : ds_type_check(m->label.layout->type, err);
    sheet.media = m->stock->media;
    sheet.cut = is_last && m->section->cut;
    sheet.drawer = is_last && m->section->drawer;
    sheet.continues = (!is_last && m->stock->length_dots == 0) || !m->section->first;
    ok = ok && tell_statements(&m->label, m->root.first, err);
    if (ok)
        ds_state_end(&m->label.layout->statements);
    ok = ok && ds_picker_take(m->picker, &sheet, err);
    ds_sheet_free(&sheet);
    return ok;
}

/* The last item that goes on the same label as `first`. */
static ds_item *last_that_fits(making *m, ds_item *first, int room)
{
    int width = inside(m->paper.width, m->paper.margin_x);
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

static bool print_flowing(making *m, ds_error *err)
{
    ds_item *first = m->root.first;
    bool endless = m->paper.height >= DS_UNBOUNDED;
    int room = endless ? DS_SHEET_MOST_ROWS * 3 / 4 : inside(m->paper.height, m->paper.margin_y);
    ds_need need =
        ds_item_heights(&m->label, &m->root, inside(m->paper.width, m->paper.margin_x), room);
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
static void keep_inside_circle(making *m)
{
    ds_paper *paper = &m->paper;
    int height = paper->height < DS_UNBOUNDED ? paper->height : paper->width;

    m->ring_thickness = ds_label_dots(&m->label, m->element.border, height);
    m->ring = ds_paper_make_round(paper, m->ring_thickness);
    m->element.border = (ds_size){0};
    /* So that no quiet zone takes the margin, which is off the label. */
    m->element.margin = (ds_size){ds_length_um(0)};
    m->label.width = inside(paper->width, paper->margin_x - m->ring.left);
    m->label.height = inside(paper->height, paper->margin_y - m->ring.top);
    m->label.roll = false;
    m->label.usual_size = paper->usual_size;
    if (!m->root.look.align)
        m->root.look.align = DS_ALIGN_MIDDLE;
    if (!m->element.valign)
        m->element.valign = DS_ALIGN_MIDDLE;
}

bool ds_layout_section(ds_layout *layout, const ds_section *section, const ds_fields *fields,
                       const ds_stock *stock, ds_picker *picker, const ds_report *report,
                       ds_errors *errors)
{
    int turns = layout->turns + section->label->turns;
    ds_paper paper = ds_paper_of(stock, turns);
    int across = ds_min(paper.width, paper.height);
    making m = {.label = {.layout = layout,
                          .fields = fields,
                          .pitch = stock->pitch,
                          .width = paper.width < DS_UNBOUNDED ? paper.width : across * 3 / 2,
                          .height = paper.height < DS_UNBOUNDED ? paper.height : across * 2 / 3,
                          .roll = paper.height >= DS_UNBOUNDED,
                          .usual_size = paper.usual_size,
                          .least_size = paper.least_size,
                          .is_drawn = picker->sink != NULL},
                .section = section,
                .stock = stock,
                .picker = picker,
                .report = report,
                .paper = paper};
    ds_report at_element = {tell_at_element, &m};
    int errors_before = errors->count;
    ds_error error;

    m.label.report = report ? &at_element : NULL;
    m.element = *section->label;
    m.element.turns = 0;
    m.root = (ds_item){.element = &m.element,
                       .kind = &ds_column_item,
                       .look = m.element.look,
                       .turns = turns,
                       .widths_for = -1,
                       .heights_for = -1};
    if (ds_size_is_set(m.element.margin))
        m.paper.margin_x = m.paper.margin_y = ds_label_dots(&m.label, m.element.margin, across);

    if (m.element.shape ? m.element.shape == DS_ROUND_LABEL : ds_layout_is_round(layout, stock))
        keep_inside_circle(&m);
    m.root.at_x = m.paper.margin_x;
    m.root.at_y = m.paper.margin_y;

    ds_items_bind(&m.label, section->first, &m.root, errors);
    if (errors->count == errors_before && !section->is_faulty && !print_flowing(&m, &error))
        ds_errors_add(errors, &error);
    ds_items_free(m.root.first);
    return errors->count == errors_before;
}
