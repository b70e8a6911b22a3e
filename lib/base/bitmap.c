#include "base/bitmap.h"

#include <stdlib.h>

/* A word loaded at any bit of a byte still holds this many dots. */
enum { SPAN = 56 };

bool ds_bitmap_create(ds_bitmap *bitmap, int width, int height, ds_error *err)
{
    size_t stride = (((size_t)width + 63) / 64 + 1) * 8;

    *bitmap = (ds_bitmap){0};
    if (width < 0 || height < 0 || (uint64_t)stride * (uint64_t)height > DS_BITMAP_MOST_BYTES)
        return ds_fail(err, "limit", "a picture of %d x %d dots is too large; the limit is %d MB",
                       width, height, DS_BITMAP_MOST_BYTES >> 20);
    uint8_t *bits = calloc((size_t)height + 1, stride);
    if (!bits)
        return ds_fail_memory(err);
    *bitmap = (ds_bitmap){width, height, stride, bits};
    return true;
}

void ds_bitmap_free(ds_bitmap *bitmap)
{
    free(bitmap->bits);
    *bitmap = (ds_bitmap){0};
}

static uint64_t first_bits(int count)
{
    return ~(UINT64_MAX >> ds_min(count, SPAN));
}

/* Up to SPAN dots from x on, in the highest bits. */
static uint64_t load_span(const uint8_t *row, int x, int end)
{
    return ds_word_load(row + (x >> 3)) << (x & 7) & first_bits(end - x);
}

static uint64_t unordered(uint64_t dots)
{
    uint8_t bytes[sizeof dots];

    ds_word_store(bytes, dots);
    return ds_word_load_unordered(bytes);
}

/* Dots in the box become (dot & keep) ^ flip. */
static void change(ds_bitmap *bitmap, ds_box box, uint64_t keep, uint64_t flip)
{
    size_t stride = bitmap->stride;

    box = ds_box_common(box, ds_bitmap_box(bitmap));
    for (int x = box.left; x < box.right && box.top < box.bottom; x += SPAN) {
        uint64_t mask = unordered(first_bits(box.right - x) >> (x & 7));
        uint8_t *at = ds_bitmap_row(bitmap, box.top) + (x >> 3);

        for (int rows = ds_box_height(box); rows > 0; rows--, at += stride) {
            uint64_t word = (ds_word_load_unordered(at) & (keep | ~mask)) ^ (flip & mask);

            memcpy(at, &word, sizeof word);
        }
    }
}

void ds_bitmap_fill(ds_bitmap *bitmap, ds_box box, bool black)
{
    change(bitmap, box, 0, black ? UINT64_MAX : 0);
}

void ds_bitmap_invert(ds_bitmap *bitmap, ds_box box)
{
    change(bitmap, box, UINT64_MAX, UINT64_MAX);
}

void ds_bitmap_stamp_part(ds_bitmap *bitmap, int x, int y, const ds_bitmap *source, ds_box part)
{
    /* So many rows stay in the processor's cache while their columns are gone through. */
    enum { BAND_ROWS = 64 };
    size_t from_stride = source->stride;
    size_t to_stride = bitmap->stride;
    int dx = x - part.left;
    int dy = y - part.top;

    part = ds_box_common(part, ds_bitmap_box(source));
    part = ds_box_common(part, ds_box_moved(ds_bitmap_box(bitmap), -dx, -dy));
    for (int top = part.top; top < part.bottom; top += BAND_ROWS) {
        for (int column = part.left; column < part.right; column += SPAN) {
            const uint8_t *from = ds_bitmap_row(source, top) + (column >> 3);
            uint8_t *to = ds_bitmap_row(bitmap, top + dy) + ((column + dx) >> 3);
            uint64_t mask = first_bits(part.right - column) >> (column & 7);
            /* The dots under the mask never wrap, so one rotation moves them either way. */
            unsigned shift = (unsigned)(((column + dx) & 7) - (column & 7)) & 63;

            for (int rows = ds_min(BAND_ROWS, part.bottom - top); rows > 0; rows--) {
                uint64_t dots = ds_word_load(from) & mask;

                if (dots) {
                    dots = unordered(dots >> shift | dots << (-shift & 63)) |
                           ds_word_load_unordered(to);
                    memcpy(to, &dots, sizeof dots);
                }
                from += from_stride;
                to += to_stride;
            }
        }
    }
}

