#include "scan/line.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* White on both sides of the profile, so that ink at its very end still has an edge. */
    MARGIN = 16,
    /* Of 255: smaller swings are noise, or the steps of the screen. */
    LEAST_SWING = 40,
    /* How many peaks on each side say what black and white are here. */
    NEIGHBOURS = 5,
    BLOCK = 16,
};

#define OPEN_END 1e9

bool ds_line_create(ds_line *line, const ds_view *view, ds_error *err)
{
    int longest = ds_max(view->ink->width, view->ink->height);
    size_t size = (size_t)longest + 4 * MARGIN + 64;

    *line = (ds_line){.longest = longest,
                      .sums = calloc(size, 1),
                      .profile = calloc(size, 1),
                      .peaks = malloc(size * sizeof(int)),
                      .memory = malloc(2 * size * sizeof(double))};
    if (!line->sums || !line->profile || !line->peaks || !line->memory) {
        ds_line_free(line);
        return ds_fail_memory(err);
    }
    line->edges = line->memory;
    line->widths = line->memory + size;
    return true;
}

void ds_line_free(ds_line *line)
{
    free(line->sums);
    free(line->profile);
    free(line->peaks);
    free(line->memory);
    *line = (ds_line){0};
}

/* Each bit of a byte in a byte of its own, in the same order. */
#define SPREAD(n)                                                                                  \
    {                                                                                              \
        (n) >> 7 & 1, (n) >> 6 & 1, (n) >> 5 & 1, (n) >> 4 & 1, (n) >> 3 & 1, (n) >> 2 & 1,        \
            (n) >> 1 & 1, (n)&1                                                                    \
    }
#define SPREAD_4(n) SPREAD(n), SPREAD((n) + 1), SPREAD((n) + 2), SPREAD((n) + 3)
#define SPREAD_16(n) SPREAD_4(n), SPREAD_4((n) + 4), SPREAD_4((n) + 8), SPREAD_4((n) + 12)
#define SPREAD_64(n) SPREAD_16(n), SPREAD_16((n) + 16), SPREAD_16((n) + 32), SPREAD_16((n) + 48)
static const uint8_t spread[256][8] = {SPREAD_64(0), SPREAD_64(64), SPREAD_64(128), SPREAD_64(192)};

/* Spoils a few sums on either side. */
static void sum_rows(uint8_t *sums, const ds_bitmap *ink, ds_box band)
{
    size_t size = (size_t)((band.right + 7) / 8 - band.left / 8);

    sums -= band.left % 8;
    for (int y = band.top, end = 0; y < band.bottom; y = end) {
        const uint8_t *row = ds_bitmap_row(ink, y) + band.left / 8;

        end = ds_min(ds_bitmap_next_row(ink, y), band.bottom);
        for (size_t at = 0; at < size; at++) {
            uint64_t sum = ds_word_load_unordered(sums + 8 * at) +
                           ds_word_load_unordered(spread[row[at]]) * (uint64_t)(end - y);

            memcpy(sums + 8 * at, &sum, sizeof sum);
        }
    }
}

