#include "layout/groups.h"

#include "layout/canvas.h"
#include "layout/frame.h"
#include "layout/kinds.h"
#include "layout/origin.h"

enum { COLUMN_GAP_UM = 500, ROW_GAP_UM = 1500 };

/* The items that take their turn in the row or column; those with at= stand apart. */
#define EACH_IN_FLOW(child, group)                                                                 \
    for (ds_item * (child) = in_flow((group)->first); (child); (child) = in_flow((child)->next))

static ds_item *in_flow(ds_item *item)
{
    while (item && (ds_item_is_placed(item) || item->has_failed))
        item = item->next;
    return item;
}

int ds_item_gap(const ds_label *label, const ds_item *group)
{
    if (ds_size_is_set(group->element->gap))
        return ds_label_dots(label, group->element->gap, label->height);
    if (group->kind == &ds_row_item)
        return ds_dots_nearest(ROW_GAP_UM, label->pitch);
    return ds_max(ds_dots_nearest(COLUMN_GAP_UM, label->pitch),
                  label->is_tape ? 0 : label->usual_size / 6);
}

/* One direction of a group, while its room is shared out. */
typedef struct {
    ds_label *label;
    ds_item *group;
    bool across;
    int width, height; /* the group's room */
    ds_need total;     /* gaps included */
    int gaps;          /* between all its items */
    int takers;        /* of room that nobody needs */
} sharing;

static ds_need need_of(const sharing *s, ds_item *child)
{
    if (!s->across)
        return ds_item_heights(s->label, child, s->width, s->height);
    /* Shares that add up to 100% must fit, so the gaps come off first. */
    return ds_item_widths(s->label, child,
                          s->width < DS_UNBOUNDED ? ds_max(0, s->width - s->gaps) : s->width,
                          s->height);
}

static bool takes_spare(const sharing *s, const ds_item *child)
{
    return s->across ? child->widens : child->lengthens;
}

static sharing survey(ds_label *label, ds_item *group, bool across, int width, int height)
{
    sharing s = {label, group, across, width, height};
    int gap = 0;

    EACH_IN_FLOW(child, group)
    s.gaps += in_flow(child->next) ? ds_item_gap(label, group) : 0;
    EACH_IN_FLOW(child, group)
    {
        ds_need need = need_of(&s, child);

        for (int tier = 0; tier < DS_TIERS; tier++)
            s.total.at[tier] = ds_min(DS_UNBOUNDED - 1, s.total.at[tier] + gap + need.at[tier]);
        s.takers += takes_spare(&s, child);
        gap = ds_item_gap(label, group);
    }
    return s;
}

/* Everyone gets the highest tier that fits, and the same part of the way to the next. */
static int share_of(const sharing *s, ds_item *child)
{
    ds_need need = need_of(s, child);
    int room = s->across ? s->width : s->height;
    int tier = 0;

    while (tier < DS_FULL && s->total.at[tier + 1] <= room)
        tier++;

    int spare = room >= DS_UNBOUNDED ? 0 : ds_max(0, room - s->total.at[tier]);
    if (tier == DS_FULL)
        return need.at[tier] + (takes_spare(s, child) ? spare / s->takers : 0);
    return need.at[tier] + (int)((int64_t)spare * (need.at[tier + 1] - need.at[tier]) /
                                 ds_max(1, s->total.at[tier + 1] - s->total.at[tier]));
}

static ds_need largest(ds_need a, ds_need b)
{
    for (int tier = 0; tier < DS_TIERS; tier++)
        a.at[tier] = ds_max(a.at[tier], b.at[tier]);
    return a;
}