void ds_bitmap_stamp(ds_bitmap *bitmap, int x, int y, const ds_bitmap *source)
{
    ds_bitmap_stamp_part(bitmap, x, y, source, ds_bitmap_box(source));
}

static bool copy_whole(ds_bitmap *copy, const ds_bitmap *source, ds_error *err)
{
    size_t size = source->stride * (size_t)source->height;
    uint8_t *bits = malloc(size + source->stride);

    *copy = (ds_bitmap){0};
    if (!bits)
        return ds_fail_memory(err);
    memcpy(bits, source->bits, size);
    memset(bits + size, 0, source->stride);
    *copy = (ds_bitmap){source->width, source->height, source->stride, bits};
    return true;
}

bool ds_bitmap_crop(ds_bitmap *copy, const ds_bitmap *source, ds_box part, ds_error *err)
{
    if (memcmp(&part, &(ds_box){0, 0, source->width, source->height}, sizeof part) == 0 &&
        source->bits)
        return copy_whole(copy, source, err);
    if (!ds_bitmap_create(copy, ds_box_width(part), ds_box_height(part), err))
        return false;
    ds_bitmap_stamp_part(copy, 0, 0, source, part);
    return true;
}

/* One step of transposing 64 x 64 dots: swaps squares of this side across the diagonal. */
static inline void swap_squares(uint64_t rows[64], int side, uint64_t right_halves)
{
    for (uint64_t *upper = rows; upper < rows + 64; upper += 2 * side) {
        for (int i = 0; i < side; i++) {
            uint64_t swap = (upper[i] ^ upper[i + side] >> side) & right_halves;

            upper[i] ^= swap;
            upper[i + side] ^= swap << side;
        }
    }
}

static void transpose_block(const ds_bitmap *from, int x, int y, const ds_bitmap *to)
{
    const uint8_t *source = ds_bitmap_row(from, y) + x / 8;
    uint8_t *target = ds_bitmap_row(to, x) + y / 8;
    size_t rows_in = (size_t)ds_min(64, from->height - y);
    size_t rows_out = (size_t)ds_min(64, from->width - x);
    size_t target_stride = to->stride;
    uint64_t rows[64] = {0};
    uint64_t any = 0;

    for (size_t i = 0; i < rows_in; i++)
        any |= rows[i] = ds_word_load(source + i * from->stride);
    if (!any)
        return;
    swap_squares(rows, 32, UINT64_C(0x00000000FFFFFFFF));
    swap_squares(rows, 16, UINT64_C(0x0000FFFF0000FFFF));
    swap_squares(rows, 8, UINT64_C(0x00FF00FF00FF00FF));
    swap_squares(rows, 4, UINT64_C(0x0F0F0F0F0F0F0F0F));
    swap_squares(rows, 2, UINT64_C(0x3333333333333333));
    swap_squares(rows, 1, UINT64_C(0x5555555555555555));
    for (size_t i = 0; i < rows_out; i++)
        ds_word_store(target + i * target_stride, rows[i]);
}

bool ds_bitmap_transpose(ds_bitmap *bitmap, ds_error *err)
{
    ds_bitmap result;

    if (!ds_bitmap_create(&result, bitmap->height, bitmap->width, err))
        return false;
    for (int y = 0; y < bitmap->height; y += 64)
        for (int x = 0; x < bitmap->width; x += 64)
            transpose_block(bitmap, x, y, &result);

    uint8_t *old = bitmap->bits;
    bitmap->bits = result.bits;
    bitmap->width = result.width;
    bitmap->height = result.height;
    bitmap->stride = result.stride;
    free(old);
    return true;
}

static void flip_rows(ds_bitmap *bitmap)
{
    for (int y = 0; y < bitmap->height / 2; y++) {
        uint8_t *upper = ds_bitmap_row(bitmap, y);
        uint8_t *lower = ds_bitmap_row(bitmap, bitmap->height - 1 - y);

        for (size_t i = 0; i < bitmap->stride; i += 8) {
            uint64_t word = ds_word_load(upper + i);
            ds_word_store(upper + i, ds_word_load(lower + i));
            ds_word_store(lower + i, word);
        }
    }
}

