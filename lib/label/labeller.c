#include "label/labeller.h"

#include "base/text.h"
#include "label/item.h"
#include "label/paper.h"

/* The label is a column, with margins around its frame. */
typedef struct {
    ds_scene scene;
    const ds_section *section;
    const ds_stock *stock;
    const ds_sink *sink;
    ds_paper paper;
    ds_element element; /* the [label], less its turn, which is the whole sheet's */
    ds_item root;
} making;

static int inside(int size, int margin)
{
    return size >= DS_UNBOUNDED ? size : ds_max(0, size - 2 * margin);
}

static void remark_on(const ds_scene *scene, const ds_item *item)
{
    for (; item; item = item->next) {
        if (item->kind->remark)
            item->kind->remark(scene, item, scene->report);
        remark_on(scene, item->first);
    }
}

static bool settle(making *m, ds_error *err)
{
    int width = inside(m->paper.width, m->paper.margin_x);
    int height = inside(m->paper.height, m->paper.margin_y);

    if (!ds_item_settle(&m->scene, &m->root, width, height, width >= DS_UNBOUNDED, err))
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

    int least = ds_item_widths(&m->scene, &m->root, m->paper.width,
                               inside(m->paper.height, m->paper.margin_y))
                    .at[DS_LEAST];
    m->paper.margin_x = ds_clamp((m->paper.width - least) / 2, 0, m->paper.margin_x);
    m->root.at_x = m->paper.margin_x;
    return settle(m, &again);
}

/* For content that is too wide for the label, but not too wide for its length. */
static bool suggest_turn(making *m, ds_error *err)
{
    int least = ds_item_widths(&m->scene, &m->root, m->paper.width, m->paper.width).at[DS_LEAST];

    if (err->fault == DS_FAULT_INPUT && m->root.turns % 4 == 0 && least > m->paper.width &&
        least <= m->paper.height)
        ds_text_append(err->text, sizeof err->text, ", or turn it with -o landscape");
    return false;
}

static bool print(making *m, bool is_last, ds_error *err)
{
    const ds_box *box = &m->root.box;
    ds_sheet sheet = {0};

    m->root.widths_for = m->root.heights_for = -1;
    if (!settle_or_yield(m, err))
        return suggest_turn(m, err);
    if (m->scene.report)
        remark_on(&m->scene, m->root.first);

    int width = m->paper.width < DS_UNBOUNDED ? m->paper.width : box->right + 2 * m->paper.margin_x;
    int height = m->paper.height < DS_UNBOUNDED ? m->paper.height
                                                : ds_max(1, box->bottom + 2 * m->paper.margin_y);
    if (ds_max(width, height) > DS_SHEET_MOST_ROWS)
        return ds_fail(err, "the label would be over the limit of %.0f mm; part it with [next]",
                       ds_mm(DS_SHEET_MOST_ROWS, m->scene.pitch));
    if (!m->sink && !m->scene.must_draw)
        return ds_type_check(m->scene.labeller->type, err);

    bool ok =
        ds_sheet_create(&sheet, width, height, m->scene.pitch, err) &&
        ds_item_draw(&m->scene, &m->root, &sheet, m->paper.margin_x, m->paper.margin_y, err) &&
        ds_sheet_turn(&sheet, m->root.turns, err);
    sheet.cut = is_last && m->section->cut;
    sheet.drawer = is_last && m->section->drawer;
    sheet.continues = (!is_last && m->stock->length_dots == 0) || !m->section->first;
    ok = ok && (!m->sink || m->sink->take(m->sink->context, &sheet, err));
    ds_sheet_free(&sheet);
    return ok;
}

/* The last item that goes on the same label as `first`. */
static ds_item *last_that_fits(making *m, ds_item *first, int room)
{
    int width = inside(m->paper.width, m->paper.margin_x);
    int gap = ds_item_gap(&m->scene, &m->root);
    ds_item *last = first;

    room -= ds_item_heights(&m->scene, first, width, room).at[DS_PREFERRED];
    while (last->next &&
           (room -= gap + ds_item_heights(&m->scene, last->next, width, room).at[DS_PREFERRED]) >=
               0)
        last = last->next;
    return last;
}

static bool print_flowing(making *m, ds_error *err)
{
    ds_item *first = m->root.first;
    bool endless = m->paper.height >= DS_UNBOUNDED;
    int room = endless ? DS_SHEET_MOST_ROWS * 3 / 4 : inside(m->paper.height, m->paper.margin_y);
    ds_need need =
        ds_item_heights(&m->scene, &m->root, inside(m->paper.width, m->paper.margin_x), room);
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

bool ds_label_make(ds_labeller *labeller, const ds_section *section, const ds_fields *fields,
                   const ds_stock *stock, const ds_sink *sink, const ds_report *report,
                   ds_error *err)
{
    int turns = labeller->turns + section->label->turns;
    ds_paper paper = ds_paper_of(stock, turns);
    int across = ds_min(paper.width, paper.height);
    making m = {.scene = {.labeller = labeller,
                          .fields = fields,
                          .pitch = stock->pitch,
                          .width = paper.width < DS_UNBOUNDED ? paper.width : across * 3 / 2,
                          .height = paper.height < DS_UNBOUNDED ? paper.height : across * 2 / 3,
                          .roll = paper.height >= DS_UNBOUNDED,
                          .usual_size = paper.usual_size,
                          .least_size = paper.least_size,
                          .report = report},
                .section = section,
                .stock = stock,
                .sink = sink,
                .paper = paper};

    m.element = *section->label;
    m.element.turns = 0;
    m.root = (ds_item){.element = &m.element,
                       .kind = &ds_column_item,
                       .look = m.element.look,
                       .turns = turns,
                       .widths_for = -1,
                       .heights_for = -1};
    if (ds_size_is_set(m.element.margin))
        m.paper.margin_x = m.paper.margin_y = ds_scene_dots(&m.scene, m.element.margin, across);

    m.root.at_x = m.paper.margin_x;
    m.root.at_y = m.paper.margin_y;

    bool ok = ds_items_bind(&m.scene, section->first, &m.root, err) && print_flowing(&m, err);
    ds_items_free(m.root.first);
    return ok;
}

void ds_labeller_free(ds_labeller *labeller)
{
    ds_images_free(&labeller->images);
    ds_buffer_free(&labeller->text);
}