static bool too_small(const sharing *s, ds_error *err)
{
    const ds_item *group = s->group;
    int room = s->across ? s->width : s->height;

    EACH_IN_FLOW(child, group)
    s->label->culprit = child;
    ds_error_set(err, DS_FAULT_INPUT, "no-room", NULL,
                 "the %s need a %s of at least %.1f mm, but have %.1f mm; use a larger label, or "
                 "put less on it",
                 s->across ? "elements of this row" : "elements from here down",
                 s->across ? "width" : "height",
                 ds_mm(s->total.at[DS_LEAST], s->label->pitch) + 0.049,
                 ds_mm(room, s->label->pitch));
    ds_element_place(group->element->tag == DS_TAG_LABEL ? group->first->element : group->element,
                     err);
    return false;
}

static bool settle_placed(ds_label *label, ds_item *group, int width, int height, ds_error *err)
{
    for (ds_item *child = group->first; child; child = child->next) {
        if (!ds_item_is_placed(child))
            continue;

        int x = ds_label_dots(label, child->element->x, label->width) - group->at_x;
        int y = ds_label_dots(label, child->element->y, label->height) - group->at_y;
        int right = width < DS_UNBOUNDED ? width + group->at_x - x : width;
        int below = height < DS_UNBOUNDED ? height + group->at_y - y : height;
        if (child->has_failed) {
            child->box = ds_box_at(x, y, ds_label_dots(label, child->element->width, label->width),
                                   ds_label_dots(label, child->element->height, label->height));
            continue;
        }
        if (right <= 0 || below <= 0) {
            label->culprit = child;
            ds_error_set(err, DS_FAULT_INPUT, "no-room", NULL,
                         "at= is outside the label; move it left or up");
            ds_element_place(child->element, err);
            return false;
        }
        if (!ds_item_settle(label, child, right, below, true, err))
            return false;
        child->box = ds_box_moved(child->box, x, y);
        /* A group with such elements is not aligned as a whole, which would move them. */
        group->content_width =
            width < DS_UNBOUNDED ? width : ds_max(group->content_width, child->box.right);
        group->content_height =
            height < DS_UNBOUNDED ? height : ds_max(group->content_height, child->box.bottom);
    }
    return true;
}

/* Whatever is placed by at= must fit in the group too. */
static ds_need with_placed(ds_label *label, ds_item *group, bool across, int width, int height,
                           ds_need need)
{
    for (ds_item *child = group->first; child; child = child->next) {
        if (!ds_item_is_placed(child) || child->has_failed)
            continue;

        ds_need own = (across ? ds_item_widths : ds_item_heights)(label, child, width, height);
        for (int tier = 0; tier < DS_TIERS; tier++)
            own.at[tier] += ds_label_dots(label, across ? child->element->x : child->element->y, 0);
        need = largest(need, own);
    }
    return need;
}

static ds_need column_widths(ds_label *label, ds_item *item, int height)
{
    ds_need need = {0};

    EACH_IN_FLOW(child, item)
    need = largest(need, ds_item_widths(label, child,
                                        child->element->width.permille ? 0 : DS_UNBOUNDED, height));
    return with_placed(label, item, true, DS_UNBOUNDED, height, need);
}

static ds_need column_heights(ds_label *label, ds_item *item, int width)
{
    return with_placed(label, item, false, width, DS_UNBOUNDED,
                       survey(label, item, false, width, DS_UNBOUNDED).total);
}

/* A symbol takes whole dots a module, and what it cannot use of its share goes back to the texts.
 */
static bool grow_texts(const sharing *s, int unused, ds_error *err)
{
    EACH_IN_FLOW(child, s->group)
    {
        if (child->kind != &ds_text_item || unused <= 0)
            continue;

        int before = ds_box_height(child->box);
        int height = ds_min(before + unused, need_of(s, child).at[DS_FULL]);
        if (height > before && !ds_item_settle(s->label, child, s->width, height, false, err))
            return false;
        unused -= ds_box_height(child->box) - before;
    }
    return true;
}

