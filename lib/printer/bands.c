#include "printer/bands.h"

bool ds_is_tear_band(const uint8_t *bytes, int row_bytes, int rows)
{
    static const uint8_t white[DS_TEAR_BAND_ROWS];

    return row_bytes == 1 && rows == DS_TEAR_BAND_ROWS && memcmp(bytes, white, sizeof white) == 0;
}

bool ds_is_white_row(const ds_bitmap *dots, int y)
{
    const uint8_t *row = ds_bitmap_row(dots, y);
    const uint8_t *end = row + ds_bitmap_row_bytes(dots);

    for (; row < end; row += 8)
        if (ds_word_load_unordered(row))
            return false;
    return true;
}

ds_box ds_next_band(const ds_bitmap *dots, int *y, int gap_rows, int most_bytes)
{
    while (*y < dots->height && ds_is_white_row(dots, *y))
        ++*y;
    if (*y >= dots->height)
        return (ds_box){0};

    int top = (*y)++;
    int limit = ds_min(dots->height, top + most_bytes / (int)ds_bitmap_row_bytes(dots));
    for (int row = *y; row < limit && row - *y < gap_rows; row++)
        if (!ds_is_white_row(dots, row))
            *y = row + 1;

    ds_box ink = ds_bitmap_ink(dots, (ds_box){0, top, dots->width, *y});
    return (ds_box){ink.left / 8, top, (ink.right + 7) / 8, *y};
}

void ds_add_inverted(const ds_bitmap *dots, ds_box band, ds_buffer *out)
{
    uint8_t *to = ds_buffer_extend(out, (size_t)ds_box_width(band) * (size_t)ds_box_height(band));

    for (int y = band.top; to && y < band.bottom; y++)
        for (int x = band.left; x < band.right; x++)
            *to++ = (uint8_t)~ds_bitmap_row(dots, y)[x];
}
