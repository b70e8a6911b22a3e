/* What any element may have around its content: a size of its own, a turn, a border, padding,
 * and white on black. */
#include "label/item.h"

enum { PADDING_UM = 750 };

static int border_of(const ds_scene *scene, const ds_element *e)
{
    int border = ds_scene_dots(scene, e->border, scene->height);

    return border == 0 && e->border.length.amount > 0 ? 1 : border;
}

/* Border and padding, on one side. */
static int inset_of(const ds_scene *scene, const ds_element *e)
{
    int border = border_of(scene, e);

    if (ds_size_is_set(e->padding))
        return border + ds_scene_dots(scene, e->padding, scene->height);
    return border + (border || e->invert ? ds_dots_nearest(PADDING_UM, scene->pitch) : 0);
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
static int given_width(const ds_scene *scene, const ds_element *e, int room)
{
    return ds_scene_dots(scene, e->width, room < DS_UNBOUNDED ? room : scene->width);
}

static int height_room(const ds_scene *scene, const ds_element *e, int height)
{
    return ds_size_is_set(e->height) ? ds_scene_dots(scene, e->height, scene->height) : height;
}

static ds_need content_widths(ds_scene *scene, ds_item *item, int height)
{
    if (item->widths_for != height)
        item->widths = item->kind->widths(scene, item, height);
    item->widths_for = height;
    return item->widths;
}

static ds_need content_heights(ds_scene *scene, ds_item *item, int width)
{
    if (item->heights_for != width)
        item->heights = item->kind->heights(scene, item, width);
    item->heights_for = width;
    return item->heights;
}

ds_need ds_item_widths(ds_scene *scene, ds_item *item, int width, int height)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(scene, e);
    int inner = less(height_room(scene, e, height), insets);

    if (ds_size_is_set(e->width))
        return ds_need_exactly(given_width(scene, e, width));
    return plus(e->turns % 2 ? content_heights(scene, item, inner)
                             : content_widths(scene, item, inner),
                insets);
}

ds_need ds_item_heights(ds_scene *scene, ds_item *item, int width, int height)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(scene, e);

    if (ds_size_is_set(e->height))
        return ds_need_exactly(height_room(scene, e, height));
    /* A row has already worked out the width that was given. */
    if (ds_size_is_set(e->width) && !(item->in_row && !ds_item_is_placed(item)))
        width = given_width(scene, e, width);
    width = less(width, insets);
    return plus(e->turns % 2 ? content_widths(scene, item, width)
                             : content_heights(scene, item, width),
                insets);
}

/* The content's size as its parent sees it. */
static ds_box content_box(const ds_item *item)
{
    ds_box box = {0, 0, item->content_width, item->content_height};

    return item->element->turns % 2 ? ds_box_transposed(box) : box;
}

bool ds_item_settle(ds_scene *scene, ds_item *item, int width, int height, bool snug, ds_error *err)
{
    const ds_element *e = item->element;
    int insets = 2 * inset_of(scene, e);
    bool sideways = e->turns % 2;
    int outer_width = ds_size_is_set(e->width) && !(item->in_row && !ds_item_is_placed(item))
                          ? given_width(scene, e, width)
                          : width;
    int outer_height = height_room(scene, e, height);

    if (outer_width > width || outer_height > height || insets > ds_min(outer_width, outer_height))
        return ds_fail(err,
                       "this element is larger than the %.1f x %.1f mm that is left for it; make "
                       "it smaller",
                       ds_mm(ds_min(width, scene->width), scene->pitch),
                       ds_mm(ds_min(height, DS_SHEET_MOST_ROWS), scene->pitch)) ||
               ds_element_blame(e, err);

    int room[2] = {less(outer_width, insets), less(outer_height, insets)};
    bool group = item->first != NULL;
    /* A group that is only as large as it needs to be must be told how large that is. */
    if (group && (sideways ? !ds_size_is_set(e->height) : snug && !ds_size_is_set(e->width)))
        room[sideways] =
            ds_min(room[sideways], content_widths(scene, item, room[!sideways]).at[DS_FULL]);
    if (!item->kind->settle(scene, item, room[sideways], room[!sideways], err))
        return !group && ds_element_blame(e, err);

    ds_box content = content_box(item);
    if ((snug || outer_width >= DS_UNBOUNDED) && !ds_size_is_set(e->width))
        outer_width = content.right + insets;
    item->box = (ds_box){0, 0, outer_width,
                         ds_size_is_set(e->height) ? outer_height : content.bottom + insets};
    return true;
}

static bool draw_turned(ds_scene *scene, const ds_item *item, ds_sheet *sheet, int x, int y,
                        ds_error *err)
{
    ds_sheet part;
    bool ok =
        ds_sheet_create(&part, item->content_width, item->content_height, scene->pitch, err) &&
        item->kind->draw(scene, item, &part, 0, 0, err) &&
        ds_sheet_turn(&part, item->element->turns, err) && ds_sheet_stamp(sheet, x, y, &part, err);

    ds_sheet_free(&part);
    return ok;
}

/* Scanners do not read white bars, so a symbol keeps a white patch. */
static void invert(ds_sheet *sheet, ds_box box, int first_symbol)
{
    ds_bitmap_invert(&sheet->dots, box);
    for (int i = first_symbol; i < sheet->symbols.count; i++)
        ds_bitmap_invert(&sheet->dots, sheet->symbols.items[i].area);
}

bool ds_item_draw(ds_scene *scene, const ds_item *item, ds_sheet *sheet, int x, int y,
                  ds_error *err)
{
    const ds_element *e = item->element;
    ds_box box = ds_box_moved(item->box, x, y);
    ds_box inner = ds_box_grown(box, -inset_of(scene, e), -inset_of(scene, e));
    ds_box content = content_box(item);
    int border = border_of(scene, e);
    int first_symbol = sheet->symbols.count;

    x = inner.left + ds_align_in(item->look.align, content.right, ds_box_width(inner));
    y = inner.top + ds_align_in(e->valign, content.bottom, ds_box_height(inner));
    if (!(e->turns ? draw_turned(scene, item, sheet, x, y, err)
                   : item->kind->draw(scene, item, sheet, x, y, err)))
        return false;
    if (e->invert)
        invert(sheet, box, first_symbol);
    if (border > 0) {
        ds_bitmap_fill(&sheet->dots, (ds_box){box.left, box.top, box.right, box.top + border},
                       true);
        ds_bitmap_fill(&sheet->dots, (ds_box){box.left, box.bottom - border, box.right, box.bottom},
                       true);
        ds_bitmap_fill(&sheet->dots, (ds_box){box.left, box.top, box.left + border, box.bottom},
                       true);
        ds_bitmap_fill(&sheet->dots, (ds_box){box.right - border, box.top, box.right, box.bottom},
                       true);
    }
    return true;
}
