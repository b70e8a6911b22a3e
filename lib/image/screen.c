#include "image/screen.h"

#include <stdlib.h>

#include "image/resample.h"

/* Like Bayer's matrix, it fills one colour of a chessboard first, so every shade has pixels that
 * differ from all four neighbours. Unlike it, each row and column has a threshold from each
 * quarter of the range, so a grey line one pixel thick leaves a trace wherever it lies. */
const uint8_t ds_screen_thresholds[DS_GRAIN][DS_GRAIN] = {
    {8, 136, 72, 200},
    {168, 104, 232, 40},
    {88, 216, 24, 152},
    {248, 56, 184, 120},
};

static void screen_row(const uint8_t *ink, int width, const uint8_t *thresholds, uint8_t *row)
{
    for (int x = 0; x < width; x += 8) {
        unsigned byte = 0;

        if (ds_word_load(ink + x) == 0)
            continue;
        for (int i = 0; i < 8; i++)
            byte = byte << 1 | (ink[x + i] > thresholds[i % DS_GRAIN]);
        row[x / 8] = (uint8_t)byte;
    }
}

bool ds_screen(const ds_grey *grey, int width, int height, bool smooth, ds_bitmap *screened,
               ds_error *err)
{
    ds_resampler *resampler = NULL;

    if (!ds_bitmap_create(screened, width, height, err))
        return false;
    if (!ds_resampler_open(&resampler, grey, width, height, smooth, err)) {
        ds_bitmap_free(screened);
        return false;
    }
    for (int y = 0; y < height; y++)
        screen_row(ds_resampler_row(resampler, y), width, ds_screen_thresholds[y % DS_GRAIN],
                   ds_bitmap_row(screened, y));
    ds_resampler_close(resampler);
    return true;
}
