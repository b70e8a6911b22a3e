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
static uint64_t spread(uint8_t byte)
{
    uint64_t picked = byte * UINT64_C(0x0101010101010101) & UINT64_C(0x8040201008040201);

    return (picked + UINT64_C(0x7F7F7F7F7F7F7F7F)) >> 7 & UINT64_C(0x0101010101010101);
}

static void sum_rows(uint8_t *sums, const ds_bitmap *ink, ds_box band)
{
    for (int y = band.top; y < band.bottom; y++) {
        const uint8_t *row = ds_bitmap_row(ink, y);

        for (int x = band.left; x < band.right; x += 56) {
            uint64_t dots = ds_word_load(row + x / 8) << (x & 7) & ~UINT64_C(0xFF);

            for (uint8_t *at = sums + (x - band.left); dots; dots <<= 8, at += 8)
                ds_word_store(at, ds_word_load(at) + spread((uint8_t)(dots >> 56)));
        }
    }
}

static void sum_columns(uint8_t *sums, const ds_bitmap *ink, ds_box band)
{
    for (int x = band.top; x < band.bottom; x += 56) {
        uint64_t mask = ~(UINT64_MAX >> ds_min(56, band.bottom - x)) >> (x & 7);

        for (int y = band.left; y < band.right; y++) {
            uint64_t dots = ds_word_load(ds_bitmap_row(ink, y) + x / 8) & mask;

            if (dots)
                sums[y - band.left] += (uint8_t)ds_word_count(dots);
        }
    }
}

/* Shades from 0 to 255. Place i is the mean of the `grain` pixels that end there. */
static int take_profile(ds_line *line, const ds_view *view, ds_box band)
{
    int length = ds_box_width(band) + 2 * MARGIN;
    int scale = (255 << 16) / (view->grain * ds_box_height(band)) + 1;
    const uint8_t *sums = line->sums;
    int window = 0;

    memset(line->sums, 0, (size_t)length + 64);
    memset(line->profile, 0, (size_t)length + 8);
    if (view->vertical)
        sum_columns(line->sums + MARGIN, view->ink, band);
    else
        sum_rows(line->sums + MARGIN, view->ink, band);
    memset(line->sums + length - MARGIN, 0, 64);

    for (int i = MARGIN; i < length; i++) {
        while (window == 0 && i + 8 < length && ds_word_load(sums + i) == 0)
            i += 8;
        window += sums[i] - sums[i - view->grain];
        line->profile[i] = (uint8_t)(window * scale >> 16);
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
        while (i + 8 < length && memcmp(profile + i, profile + i - 1, 8) == 0)
            i += 8;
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
