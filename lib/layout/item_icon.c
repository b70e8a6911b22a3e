/* An icon is as large as its box lets it be, and keeps its shape. */
#include <math.h>
#include <stdlib.h>

#include "layout/kinds.h"
#include "type/icons.h"

enum { LEAST_SIDE_UM = 2000 };

typedef struct {
    ds_icon glyph;
    int side; /* the longer, as it would like to be */
} icon;

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;

    if (e->content.written_size == 0)
        return ds_fail(err, "empty-element",
                       "[icon] names no icon; write a name such as recycling after the ]");
    if (!*content)
        return true;

    icon *i = item->state = calloc(1, sizeof *i);
    if (!i)
        return ds_fail_memory(err);
    i->side = ds_size_is_set(e->width) || ds_size_is_set(e->height) ? DS_LARGEST_ICON_DOTS
                                                                    : 2 * label->usual_size;
    return ds_icon_find(label->layout->type, content, &i->glyph, err);
}

/* The largest that fits. */
static ds_box size_in(const icon *i, int width, int height)
{
    double scale = fmin((double)i->side / ds_max(i->glyph.width, i->glyph.height),
                        fmin((double)width / i->glyph.width, (double)height / i->glyph.height));

    return (ds_box){0, 0, ds_max(1, ds_round(i->glyph.width * scale)),
                    ds_max(1, ds_round(i->glyph.height * scale))};
}

static ds_need need(const ds_label *label, int size)
{
    return ds_need_of(ds_min(size, ds_dots_nearest(LEAST_SIDE_UM, label->pitch)), 0, 0, size, 0);
}

static ds_need widths(ds_label *label, ds_item *item, int height)
{
    return need(label, size_in(item->state, DS_UNBOUNDED, height).right);
}

static ds_need heights(ds_label *label, ds_item *item, int width)
{
    return need(label, size_in(item->state, width, DS_UNBOUNDED).bottom);
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    ds_box size = size_in(item->state, width, height);

    (void)label;
    item->content_width = size.right;
    item->content_height = size.bottom;
    if (width <= 0 || height <= 0)
        return ds_fail(err, "no-room", "the icon has no room; give it some");
    return true;
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    const icon *i = item->state;

    return ds_icon_draw(label->layout->type, &i->glyph, &sheet->dots,
                        ds_box_at(x, y, item->content_width, item->content_height), err);
}

const ds_item_kind ds_icon_item = {bind, free, widths, heights, settle, NULL, draw};
