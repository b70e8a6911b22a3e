#include <stdlib.h>

#include "image/screen.h"
#include "layout/kinds.h"

enum { LEAST_SIDE_UM = 3000 };

typedef struct {
    char *name;
    int width, height; /* as it would like to be, in dots */
} image;

static void release(void *state)
{
    free(((image *)state)->name);
    free(state);
}

static ds_kept_image *get_picture(ds_label *label, const ds_item *item, const char *name,
                                  ds_error *err)
{
    const ds_runs *content = &item->element->content;
    bool is_from_field = false;

    for (int i = 0; i < content->list.count; i++)
        is_from_field |= content->list.items[i].kind != DS_RUN_LITERAL;
    return ds_images_get(&label->layout->images, name, is_from_field, err);
}

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;

    if (e->content.written_size == 0)
        return ds_fail(err, "empty-element",
                       "[image] names no picture; write its file's name after the ]");
    if (!*content)
        return true;

    const ds_kept_image *kept = get_picture(label, item, content, err);
    if (!kept)
        return false;

    image *i = item->state = calloc(1, sizeof *i);
    if (!i || !(i->name = strdup(content)))
        return ds_fail_memory(err);

    /* Given a size, it fills it. Else it has its own, which without a tag is at 8 dots/mm. */
    double scale =
        (double)label->pitch /
        (kept->grey.pitch >= DS_LEAST_MEANT_PITCH ? kept->grey.pitch : DS_PITCH_8_PER_MM);
    if (ds_size_is_set(e->width) || ds_size_is_set(e->height))
        scale = (double)DS_SHEET_MOST_ROWS / ds_max(kept->grey.width, kept->grey.height);
    else if (scale > 0.99 && scale < 1.01)
        scale = 1;
    i->width = ds_max(1, ds_round(kept->grey.width * scale));
    i->height = ds_max(1, ds_round(kept->grey.height * scale));
    return true;
}

/* `along` when `other` is cut down to `room`. */
static int in_proportion(int along, int other, int room)
{
    return other <= room ? along : ds_max(1, (int)((int64_t)along * room / other));
}

static ds_need need(const ds_label *label, int size)
{
    return ds_need_of(ds_min(size, ds_dots_nearest(LEAST_SIDE_UM, label->pitch)), 0, 0, size, 0);
}

static ds_need widths(ds_label *label, ds_item *item, int height)
{
    const image *i = item->state;

    return need(label, in_proportion(i->width, i->height, height));
}

static ds_need heights(ds_label *label, ds_item *item, int width)
{
    const image *i = item->state;

    return need(label, in_proportion(i->height, i->width, width));
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    const image *i = item->state;

    (void)label;
    item->content_width = ds_min(width, in_proportion(i->width, i->height, height));
    item->content_height = ds_min(height, in_proportion(i->height, i->width, width));
    if (width <= 0 || height <= 0)
        return ds_fail(err, "no-room", "the image has no room; give it some");
    return true;
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    ds_kept_image *kept = get_picture(label, item, ((const image *)item->state)->name, err);
    int width = item->content_width;
    int height = item->content_height;

    if (!kept)
        return false;
    if (kept->dots.width != width || kept->dots.height != height ||
        kept->halftone != item->element->halftone) {
        ds_sampling sampling = {0, 0, DS_GRAIN, DS_GRAIN, width, height};
        ds_bitmap screened = {0};

        kept->halftone = item->element->halftone;
        ds_bitmap_free(&kept->dots);

        bool ok = ds_screen(&kept->grey, width * DS_GRAIN, height * DS_GRAIN,
                            width != kept->grey.width, &screened, err) &&
                  ds_reduce(&screened, &sampling, kept->halftone, &kept->dots, NULL, err);
        ds_bitmap_free(&screened);
        if (!ok)
            return false;
    }
    ds_bitmap_stamp(&sheet->dots, x, y, &kept->dots);
    return true;
}

const ds_item_kind ds_image_item = {bind, release, widths, heights, settle, NULL, draw};
