#include "layout/frame.h"

#include "base/rounded.h"
#include "layout/origin.h"
#include "layout/oval.h"

enum { PADDING_UM = 750, BOX_BORDER_UM = 250 };

static bool is_shape(const ds_element *e)
{
    return e->tag == DS_TAG_BOX || e->tag == DS_TAG_ELLIPSE;
}

static int border_of(const ds_label *label, const ds_element *e)
{
    int border = ds_label_dots(label, e->border, label->height);

    if (is_shape(e) && !ds_size_is_set(e->border))
        return ds_dots_nearest(BOX_BORDER_UM, label->pitch);
    return border == 0 && e->border.length.amount > 0 ? 1 : border;
}

/* Border and padding, on one side. */
static int inset_of(const ds_label *label, const ds_element *e)
{
    int border = border_of(label, e);

    if (ds_size_is_set(e->padding) || is_shape(e))
        return border + ds_label_dots(label, e->padding, label->height);
    return border + (border || e->invert ? ds_dots_nearest(PADDING_UM, label->pitch) : 0);
}

static int less(int size, int by)
{
    return size >= DS_UNBOUNDED ? size : ds_max(0, size - by);
}

static ds_need plus(ds_need need, int more)
{
    for (int tier = 0; tier < DS_TIERS; tier++)
        need.at[tier] += more;
    return need;
}

/* A share of the width is one of the room at hand, and a share of the height one of the label. */
static int given_width(const ds_label *label, const ds_element *e, int room)
{
    return ds_label_dots(label, e->width, room < DS_UNBOUNDED ? room : label->width);
}

static int height_room(const ds_label *label, const ds_element *e, int height)
{
    return ds_size_is_set(e->height) ? ds_label_dots(label, e->height, label->height) : height;
}

static ds_need content_widths(ds_label *label, ds_item *item, int height)
{
    if (item->widths_for != height)
        item->widths = item->kind->widths(label, item, height);
    item->widths_for = height;
    return item->widths;
}

static ds_need content_heights(ds_label *label, ds_item *item, int width)
{
    if (item->heights_for != width)
        item->heights = item->kind->heights(label, item, width);
    item->heights_for = width;
    return item->heights;
}

ds_need ds_item_widths(ds_label *label, ds_item *item, int width, int height)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(label, e);
    int inner = less(height_room(label, e, height), insets);

    if (item->column_width > 0)
        return ds_need_exactly(item->column_width);
    if (ds_item_has_width(item))
        return ds_need_exactly(given_width(label, e, width));
    return plus(e->turns % 2 ? content_heights(label, item, inner)
                             : content_widths(label, item, inner),
                insets);
}

ds_need ds_item_heights(ds_label *label, ds_item *item, int width, int height)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(label, e);

    if (ds_size_is_set(e->height))
        return ds_need_exactly(height_room(label, e, height));
    /* A row has already worked out the width that was given. */
    if (ds_item_has_width(item) && !(item->in_row && !ds_item_is_placed(item)))
        width = given_width(label, e, width);
    width = less(width, insets);
    return plus(e->turns % 2 ? content_widths(label, item, width)
                             : content_heights(label, item, width),
                insets);
}

/* The content's size as its parent sees it. */
static ds_box content_box(const ds_item *item)
{
    ds_box box = {0, 0, item->content_width, item->content_height};

    return item->element->turns % 2 ? ds_box_transposed(box) : box;
}

bool ds_item_settle(ds_label *label, ds_item *item, int width, int height, bool snug, ds_error *err)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(label, e);
    bool sideways = e->turns % 2;
    int outer_width = ds_item_has_width(item) && !(item->in_row && !ds_item_is_placed(item))
                          ? given_width(label, e, width)
                          : width;
    int outer_height = height_room(label, e, height);

    if (outer_width > width || outer_height > height ||
        (insets > ds_min(outer_width, outer_height) && !(item->is_boxed && is_shape(e)))) {
        label->culprit = item;
        ds_error_set(
            err, DS_FAULT_INPUT, "no-room", NULL,
            "this element is larger than the %.1f x %.1f mm that is left for it; make it smaller",
            ds_mm(ds_min(width, label->width), label->pitch),
            ds_mm(ds_min(height, DS_SHEET_MOST_ROWS), label->pitch));
        ds_element_place(e, err);
        return false;
    }

    int room[2] = {less(outer_width, insets), less(outer_height, insets)};
    bool group = item->first || e->tag == DS_TAG_LABEL;
    bool finds_own_width = room[0] >= DS_UNBOUNDED && e->tag != DS_TAG_TABLE;
    /* Any other group that is only as large as it needs to be must be told how large that is. */
    if (group && (sideways ? !ds_size_is_set(e->height)
                           : (snug || room[0] >= DS_UNBOUNDED) && !ds_item_has_width(item) &&
                                 !finds_own_width))
        room[sideways] =
            ds_min(room[sideways], content_widths(label, item, room[!sideways]).at[DS_FULL]);
    if (!item->kind->settle(label, item, room[sideways], room[!sideways], err)) {
        if (group)
            return false;
        label->culprit = item;
        return ds_label_fail_at(label, e, err);
    }

    ds_box content = content_box(item);
    if ((snug || outer_width >= DS_UNBOUNDED) && !ds_item_has_width(item))
        outer_width = content.right + insets;
    item->box = (ds_box){0, 0, outer_width,
                         ds_size_is_set(e->height) ? outer_height : content.bottom + insets};
    return true;
}