bool ds_bitmap_turn(ds_bitmap *bitmap, int turns, ds_error *err)
{
    if ((turns & 3) == 3) {
        if (!ds_bitmap_transpose(bitmap, err))
            return false;
        flip_rows(bitmap);
        return true;
    }
    for (int i = 0; i < (turns & 3); i++) {
        flip_rows(bitmap);
        if (!ds_bitmap_transpose(bitmap, err))
            return false;
    }
    return true;
}

/* Most boxes that are counted are a module or two wide, and many rows of one fit a word. */
static int count_narrow(const ds_bitmap *bitmap, ds_box box)
{
    const uint8_t *at = ds_bitmap_row(bitmap, box.top) + (box.left >> 3);
    int width = ds_box_width(box);
    uint64_t dots = 0;
    int count = 0;

    for (int y = box.top, used = 0; y < box.bottom; y++, used += width, at += bitmap->stride) {
        if (used + width > 64) {
            count += ds_word_count(dots);
            dots = 0;
            used = 0;
        }
        dots = dots << width | ds_word_load(at) << (box.left & 7) >> (64 - width);
    }
    return count + ds_word_count(dots);
}

int ds_bitmap_count(const ds_bitmap *bitmap, ds_box box)
{
    int count = 0;

    box = ds_box_common(box, ds_bitmap_box(bitmap));
    if (ds_box_empty(box))
        return 0;
    if (ds_box_width(box) <= SPAN)
        return count_narrow(bitmap, box);
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x += SPAN) {
            uint64_t dots = load_span(ds_bitmap_row(bitmap, y), x, box.right);

            count += dots ? ds_word_count(dots) : 0;
        }
    }
    return count;
}

int ds_row_edges(const uint8_t *row, int x, int end, int *edges)
{
    uint64_t before = 0; /* the dot before the word, in the highest bit */
    int count = 0;

    for (int at = x & ~63; at < end; at += 64) {
        uint64_t dots = ds_word_load(row + (at >> 3));

        if (at < x)
            dots &= UINT64_MAX >> (x - at);
        if (end - at < 64)
            dots &= ~(UINT64_MAX >> (end - at));
        for (uint64_t changes = dots ^ (dots >> 1 | before); changes;) {
            int place = __builtin_clzll(changes);

            edges[count++] = at + place;
            changes ^= UINT64_C(1) << (63 - place);
        }
        before = dots << 63;
    }
    if (count % 2)
        edges[count++] = end;
    return count;
}

static bool has_ink(const ds_bitmap *bitmap, int y, ds_box within)
{
    return ds_row_find(ds_bitmap_row(bitmap, y), within.left, within.right, true) < within.right;
}

/* The black dots, in any row of the box, of up to SPAN columns from x on. */
static uint64_t column_of(const ds_bitmap *bitmap, ds_box box, int x)
{
    const uint8_t *at = ds_bitmap_row(bitmap, box.top) + (x >> 3);
    uint64_t any = 0;
    uint8_t bytes[sizeof any];

    for (int y = box.top; y < box.bottom; y++, at += bitmap->stride)
        any |= ds_word_load_unordered(at);
    memcpy(bytes, &any, sizeof any);
    return ds_word_load(bytes) << (x & 7) & first_bits(box.right - x);
}

ds_box ds_bitmap_ink(const ds_bitmap *bitmap, ds_box within)
{
    within = ds_box_common(within, ds_bitmap_box(bitmap));
    while (within.top < within.bottom && !has_ink(bitmap, within.top, within))
        within.top++;
    if (ds_box_empty(within))
        return (ds_box){0};
    while (!has_ink(bitmap, within.bottom - 1, within))
        within.bottom--;

    /* Each column of words is looked at from the outside in, up to the first with ink. */
    ds_box ink = within;
    while (!column_of(bitmap, within, ink.left))
        ink.left += SPAN;
    ink.left += __builtin_clzll(column_of(bitmap, within, ink.left));

    int x = ink.left + (within.right - 1 - ink.left) / SPAN * SPAN;
    while (!column_of(bitmap, within, x))
        x -= SPAN;
    ink.right = x + 64 - __builtin_ctzll(column_of(bitmap, within, x));
    return ink;
}
