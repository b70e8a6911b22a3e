/* Boxes, ellipses and lines. The first two are only their frame, and a line runs from one corner of
 * its size to the other. */
#include "base/rounded.h"
#include "layout/kinds.h"

enum { LINE_UM = 250 };

static int thickness(const ds_label *label, const ds_item *item)
{
    if (item->kind == &ds_box_item)
        return 0;
    return ds_size_is_set(item->look.size)
               ? ds_max(1, ds_label_dots(label, item->look.size, label->height))
               : ds_dots_nearest(LINE_UM, label->pitch);
}

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;
    int sizes = ds_size_is_set(e->width) + ds_size_is_set(e->height);

    (void)label;
    (void)content;
    item->state = item;
    if (sizes < (item->kind == &ds_box_item ? 2 : 1))
        return ds_fail(err, "empty-element",
                       "[%s] has no size; give it width= %s height=", ds_tag_get(e->tag)->name,
                       item->kind == &ds_box_item ? "and" : "or");
    return true;
}

static ds_need need(ds_label *label, ds_item *item, int room)
{
    (void)room;
    return ds_need_exactly(thickness(label, item));
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    (void)err;
    item->content_width =
        ds_size_is_set(item->element->width) ? width : ds_min(width, thickness(label, item));
    item->content_height =
        ds_size_is_set(item->element->height) ? height : ds_min(height, thickness(label, item));
    return true;
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    int pen = ds_min(thickness(label, item), ds_min(item->content_width, item->content_height));
    int across = item->content_width - pen;
    int down = item->content_height - pen;
    int steps = ds_max(1, ds_max(across, down));

    /* A round pen is as thick at any slope. */
    int radius = label->is_canvas && across > 0 && down > 0 ? pen : 0;

    (void)err;
    if (label->is_canvas && pen > 0 && radius == 0) {
        ds_bitmap_fill(&sheet->dots, ds_box_at(x, y, item->content_width, item->content_height),
                       true);
        return true;
    }
    for (int i = 0; pen > 0 && i <= steps; i += radius ? 1 : 1 + pen / 8) {
        int drop = ds_divide_nearest((int64_t)down * i, steps);

        ds_rounded_fill(&sheet->dots,
                        ds_box_at(x + ds_divide_nearest((int64_t)across * i, steps),
                                  y + (item->element->rising ? down - drop : drop), pen, pen),
                        radius, true);
    }
    return true;
}

const ds_item_kind ds_box_item = {bind, NULL, need, need, settle, NULL, draw};
const ds_item_kind ds_line_item = {bind, NULL, need, need, settle, NULL, draw};
