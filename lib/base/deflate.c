#include "base/deflate.h"

#include <zlib.h>

void ds_bitmap_deflate(const ds_bitmap *dots, ds_box box, ds_buffer *out)
{
    ds_buffer rows = {0};
    size_t start = out->size;

    for (int y = box.top; y < box.bottom; y++)
        ds_buffer_add(&rows, ds_bitmap_row(dots, y) + box.left / 8,
                      (size_t)(ds_box_width(box) + 7) / 8);

    uLongf size = compressBound(rows.size);
    uint8_t *room = ds_buffer_extend(out, size);
    out->failed |= rows.failed || !room || compress(room, &size, rows.bytes, rows.size) != Z_OK;
    ds_buffer_truncate(out, start + size);
    ds_buffer_free(&rows);
}
