#include "zpl/graphic.h"

#include <glib.h>

#include "base/file.h"
#include "image/picture.h"
#include "image/signature.h"
#include "printer/zpl_graphic.h"
#include "zpl/command.h"

enum { MOST_SIDE_DOTS = 32000 };

/* A PNG file opens with its signature, and then its width and height. The text is enough to hold
 * those however it is packed. */
enum { PNG_WIDTH_AT = 16, PNG_HEIGHT_AT = 20, PNG_HEAD_BYTES = 24, HEAD_CHARACTERS = 1029 };

static int64_t big_endian(const uint8_t *bytes)
{
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static bool read_png_size(bool is_binary, const char *data, size_t size, int64_t *width,
                          int64_t *height)
{
    char start[HEAD_CHARACTERS];
    size_t length = 0;
    ds_buffer head = {0};

    for (size_t i = 0; i < size && length < sizeof start; i++)
        if (is_binary || !g_ascii_isspace(data[i]))
            start[length++] = data[i];
    if (is_binary)
        ds_buffer_add(&head, start, length);
    else
        ds_zpl_unpack_bytes(start, length, PNG_HEAD_BYTES, &head);

    bool is_png = head.size >= PNG_HEAD_BYTES && ds_png_opens(head.bytes, head.size);
    if (is_png) {
        *width = big_endian(head.bytes + PNG_WIDTH_AT);
        *height = big_endian(head.bytes + PNG_HEIGHT_AT);
    }
    ds_buffer_free(&head);
    return is_png;
}

bool ds_zpl_graphic_is_png(bool is_binary, const char *data, size_t size)
{
    return read_png_size(is_binary, data, size, &(int64_t){0}, &(int64_t){0});
}

bool ds_zpl_graphic_create(ds_zpl_graphic **graphic, int total_bytes, int row_bytes, bool is_binary,
                           const char *data, size_t size, ds_error *err)
{
    int64_t width = 8 * (int64_t)row_bytes;
    int64_t height = row_bytes ? total_bytes / row_bytes : 0;
    bool is_png = read_png_size(is_binary, data, size, &width, &height);

    if (width == 0 || height == 0)
        return ds_fail(err, "unreadable-stream",
                       "a ZPL graphic has no size; give its bytes in all and in a row");
    if (width > MOST_SIDE_DOTS || height > MOST_SIDE_DOTS)
        return ds_fail(err, "limit", "a graphic is too large; the limit is %d dots each way",
                       MOST_SIDE_DOTS);

    ds_buffer packed = {0};
    ds_buffer_add(&packed, data, size);
    if (!ds_buffer_check(&packed, err))
        return false;
    *graphic = g_rc_box_new0(ds_zpl_graphic);
    **graphic = (ds_zpl_graphic){.row_bytes = ds_divide_up((int)width, 8),
                                 .rows = (int)height,
                                 .is_binary = is_binary,
                                 .is_png = is_png,
                                 .packed = packed};
    return true;
}

ds_zpl_graphic *ds_zpl_graphic_share(ds_zpl_graphic *graphic)
{
    return g_rc_box_acquire(graphic);
}

static void clear(void *context)
{
    ds_zpl_graphic *graphic = context;

    ds_buffer_free(&graphic->packed);
    ds_bitmap_free(&graphic->dots);
}

void ds_zpl_graphic_release(void *graphic)
{
    if (graphic)
        g_rc_box_release_full(graphic, clear);
}

size_t ds_zpl_graphic_bytes(const ds_zpl_graphic *graphic)
{
    return graphic->packed.size + (size_t)(graphic->row_bytes + 16) * (size_t)graphic->rows;
}

static bool fail_damaged(ds_error *err)
{
    return ds_fail(err, "unreadable-stream",
                   "a ZPL graphic is damaged or cut short; capture the job again");
}

static bool read_png(const ds_buffer *bytes, ds_bitmap *dots, ds_error *err)
{
    FILE *file = NULL;
    ds_grey grey = {0};
    ds_bitmap black = {0};
    bool ok = ds_file_over(bytes->bytes, bytes->size, &file, err) &&
              ds_picture_read(file, &grey, err) && ds_grey_threshold(&grey, &black, err);

    if (ok)
        ds_bitmap_stamp(dots, 0, 0, &black);
    ds_bitmap_free(&black);
    ds_grey_free(&grey);
    ds_file_close(file);
    return ok;
}

static bool fill_dots(ds_zpl_graphic *g, ds_error *err)
{
    const char *text = ds_buffer_text(&g->packed);
    ds_buffer bytes = {0};

    if (g->is_binary && g->is_png)
        return read_png(&g->packed, &g->dots, err);
    if (g->is_binary) {
        ds_zpl_unpack_binary(&g->packed, &g->dots, &g->is_short);
        return true;
    }
    if (!g->is_png)
        return ds_zpl_unpack(text, g->packed.size, &g->dots, &g->is_short) || fail_damaged(err);

    bool ok =
        ds_zpl_unpack_bytes(text, g->packed.size, (size_t)DS_ZPL_MOST_COMMAND_MB << 20, &bytes)
            ? read_png(&bytes, &g->dots, err)
            : fail_damaged(err);
    ds_buffer_free(&bytes);
    return ok;
}

bool ds_zpl_graphic_unpack(ds_zpl_graphic *graphic, const ds_report *report, ds_error *err)
{
    if (!graphic->dots.bits &&
        !(ds_bitmap_create(&graphic->dots, 8 * graphic->row_bytes, graphic->rows, err) &&
          fill_dots(graphic, err)))
        return false;
    if (graphic->is_short)
        ds_warn(report, "zpl-data",
                "a graphic is cut short, so the rest of it is white; make the file again");
    return true;
}
