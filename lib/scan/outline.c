#include "scan/outline.h"

#define PAIRS UINT64_C(0x5555555555555555)
#define NIBBLES UINT64_C(0x3333333333333333)
#define NIBBLE_TOPS UINT64_C(0x8888888888888888)

/* The number of ones in each nibble. */
static uint64_t count_nibbles(uint64_t word)
{
    word -= word >> 1 & PAIRS;
    return (word & NIBBLES) + (word >> 2 & NIBBLES);
}

/* Sixteen windows at once. With one pixel left out a count fits its nibble, whose top bit then
 * says whether it is 8 or more. */
static uint64_t dark_windows(const uint64_t rows[4])
{
    return (count_nibbles(rows[0] & ~NIBBLE_TOPS) + count_nibbles(rows[1]) +
            count_nibbles(rows[2]) + count_nibbles(rows[3])) &
           NIBBLE_TOPS;
}

/* Packs the upper bit of each pair into the low half of the word. */
static uint64_t pack_pairs(uint64_t word)
{
    word = word >> 1 & PAIRS;
    word = (word | word >> 1) & NIBBLES;
    word = (word | word >> 2) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    word = (word | word >> 4) & UINT64_C(0x00FF00FF00FF00FF);
    word = (word | word >> 8) & UINT64_C(0x0000FFFF0000FFFF);
    return (word | word >> 16) & UINT32_MAX;
}

static uint64_t halve(const uint8_t *const rows[4], size_t at)
{
    uint64_t even[4];
    uint64_t odd[4];
    uint64_t any = 0;

    for (int i = 0; i < 4; i++) {
        even[i] = ds_word_load(rows[i] + at);
        any |= even[i];
    }
    if (!any)
        return 0;
    for (int i = 0; i < 4; i++)
        odd[i] = even[i] << 2 | (uint64_t)(rows[i][at + 8] >> 6);
    return pack_pairs(dark_windows(even) | dark_windows(odd) >> 2);
}

bool ds_outline(const ds_bitmap *screened, ds_bitmap *outline, ds_error *err)
{
    size_t size = ds_bitmap_row_bytes(screened);

    if (!ds_bitmap_create(outline, (screened->width + 1) / 2, screened->height / 2, err))
        return false;
    for (int y = 0; y < outline->height; y++) {
        const uint8_t *rows[4];
        uint8_t *to = ds_bitmap_row(outline, y);

        for (int i = 0; i < 4; i++)
            rows[i] = ds_bitmap_row(screened, ds_min(2 * y + i, screened->height - 1));
        for (size_t at = 0; at < size; at += 8)
            ds_word_store(to + at / 2, halve(rows, at) << 32);
    }
    return true;
}
