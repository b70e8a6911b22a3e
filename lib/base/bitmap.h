/* bitmap.h - one bit a dot. Whatever lies outside a bitmap reads as white and is not drawn. */
#ifndef DS_BASE_BITMAP_H
#define DS_BASE_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/box.h"
#include "base/error.h"

/* 1 is black, and the leftmost dot is a byte's highest bit. Each row is padded with zeros to
 * whole 64-bit words, and one word more, so that loops can work a word at a time. */
typedef struct {
    int width;
    int height;
    size_t stride;
    uint8_t *bits;

    /* Most rows of a page are the one above again, and are best not looked at. This is NULL, or
     * gives for each row the next that differs. The functions here that change dots drop it. */
    int *next_unlike;
} ds_bitmap;

enum { DS_BITMAP_MOST_BYTES = 128 << 20 };

/* A white bitmap. Refuses one of more than DS_BITMAP_MOST_BYTES. */
bool ds_bitmap_create(ds_bitmap *bitmap, int width, int height, ds_error *err);
void ds_bitmap_free(ds_bitmap *bitmap);

/* Fills in `next_unlike`, if there is memory. The rows may be given in bands from the top down,
 * each as soon as it is written; nothing else may read the bitmap until the last. */
void ds_bitmap_find_repeats(ds_bitmap *bitmap, int top, int bottom);

static inline ds_box ds_bitmap_box(const ds_bitmap *bitmap)
{
    return (ds_box){0, 0, bitmap->width, bitmap->height};
}

static inline uint8_t *ds_bitmap_row(const ds_bitmap *bitmap, int y)
{
    return bitmap->bits + (size_t)y * bitmap->stride;
}

/* The bytes of a row that hold dots. */
static inline size_t ds_bitmap_row_bytes(const ds_bitmap *bitmap)
{
    return ((size_t)bitmap->width + 7) / 8;
}

static inline bool ds_row_get(const uint8_t *row, int x)
{
    return row[x >> 3] >> (7 - (x & 7)) & 1;
}

static inline void ds_row_set(uint8_t *row, int x)
{
    row[x >> 3] |= (uint8_t)(0x80 >> (x & 7));
}

/* The 64 dots that start at a byte, in whichever order is quickest to load. */
static inline uint64_t ds_word_load_unordered(const uint8_t *bytes)
{
    uint64_t word = 0;

    memcpy(&word, bytes, sizeof word);
    return word;
}

/* Two words side by side, on which most processors work at once. */
typedef uint64_t ds_word_pair __attribute__((vector_size(16)));

static inline ds_word_pair ds_word_pair_load(const void *bytes)
{
    ds_word_pair pair;

    memcpy(&pair, bytes, sizeof pair);
    return pair;
}

/* A word with the leftmost dot in the highest bit. */
static inline uint64_t ds_word_load(const uint8_t *bytes)
{
    uint64_t word = ds_word_load_unordered(bytes);

    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_bswap64(word) : word;
}

static inline void ds_word_store(uint8_t *bytes, uint64_t word)
{
    word = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_bswap64(word) : word;
    memcpy(bytes, &word, sizeof word);
}

/* Compilers make this one instruction where there is one; their builtin is else a slow call. */
static inline int ds_word_count(uint64_t word)
{
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (int)(word * UINT64_C(0x0101010101010101) >> 56);
}

static inline bool ds_bitmap_same(const ds_bitmap *a, const ds_bitmap *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->bits, b->bits, a->stride * (size_t)a->height) == 0;
}

/* Whether a row, which is not the first, is the one above it again. Most rows of a label are. */
static inline bool ds_bitmap_row_repeats(const ds_bitmap *bitmap, int y)
{
    if (bitmap->next_unlike)
        return bitmap->next_unlike[y - 1] > y;
    return memcmp(ds_bitmap_row(bitmap, y), ds_bitmap_row(bitmap, y - 1), bitmap->stride) == 0;
}

/* The next row that is not known to be row y again. */
static inline int ds_bitmap_next_row(const ds_bitmap *bitmap, int y)
{
    return bitmap->next_unlike ? bitmap->next_unlike[y] : y + 1;
}

/* Whether the rows from `top` up to `bottom`, of which there are some, are all the same. */
static inline bool ds_bitmap_rows_alike(const ds_bitmap *bitmap, int top, int bottom)
{
    if (bitmap->next_unlike)
        return bitmap->next_unlike[top] >= bottom;
    return memcmp(ds_bitmap_row(bitmap, top), ds_bitmap_row(bitmap, top + 1),
                  (size_t)(bottom - top - 1) * bitmap->stride) == 0;
}

/* Of the 64 dots from a byte on, those unlike all four neighbours. Not for the first row. */
static inline uint64_t ds_bitmap_lone_dots(const ds_bitmap *bitmap, const uint8_t *at)
{
    uint64_t word = ds_word_load_unordered(at);

    if (!((word ^ ds_word_load_unordered(at - bitmap->stride)) &
          (word ^ ds_word_load_unordered(at + bitmap->stride))))
        return 0;
    word = ds_word_load(at);
    return (word ^ ds_word_load(at - bitmap->stride)) & (word ^ ds_word_load(at + bitmap->stride)) &
           (word ^ (word << 1 | (uint64_t)(at[8] >> 7))) &
           (word ^ (word >> 1 | (uint64_t)at[-1] << 63));
}

/* False if the row cannot have any of those, as is true of most rows of black and white. */
bool ds_bitmap_may_have_lone_dots(const ds_bitmap *bitmap, int y);

static inline bool ds_bitmap_get(const ds_bitmap *bitmap, int x, int y)
{
    return ds_box_holds(ds_bitmap_box(bitmap), x, y) && ds_row_get(ds_bitmap_row(bitmap, y), x);
}

void ds_bitmap_fill(ds_bitmap *bitmap, ds_box box, bool black);
void ds_bitmap_invert(ds_bitmap *bitmap, ds_box box);

/* Adds the black dots of the `part` of `source`, with that part's corner at (x, y). */
void ds_bitmap_stamp_part(ds_bitmap *bitmap, int x, int y, const ds_bitmap *source, ds_box part);
void ds_bitmap_stamp(ds_bitmap *bitmap, int x, int y, const ds_bitmap *source);

/* Creates *copy from a part of `source`. */
bool ds_bitmap_crop(ds_bitmap *copy, const ds_bitmap *source, ds_box part, ds_error *err);

/* Swaps rows and columns. */
bool ds_bitmap_transpose(ds_bitmap *bitmap, ds_error *err);
/* Makes quarter turns clockwise. */
bool ds_bitmap_turn(ds_bitmap *bitmap, int turns, ds_error *err);

/* The number of black dots in a box. */
int ds_bitmap_count(const ds_bitmap *bitmap, ds_box box);
/* The box around the black dots inside `within`; empty if there are none. */
ds_box ds_bitmap_ink(const ds_bitmap *bitmap, ds_box within);
/* The first dot of that colour from x on in a row, or `end`. */
static inline int ds_row_find(const uint8_t *row, int x, int end, bool black)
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

/* Stores where each black run of a row between x and `end` starts and ends, and gives the number
 * of those edges: an even one, and at most end - x + 1. */
int ds_row_edges(const uint8_t *row, int x, int end, int *edges);

#endif
