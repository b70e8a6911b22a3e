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

/* Grey has lone pixels all over, so a sample of the rows finds it. */
static bool has_grey(const ds_bitmap *screened)
{
    enum { ROW_STEP = 7, STRAY_PIXELS = 16 };
    int lone = 0;

    for (int y = 1; y + 1 < screened->height && lone <= STRAY_PIXELS; y += ROW_STEP) {
        if (!ds_bitmap_may_have_lone_dots(screened, y))
            continue;
        for (size_t at = 0; at + 8 < screened->stride; at += 8)
            lone += ds_bitmap_lone_dots(screened, ds_bitmap_row(screened, y) + at) != 0;
    }
    return lone > STRAY_PIXELS;
}

/* The second pixel of each pair. */
static void halve_row(const uint8_t *restrict row, size_t size, uint8_t *restrict half)
{
    typedef uint16_t lanes __attribute__((vector_size(16)));
    typedef uint8_t packed __attribute__((vector_size(8)));

    for (size_t at = 0; at < size; at += sizeof(lanes)) {
        ds_word_pair dots = ds_word_pair_load(row + at) & PAIRS;

        dots = (dots | dots >> 1) & NIBBLES;
        dots = (dots | dots >> 2) & UINT64_C(0x0F0F0F0F0F0F0F0F);

        lanes nibbles = (lanes)dots;
        nibbles = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? nibbles << 4 | nibbles >> 8
                                                            : nibbles >> 4 | nibbles;

        packed bytes = __builtin_convertvector(nibbles, packed);
        memcpy(half + at / 2, &bytes, sizeof bytes);
    }
}

static void halve_picture(const ds_bitmap *screened, ds_bitmap *half)
{
    size_t size = ds_bitmap_row_bytes(screened);
    bool grey = has_grey(screened);

    for (int y = 0; y < half->height; y++) {
        uint8_t *to = ds_bitmap_row(half, y);
        int top = 2 * y + !grey;
        int bottom = grey ? ds_min(top + 4, screened->height) : top + 1;
        const uint8_t *rows[4];

        if (y > 0 && ds_bitmap_rows_alike(screened, top - 2, bottom)) {
            memcpy(to, to - half->stride, half->stride);
        } else if (!grey) {
            halve_row(ds_bitmap_row(screened, top), size, to);
        } else {
            for (int i = 0; i < 4; i++)
                rows[i] = ds_bitmap_row(screened, ds_min(top + i, bottom - 1));
            for (size_t at = 0; at < size; at += 8)
                ds_word_store(to + at / 2, halve(rows, at) << 32);
        }
    }
    ds_bitmap_find_repeats(half, 0, half->height);
}

bool ds_outline_make(const ds_bitmap *picture, int grain, ds_outline *outline, ds_error *err)
{
    outline->scale = grain > 1 ? 2 : 1;
    if (grain == 1)
        return ds_bitmap_crop(&outline->ink, picture, ds_bitmap_box(picture), err);
    if (!ds_bitmap_create(&outline->ink, (picture->width + 1) / 2, picture->height / 2, err))
        return false;
    halve_picture(picture, &outline->ink);
    return true;
}