/* Type comes in steps, so texts settle first and leave what they cannot use to the others. */
static bool settle_column_items(const sharing *s, ds_error *err)
{
    int left_over = 0;
    bool has_shrunk_symbol = false;

    for (int texts = 1; texts >= 0; texts--) {
        EACH_IN_FLOW(child, s->group)
        {
            if ((child->kind == &ds_text_item) != texts)
                continue;

            int share = share_of(s, child);
            int wanted =
                takes_spare(s, child) ? DS_UNBOUNDED : ds_max(share, need_of(s, child).at[DS_FULL]);
            int height = s->height >= DS_UNBOUNDED ? share : ds_min(share + left_over, wanted);
            if (!ds_item_settle(s->label, child, s->width, height, false, err))
                return false;
            left_over += share - ds_box_height(child->box);
            has_shrunk_symbol |=
                child->kind == &ds_symbol_item && ds_box_height(child->box) < share;
        }
    }
    return !has_shrunk_symbol || s->height >= DS_UNBOUNDED || grow_texts(s, left_over, err);
}

/* An item moves down through the spare room, and takes those after it along. The valign of a row,
 * or of an item with a height, is for what is inside it. */
static void lower_items(ds_item *column, int height)
{
    int spare = height < DS_UNBOUNDED ? height - column->content_height : 0;
    int drop = 0;

    EACH_IN_FLOW(child, column)
    {
        if (child->element->tag != DS_TAG_ROW && !ds_size_is_set(child->element->height))
            drop = ds_max(drop, ds_align_in(child->element->valign, 0, spare));
        child->box = ds_box_moved(child->box, 0, drop);
    }
    if (drop > 0)
        column->content_height = height;
}

/* Along a roll, only once the items have shared the height is it known how wide they are. Those
 * that are narrower are then given the widest one's width, to align in or to fill. */
static bool close_up(ds_label *label, ds_item *column, int *width, ds_error *err)
{
    int widest = 0;

    EACH_IN_FLOW(child, column)
    if (child->kind != &ds_rule_item || ds_item_has_width(child))
        widest = ds_max(widest, child->kind == &ds_space_item && !ds_item_has_width(child)
                                    ? 0
                                    : child->box.right);
    *width = widest;
    EACH_IN_FLOW(child, column)
    {
        if (child->kind == &ds_text_item && !ds_item_has_width(child))
            child->box.right = widest;
        else if (child->box.right != widest && !ds_item_has_width(child) &&
                 !ds_item_settle(label, child, widest, child->box.bottom, false, err))
            return false;
    }
    return true;
}

static bool settle_column(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    sharing s = survey(label, item, false, width, height);
    int y = 0;

    if (s.total.at[DS_LEAST] > height)
        return too_small(&s, err);
    if (!settle_column_items(&s, err) ||
        (s.width >= DS_UNBOUNDED && !close_up(label, item, &width, err)))
        return false;
    item->content_width = width;
    item->content_height = 0;
    EACH_IN_FLOW(child, item)
    {
        child->box =
            ds_box_moved(child->box, ds_align_in(child->look.align, child->box.right, width), y);
        item->content_height = child->box.bottom;
        y = child->box.bottom + ds_item_gap(label, item);
    }
    lower_items(item, height);
    return settle_placed(label, item, s.width, height, err);
}

static ds_need row_widths(ds_label *label, ds_item *item, int height)
{
    return with_placed(label, item, true, DS_UNBOUNDED, height,
                       survey(label, item, true, DS_UNBOUNDED, height).total);
}

static int tallest_possible(const ds_label *label)
{
    return label->roll ? DS_UNBOUNDED : label->height;
}

/* Leaves each item's width in its box. A symbol takes whole dots a module, and what it cannot use
 * of its share goes to the others. */