static bool draw_turned(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                        ds_error *err)
{
    ds_sheet part;
    bool ok =
        ds_sheet_create(&part, item->content_width, item->content_height, label->pitch, err) &&
        item->kind->draw(label, item, &part, 0, 0, err) &&
        ds_sheet_turn(&part, item->element->turns, err) && ds_sheet_stamp(sheet, x, y, &part, err);

    ds_sheet_free(&part);
    return ok;
}

static int radius_of(const ds_label *label, const ds_item *item)
{
    return ds_label_dots(label, item->element->radius, ds_box_shorter(item->box));
}

/* Scanners do not read white bars, so a symbol keeps a white patch. */
static void invert(ds_sheet *sheet, ds_box box, int radius, int first_symbol)
{
    ds_rounded_invert(&sheet->dots, box, radius);
    for (int i = first_symbol; i < sheet->symbols.count; i++)
        ds_bitmap_invert(&sheet->dots, sheet->symbols.items[i].area);
}

ds_box ds_item_content_box(const ds_label *label, const ds_item *item)
{
    const ds_element *e = item->element;
    ds_box inner = ds_box_grown(item->box, -inset_of(label, e), -inset_of(label, e));
    ds_box content = content_box(item);
    ds_align usual = item->is_centred ? DS_ALIGN_MIDDLE : DS_ALIGN_START;

    return ds_box_moved(content,
                        inner.left + ds_align_in(item->look.align ? item->look.align : usual,
                                                 content.right, ds_box_width(inner)),
                        inner.top + ds_align_in(e->valign ? e->valign : usual, content.bottom,
                                                ds_box_height(inner)));
}

bool ds_item_draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                  ds_error *err)
{
    const ds_element *e = item->element;
    ds_box box = ds_box_moved(item->box, x, y);
    ds_box content = ds_box_moved(ds_item_content_box(label, item), x, y);
    int border = border_of(label, e);
    int radius = radius_of(label, item);
    int first_symbol = sheet->symbols.count;

    if (e->tag == DS_TAG_ELLIPSE) {
        ds_oval_outline(&sheet->dots, box, e->invert ? ds_box_shorter(box) : border);
        return true;
    }
    if (!(e->turns && !(label->is_canvas && ds_box_empty(content))
              ? draw_turned(label, item, sheet, content.left, content.top, err)
              : item->kind->draw(label, item, sheet, content.left, content.top, err)))
        return false;
    if (e->invert)
        invert(sheet, box, radius, first_symbol);
    ds_rounded_outline(&sheet->dots, box, radius, border);
    return true;
}

bool ds_item_draw_apart(ds_label *label, const ds_item *item, ds_sheet *part, ds_error *err)
{
    return ds_sheet_create(part, ds_box_width(item->box), ds_box_height(item->box), label->pitch,
                           err) &&
           ds_item_draw(label, item, part, -item->box.left, -item->box.top, err);
}

void ds_item_clear(const ds_label *label, const ds_item *item, ds_bitmap *dots, ds_box box)
{
    if (item->element->tag == DS_TAG_ELLIPSE)
        ds_oval_fill(dots, box, false);
    else
        ds_rounded_fill(dots, box, radius_of(label, item), false);
}

bool ds_check_symbols_uncovered(const ds_sheet *sheet, const ds_sheet *part, ds_box box,
                                bool is_opaque, ds_error *err)
{
    for (int i = 0; i < sheet->symbols.count; i++) {
        ds_box area = sheet->symbols.items[i].area;

        if (is_opaque ? ds_box_overlaps(area, box)
                      : ds_bitmap_count(&part->dots, ds_box_moved(area, -box.left, -box.top)) > 0)
            return ds_fail(err, "overlap",
                           "this element lies over a symbol or its quiet zone; move it");
    }
    return true;
}

bool ds_item_draw_over(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                       ds_error *err)
{
    const ds_element *e = item->element;
    ds_box box = ds_box_moved(item->box, x, y);
    ds_sheet part;
    bool ok = ds_item_draw_apart(label, item, &part, err);
    bool is_opaque = e->over == DS_OVER_CLEARED || e->invert || part.symbols.count > 0;

    ok = ok && (ds_check_symbols_uncovered(sheet, &part, box, is_opaque, err) ||
                ds_label_bear(label, e, err));
    if (ok && is_opaque)
        ds_item_clear(label, item, &sheet->dots, box);
    /* White on the sheet is black on its negative. */
    if (ok && e->over == DS_OVER_WHITE && !is_opaque)
        ds_bitmap_invert(&sheet->dots, box);
    ok = ok && ds_sheet_stamp(sheet, box.left, box.top, &part, err);
    if (ok && e->over == DS_OVER_WHITE && !is_opaque)
        ds_bitmap_invert(&sheet->dots, box);
    ds_sheet_free(&part);
    return ok;
}
