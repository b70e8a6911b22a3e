#include "base/bitmap.h"

#include <stdlib.h>

/* A word loaded at any bit of a byte still holds this many dots. */
enum { SPAN = 56 };

/* So many rows stay in the processor's cache while their columns are gone through. */
enum { BAND_ROWS = 64 };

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
    free(bitmap->next_unlike);
    *bitmap = (ds_bitmap){0};
}

static void forget_repeats(ds_bitmap *bitmap)
{
    free(bitmap->next_unlike);
    bitmap->next_unlike = NULL;
}

void ds_bitmap_find_repeats(ds_bitmap *bitmap, int top, int bottom)
{
    if (top == 0 && bottom > 0 && !bitmap->next_unlike)
        bitmap->next_unlike = calloc((size_t)bitmap->height, sizeof(int));

    int *next = bitmap->next_unlike;
    for (int y = ds_max(1, top); next && y < bottom; y++) {
        const uint8_t *row = ds_bitmap_row(bitmap, y);

        next[y - 1] = memcmp(row, row - bitmap->stride, bitmap->stride) == 0 ? 0 : y;
    }
    for (int y = bottom - 1, unlike = bottom; next && bottom == bitmap->height && y >= 0; y--)
        next[y] = unlike = next[y] ? next[y] : unlike;
}

