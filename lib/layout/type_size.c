#include "layout/type_size.h"

#include "type/fonts.h"

enum { LARGEST_TYPE_DOTS = 2000 };

bool ds_item_open_font(const ds_label *label, const ds_item *item, ds_error *err)
{
    const ds_images *files = &label->layout->images;
    const char *name = item->look.font;
    ds_buffer bytes = {0};

    if (!ds_font_is_file(name) || ds_type_has_font_file(label->layout->type, name))
        return true;

    bool ok = files->load(files->context, name, false, &bytes, err) &&
              ds_type_add_font_file(label->layout->type, name, &bytes, err);
    ds_buffer_free(&bytes);
    return ok;
}

static int x_height_dots(const ds_label *label, ds_length length)
{
    return length.unit == DS_LENGTH_UM ? ds_dots_ceil(length.amount, label->pitch) : length.amount;
}

/* The size that the x-height demands, or 0. */
static int demanded_size(const ds_label *label, const ds_item *item)
{
    int dots = ds_max(x_height_dots(label, item->look.x_height),
                      x_height_dots(label, label->layout->x_height));
    ds_style style = {item->look.font, item->look.bold, item->look.italic};

    return dots > 0 ? ds_type_size_for_x_height(label->layout->type, &style,
                                                ds_min(dots, LARGEST_TYPE_DOTS / 4))
                    : 0;
}

ds_type_sizes ds_item_type_sizes(const ds_label *label, const ds_item *item)
{
    const ds_element *e = item->element;
    bool fixed = !item->look.fit && ds_size_is_set(item->look.size);
    int least = ds_size_is_set(e->least) ? ds_label_dots(label, e->least, label->height)
                                         : label->least_size;
    int most = item->look.fit ? ds_max(label->width, label->height) : label->usual_size;

    if (fixed || ds_size_is_set(e->most)) {
        ds_size size = fixed ? item->look.size : e->most;

        most = ds_label_dots(label, size, label->height);
        /* A share of a small label must still be legible; a size in points is as asked. */
        most = size.permille ? ds_max(most, least) : most;
    }
    most = ds_clamp(most, 4, LARGEST_TYPE_DOTS);
    least = fixed && !ds_size_is_set(e->least) && e->tag == DS_TAG_TEXT && !item->is_boxed
                ? most
                : ds_clamp(least, 4, most);
    least = ds_max(least, demanded_size(label, item));
    most = ds_max(most, least);
    return (ds_type_sizes){least,
                           item->look.fit && !ds_size_is_set(e->most)
                               ? ds_clamp(label->usual_size, least, most)
                               : most,
                           most};
}

int ds_largest_type_size(int least, int most, bool (*fits)(const void *trial, int size),
                         const void *trial)
{
    /* The largest is tried first, since it often fits. */
    for (int size = most; least < most; size = (least + most + 1) / 2) {
        if (fits(trial, size))
            least = size;
        else
            most = size - 1;
    }
    return least;
}