static void sum_columns(uint8_t *sums, const ds_bitmap *ink, ds_box band)
{
    static const uint8_t ones[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    const ds_bitmap page = *ink; /* which the compiler then knows that the sums leave alone */

    for (int x = band.top; x < band.bottom; x += 4) {
        int shift = 60 - (x & 7);
        unsigned mask = 0xF0U >> ds_min(4, band.bottom - x) & 0xF;

        for (int y = band.left, end = 0; y < band.right; y = end) {
            uint8_t black = ones[ds_word_load(ds_bitmap_row(&page, y) + x / 8) >> shift & mask];

            end = ds_min(ds_bitmap_next_row(&page, y), band.right);
            for (; black && y < end; y++)
                sums[y - band.left] += black;
        }
    }
}

/* A block of sums, and those just before it. */
static bool is_white(const uint8_t *sums)
{
    return !(ds_word_load_unordered(sums - 8) | ds_word_load_unordered(sums) |
             ds_word_load_unordered(sums + 8));
}

/* Loops of a fixed length, which compilers do in one step. */
static void shade_block(uint8_t *restrict profile, const uint8_t *restrict sums, int grain,
                        int scale)
{
    uint16_t whole = (uint16_t)(scale >> 16);
    uint16_t fraction = (uint16_t)scale;
    uint16_t windows[BLOCK] = {0};

    for (int back = 0; back < grain; back++)
        for (int i = 0; i < BLOCK; i++)
            windows[i] += sums[i - back];
    for (int i = 0; i < BLOCK; i++)
        profile[i] = (uint8_t)(windows[i] * whole + ((uint32_t)windows[i] * fraction >> 16));
}

/* Shades from 0 to 255. Place i is the mean of the `grain` pixels that end there. */
static int take_profile(ds_line *line, const ds_view *view, ds_box band)
{
    int length = ds_box_width(band) + 2 * MARGIN;
    int scale = (255 << 16) / (view->grain * ds_box_height(band)) + 1;

    memset(line->sums, 0, (size_t)length + 64);
    if (view->vertical)
        sum_columns(line->sums + MARGIN, view->ink, band);
    else
        sum_rows(line->sums + MARGIN, view->ink, band);
    memset(line->sums, 0, MARGIN);
    memset(line->sums + length - MARGIN, 0, 64);
    for (int i = MARGIN; i < length; i += BLOCK)
        if (is_white(line->sums + i))
            memset(line->profile + i, 0, BLOCK);
        else
            shade_block(line->profile + i, line->sums + i, view->grain, scale);
    return length;
}

/* The first place from `at` on that differs from the one before, or `length`. */
static int next_change(const uint8_t *profile, int at, int length)
{
    for (; at < length; at += 8) {
        uint64_t changes = ds_word_load(profile + at) ^ ds_word_load(profile + at - 1);

        if (changes)
            return at + __builtin_clzll(changes) / 8;
    }
    return length;
}

/* The places of the lightest and darkest shades in turn; the first and last are light. */
static int find_peaks(const uint8_t *profile, int length, int *peaks)
{
    int count = 0;
    int best = 0;
    int shade = 0;
    int sign = -1;

    for (int i = 1; i < length; i++) {
        if (profile[i] == profile[i - 1] && (i = next_change(profile, i, length)) >= length)
            break;

        int change = sign * (profile[i] - shade);
        if (change <= -LEAST_SWING) {
            peaks[count++] = best;
            sign = -sign;
        } else if (change <= 0) {
            continue;
        }
        best = i;
        shade = profile[i];
    }
    peaks[count++] = best;
    return count;
}

/* Half way between the black and white nearby. Blurred narrow elements reach neither, so the
 * level is kept inside their own swing. */
static double edge_level(const uint8_t *profile, const int *peaks, int count, int first)
{
    int light = ds_min(profile[peaks[first]], profile[peaks[first + 1]]);
    int dark = ds_max(profile[peaks[first]], profile[peaks[first + 1]]);
    int white = light;
    int black = dark;

    if (dark - light == 255)
        return 255 / 2.0;
    for (int i = ds_max(0, first - NEIGHBOURS); i < count && i <= first + NEIGHBOURS + 1; i++) {
        white = ds_min(white, profile[peaks[i]]);
        black = ds_max(black, profile[peaks[i]]);
    }
    int twice = ds_clamp(white + black, 2 * light + (dark - light) * 2 / 3,
                         2 * dark - (dark - light) * 2 / 3);
    return twice / 2.0;
}

static double find_crossing(const uint8_t *profile, int from, int to, double level)
{
    /* A peak is the start of its plateau, so the edge is nearer to the later one. */
    int at = to;

    if (profile[to] > level)
        while (at > from + 1 && profile[at - 1] > level)
            at--;
    else
        while (at > from + 1 && profile[at - 1] < level)
            at--;
    return at - (profile[at] - level) / (profile[at] - profile[at - 1]);
}

static void measure_widths(ds_line *line)
{
    line->widths[-1] = OPEN_END;
    for (int i = 0; i < line->count; i++)
        line->widths[i] =
            i + 1 < line->count ? fabs(line->edges[i + 1] - line->edges[i]) : OPEN_END;
}

void ds_line_scan(ds_line *line, const ds_view *view, ds_box band)
{
    band = ds_box_common(band, ds_view_bounds(view));
    line->count = 0;
    if (ds_box_empty(band))
        return;

    int length = take_profile(line, view, band);
    int peaks = find_peaks(line->profile, length, line->peaks);
    double origin = band.left - MARGIN + 1 - view->grain / 2.0;

    line->count = (peaks - 1) & ~1;
    for (int i = 0; i < line->count; i++)
        line->edges[i] = origin + find_crossing(line->profile, line->peaks[i], line->peaks[i + 1],
                                                edge_level(line->profile, line->peaks, peaks, i));
    measure_widths(line);
}

void ds_line_scan_row(ds_line *line, const ds_bitmap *ink, int y)
{
    line->count = ds_row_edges(ds_bitmap_row(ink, y), 0, ink->width, line->peaks);
    for (int i = 0; i < line->count; i++)
        line->edges[i] = line->peaks[i];
    measure_widths(line);
}

void ds_line_reverse(ds_line *line)
{
    for (int i = 0; i < line->count / 2; i++) {
        double edge = line->edges[i];
        line->edges[i] = line->edges[line->count - 1 - i];
        line->edges[line->count - 1 - i] = edge;
    }
    measure_widths(line);
}