bool ds_bitmap_may_have_lone_dots(const ds_bitmap *bitmap, int y)
{
    const uint8_t *row = ds_bitmap_row(bitmap, y);
    size_t stride = bitmap->stride;
    ds_word_pair any = {0};

    if (ds_bitmap_row_repeats(bitmap, y) || ds_bitmap_row_repeats(bitmap, y + 1))
        return false;
    for (const uint8_t *at = row; at + sizeof any <= row + stride; at += sizeof any)
        any |= (ds_word_pair_load(at) ^ ds_word_pair_load(at - stride)) &
               (ds_word_pair_load(at) ^ ds_word_pair_load(at + stride));
    return any[0] | any[1];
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

    forget_repeats(bitmap);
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
    size_t from_stride = source->stride;
    size_t to_stride = bitmap->stride;
    int dx = x - part.left;
    int dy = y - part.top;

    forget_repeats(bitmap);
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
static inline void swap_squares(ds_word_pair rows[32], int side, uint64_t right_halves)
{
    for (ds_word_pair *upper = rows; upper < rows + 32; upper += 2 * side) {
        for (int i = 0; i < side; i++) {
            ds_word_pair swap = (upper[i] ^ upper[i + side] >> side) & right_halves;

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
    uint64_t any = 0;
    uint64_t all = rows_in == 64 ? UINT64_MAX : 0;
    ds_word_pair rows[32]; /* each with the one 32 below it */

    for (int row = y; row < y + (int)rows_in && any == (any & all);
         row = ds_bitmap_next_row(from, row)) {
        any |= ds_word_load_unordered(ds_bitmap_row(from, row) + x / 8);
        all &= ds_word_load_unordered(ds_bitmap_row(from, row) + x / 8);
    }
    /* White, or bars that run through the block. */
    if (any == all) {
        for (any = ds_word_load(source); any; any <<= 1, target += target_stride)
            ds_word_store(target, -(any >> 63));
        return;
    }
    for (size_t i = 0; i < 32; i++) {
        uint64_t upper = i < rows_in ? ds_word_load(source + i * from->stride) : 0;
        uint64_t lower = i + 32 < rows_in ? ds_word_load(source + (i + 32) * from->stride) : 0;
        uint64_t swap = (upper ^ lower >> 32) & UINT32_MAX;

        rows[i] = (ds_word_pair){upper ^ swap, lower ^ swap << 32};
    }
    swap_squares(rows, 16, UINT64_C(0x0000FFFF0000FFFF));
    swap_squares(rows, 8, UINT64_C(0x00FF00FF00FF00FF));
    swap_squares(rows, 4, UINT64_C(0x0F0F0F0F0F0F0F0F));
    swap_squares(rows, 2, UINT64_C(0x3333333333333333));
    swap_squares(rows, 1, UINT64_C(0x5555555555555555));
    for (size_t i = 0; i < 32 && i < rows_out; i++, target += target_stride) {
        ds_word_store(target, rows[i][0]);
        if (i + 32 < rows_out)
            ds_word_store(target + 32 * target_stride, rows[i][1]);
    }
}

bool ds_bitmap_transpose(ds_bitmap *bitmap, ds_error *err)
{
    ds_bitmap result;

    if (!ds_bitmap_create(&result, bitmap->height, bitmap->width, err))
        return false;
    for (int y = 0; y < bitmap->height; y += 64)
        for (int x = 0; x < bitmap->width; x += 64)
            transpose_block(bitmap, x, y, &result);
    forget_repeats(bitmap);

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
    forget_repeats(bitmap);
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
    uint64_t mask = first_bits(width) >> (box.left & 7);
    uint64_t dots = 0;
    int count = 0;

    for (int rows = ds_box_height(box), room = 64; rows > 0; rows--, at += bitmap->stride) {
        if ((room -= width) < 0) {
            count += ds_word_count(dots);
            dots = 0;
            room = 64 - width;
        }
        dots = (dots << width | dots >> (64 - width)) | (ds_word_load(at) & mask);
    }
    return count + ds_word_count(dots);
}

static int count_wide(const ds_bitmap *bitmap, ds_box box)
{
    int count = 0;

    for (int y = box.top, end = 0; y < box.bottom; y = end) {
        end = ds_min(ds_bitmap_next_row(bitmap, y), box.bottom);
        for (int x = box.left; x < box.right; x += SPAN) {
            uint64_t dots = load_span(ds_bitmap_row(bitmap, y), x, box.right);

            count += dots ? ds_word_count(dots) * (end - y) : 0;
        }
    }
    return count;
}

int ds_bitmap_count(const ds_bitmap *bitmap, ds_box box)
{
    box = ds_box_common(box, ds_bitmap_box(bitmap));
    if (ds_box_empty(box))
        return 0;
    return ds_box_width(box) <= SPAN ? count_narrow(bitmap, box) : count_wide(bitmap, box);
}

static inline int *add_edges(int *edges, uint64_t changes, int x)
{
    while (changes) {
        int place = __builtin_clzll(changes);

        *edges++ = x + place;
        changes ^= UINT64_C(1) << (63 - place);
    }
    return edges;
}

int ds_row_edges(const uint8_t *row, int x, int end, int *edges)
{
    uint64_t mask = UINT64_MAX >> (x & 63);
    uint64_t before = 0; /* the dot before the word, in the highest bit */
    int *next = edges;

    for (x &= ~63; x + 64 <= end; x += 64, mask = UINT64_MAX) {
        uint64_t dots = ds_word_load(row + (x >> 3)) & mask;

        next = add_edges(next, dots ^ (dots >> 1 | before), x);
        before = dots << 63;
    }

    uint64_t dots = x < end ? ds_word_load(row + (x >> 3)) & mask & ~(UINT64_MAX >> (end - x)) : 0;
    return (int)(add_edges(next, dots ^ (dots >> 1 | before), x) - edges);
}

static bool has_ink(const ds_bitmap *bitmap, int y, ds_box within)
{
    const uint8_t *row = ds_bitmap_row(bitmap, y);
    const uint8_t *spare_row = ds_bitmap_row(bitmap, bitmap->height);

    return memcmp(row, spare_row, bitmap->stride) != 0 &&
           ds_row_find(row, within.left, within.right, true) < within.right;
}

/* The black dots, in any row of the box, of up to SPAN columns from x on. */
static uint64_t column_of(const ds_bitmap *bitmap, ds_box box, int x)
{
    uint64_t any = 0;
    uint8_t bytes[sizeof any];

    for (int y = box.top; y < box.bottom; y = ds_bitmap_next_row(bitmap, y))
        any |= ds_word_load_unordered(ds_bitmap_row(bitmap, y) + (x >> 3));
    memcpy(bytes, &any, sizeof any);
    return ds_word_load(bytes) << (x & 7) & first_bits(box.right - x);
}

ds_box ds_bitmap_ink(const ds_bitmap *bitmap, ds_box within)
{
    within = ds_box_common(within, ds_bitmap_box(bitmap));
    while (within.top < within.bottom && !has_ink(bitmap, within.top, within))
        within.top = ds_bitmap_next_row(bitmap, within.top);
    if (ds_box_empty(within))
        return (ds_box){0};
    while (!has_ink(bitmap, within.bottom - 1, within))
        within.bottom--;

    /* Each band is looked at from the outside in, as far as the ink that is known. */
    ds_box ink = {within.right, within.top, within.left, within.bottom};
    for (int top = within.top; top < within.bottom; top += BAND_ROWS) {
        ds_box band = {within.left, top, within.right, ds_min(top + BAND_ROWS, within.bottom)};

        for (int x = within.left; x < ink.left; x += SPAN) {
            uint64_t dots = column_of(bitmap, band, x);

            ink.left = dots ? ds_min(ink.left, x + __builtin_clzll(dots)) : ink.left;
        }
        for (int end = within.right; end > ink.right; end -= SPAN) {
            int x = ds_max(within.left, end - SPAN);
            uint64_t dots = column_of(bitmap, band, x);

            ink.right = dots ? ds_max(ink.right, x + 64 - __builtin_ctzll(dots)) : ink.right;
        }
    }
    return ink;
}