static sharing share_width(ds_label *label, ds_item *row, int width)
{
    sharing s = survey(label, row, true, width, tallest_possible(label));
    int left_over = 0;
    ds_error ignored;

    row->is_cramped = s.total.at[DS_LEAST] > width;
    EACH_IN_FLOW(child, row)
    {
        /* So that a row within a line finds that it is cramped too. */
        int share = row->is_line ? ds_min(share_of(&s, child), width) : share_of(&s, child);

        if (child->kind != &ds_symbol_item || child->column_width > 0 ||
            share == need_of(&s, child).at[DS_FULL] ||
            !ds_item_settle(label, child, share, s.height, true, &ignored))
            child->box = (ds_box){0, 0, share, 0};
        left_over += share - child->box.right;
    }
    EACH_IN_FLOW(child, row)
    child->box.right += child->widens ? left_over / ds_max(1, s.takers) : 0;
    return s;
}

static ds_need row_heights(ds_label *label, ds_item *item, int width)
{
    ds_need need = {0};

    share_width(label, item, width);
    EACH_IN_FLOW(child, item)
    need = largest(need, ds_item_heights(label, child, child->box.right, DS_UNBOUNDED));
    return with_placed(label, item, false, width, DS_UNBOUNDED, need);
}

static bool settle_row(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    sharing s = share_width(label, item, width);
    int x = 0;

    if (s.total.at[DS_LEAST] > width)
        return too_small(&s, err);
    item->content_height = 0;
    EACH_IN_FLOW(child, item)
    {
        bool is_free = width >= DS_UNBOUNDED && !ds_item_has_width(child) && !child->column_width;

        if (!ds_item_settle(label, child, is_free ? width : child->box.right, height, false, err)) {
            item->is_cramped = child->first && child->element->width.permille &&
                               strcmp(err->code, "barcode-too-large") == 0;
            return false;
        }
        /* A rule is as tall as the others turn out to be. */
        if (child->kind != &ds_rule_item)
            item->content_height = ds_max(item->content_height, child->box.bottom);
    }
    item->content_width = 0;
    EACH_IN_FLOW(child, item)
    {
        if (child->kind == &ds_rule_item && !ds_size_is_set(child->element->height))
            child->content_height = child->box.bottom = item->content_height;

        ds_align valign = child->element->valign ? child->element->valign : item->element->valign;
        if (!valign && label->is_tape)
            valign = DS_ALIGN_MIDDLE;
        child->box = ds_box_moved(child->box, x,
                                  ds_align_in(valign, child->box.bottom, item->content_height));
        item->content_width = child->box.right;
        x = child->box.right + ds_item_gap(label, item);
    }
    return settle_placed(label, item, width, height, err);
}

static bool is_taken(const ds_sheet *sheet, ds_box box)
{
    for (int i = 0; i < sheet->symbols.count; i++)
        if (!ds_box_empty(ds_box_common(box, sheet->symbols.items[i].area)))
            return true;
    return ds_bitmap_count(&sheet->dots, box) > 0;
}

static bool draw_group(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                       ds_error *err)
{
    EACH_IN_FLOW(child, item)
    if (!ds_item_draw(label, child, sheet, x, y, err))
        return false;
    if (label->is_canvas)
        return ds_canvas_draw_in_group(label, item, sheet, x, y, err);
    for (const ds_item *child = item->first; child; child = child->next) {
        if (!ds_item_is_placed(child) || child->has_failed)
            continue;
        if (child->element->over) {
            if (!ds_item_draw_over(label, child, sheet, x, y, err))
                return false;
            continue;
        }
        if (is_taken(sheet, ds_box_moved(child->box, x, y))) {
            ds_error_set(err, DS_FAULT_INPUT, "overlap", NULL,
                         "at= puts this element over another one or its quiet zone; move it, make "
                         "room with [space], or allow it with over");
            if (!ds_label_bear(label, child->element, err))
                return false;
        }
        if (!ds_item_draw(label, child, sheet, x, y, err))
            return false;
    }
    return true;
}

const ds_item_kind ds_column_item = {.widths = column_widths,
                                     .heights = column_heights,
                                     .settle = settle_column,
                                     .draw = draw_group};
const ds_item_kind ds_row_item = {
    .widths = row_widths, .heights = row_heights, .settle = settle_row, .draw = draw_group};
