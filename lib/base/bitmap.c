#include "base/bitmap.h"

#include <stdlib.h>

/* A word loaded at any bit of a byte still holds this many dots. */
enum { SPAN = 56 };

bool ds_bitmap_create(ds_bitmap *bitmap, int width, int height, ds_error *err)
{
    size_t stride = (((size_t)width + 63) / 64 + 1) * 8;

    *bitmap = (ds_bitmap){0};
    if (width < 0 || height < 0 || (uint64_t)stride * (uint64_t)height > DS_BITMAP_MOST_BYTES)
        return ds_fail(err, "a picture of %d x %d dots is too large; the limit is %d MB", width,
                       height, DS_BITMAP_MOST_BYTES >> 20);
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

/* Dots in the box become (dot & keep) ^ flip. */
static void change(ds_bitmap *bitmap, ds_box box, uint64_t keep, uint64_t flip)
{
    box = ds_box_common(box, ds_bitmap_box(bitmap));
    for (int x = box.left; x < box.right; x += SPAN) {
        uint64_t mask = first_bits(box.right - x) >> (x & 7);

        for (int y = box.top; y < box.bottom; y++) {
            uint8_t *at = ds_bitmap_row(bitmap, y) + (x >> 3);
            ds_word_store(at, (ds_word_load(at) & (keep | ~mask)) ^ (flip & mask));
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
    int dx = x - part.left;
    int dy = y - part.top;

    part = ds_box_common(part, ds_bitmap_box(source));
    part = ds_box_common(part, ds_box_moved(ds_bitmap_box(bitmap), -dx, -dy));
    for (int row = part.top; row < part.bottom; row++) {
        const uint8_t *from = ds_bitmap_row(source, row);
        uint8_t *to = ds_bitmap_row(bitmap, row + dy);

        for (int column = part.left; column < part.right; column += SPAN) {
            uint64_t dots = load_span(from, column, part.right);
            uint8_t *at = to + ((column + dx) >> 3);

            if (dots)
                ds_word_store(at, ds_word_load(at) | dots >> ((column + dx) & 7));
        }
    }
}

void ds_bitmap_stamp(ds_bitmap *bitmap, int x, int y, const ds_bitmap *source)
{
    ds_bitmap_stamp_part(bitmap, x, y, source, ds_bitmap_box(source));
}

bool ds_bitmap_crop(ds_bitmap *copy, const ds_bitmap *source, ds_box part, ds_error *err)
{
    if (!ds_bitmap_create(copy, ds_box_width(part), ds_box_height(part), err))
        return false;
    if (memcmp(&part, &(ds_box){0, 0, source->width, source->height}, sizeof part) == 0 &&
        source->bits)
        memcpy(copy->bits, source->bits, copy->stride * (size_t)copy->height);
    else
        ds_bitmap_stamp_part(copy, 0, 0, source, part);
    return true;
}

/* Transposes 8 x 8 dots by swapping 1 x 1, 2 x 2 and 4 x 4 blocks across the diagonal. */
static uint64_t transpose_block(uint64_t block)
{
    uint64_t swap = (block ^ block >> 7) & 0x00AA00AA00AA00AAU;

    block ^= swap ^ swap << 7;
    swap = (block ^ block >> 14) & 0x0000CCCC0000CCCCU;
    block ^= swap ^ swap << 14;
    swap = (block ^ block >> 28) & 0x00000000F0F0F0F0U;
    return block ^ swap ^ swap << 28;
}

/* Writes the block that is `shift` dots into eight rows' words down a column of bytes. */
static void put_block(const uint64_t words[8], int shift, uint8_t *to, size_t stride)
{
    uint64_t block = 0;

    for (int i = 0; i < 8; i++)
        block = block << 8 | words[i] << shift >> 56;
    for (block = transpose_block(block); block; block <<= 8, to += stride)
        *to = (uint8_t)(block >> 56);
}

bool ds_bitmap_transpose(ds_bitmap *bitmap, ds_error *err)
{
    ds_bitmap result;

    if (!ds_bitmap_create(&result, bitmap->height, bitmap->width, err))
        return false;
    for (int y = 0; y < bitmap->height; y += 8) {
        int rows = ds_min(8, bitmap->height - y);

        for (int x = 0; x < bitmap->width; x += 64) {
            uint64_t words[8] = {0};
            uint64_t any = 0;

            for (int i = 0; i < rows; i++)
                any |= words[i] = ds_word_load(ds_bitmap_row(bitmap, y + i) + x / 8);
            for (int shift = 0; any; shift += 8, any <<= 8)
                if (any >> 56)
                    put_block(words, shift, ds_bitmap_row(&result, x + shift) + y / 8,
                              result.stride);
        }
    }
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

int ds_bitmap_count(const ds_bitmap *bitmap, ds_box box)
{
    int count = 0;

    box = ds_box_common(box, ds_bitmap_box(bitmap));
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x += SPAN) {
            uint64_t dots = load_span(ds_bitmap_row(bitmap, y), x, box.right);
            count += dots ? ds_word_count(dots) : 0;
        }
    }
    return count;
}

int ds_row_find(const uint8_t *row, int x, int end, bool black)
{
    while (x < end) {
        uint64_t word = ds_word_load(row + (x >> 3));
        uint64_t hits = (black ? word : ~word) << (x & 7);

        if (hits)
            return ds_min(end, x + __builtin_clzll(hits));
        x += 64 - (x & 7);
    }
    return end;
}

ds_box ds_bitmap_ink(const ds_bitmap *bitmap, ds_box within)
{
    ds_box ink = {0};

    within = ds_box_common(within, ds_bitmap_box(bitmap));
    for (int y = within.top; y < within.bottom; y++) {
        if (y > within.top && ds_bitmap_row_repeats(bitmap, y)) {
            ink.bottom += ink.bottom == y;
            continue;
        }

        const uint8_t *row = ds_bitmap_row(bitmap, y);
        int first = ds_row_find(row, within.left, within.right, true);

        if (first >= within.right)
            continue;
        ink = ds_box_around(ink, ds_box_at(first, y, 1, 1));
        for (int x = ink.right; x < within.right; x += SPAN) {
            uint64_t dots = load_span(row, x, within.right);
            if (dots)
                ink.right = x + 64 - __builtin_ctzll(dots);
        }
    }
    return ink;
}
