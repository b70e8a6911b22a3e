#include "image/resample.h"

#include <math.h>
#include <stdlib.h>

/* The source pixels behind one new pixel: the mean of `count` from `first`, or else `first`
 * blended with weight/256 of the next. */
typedef struct {
    int first;
    int count;
    int weight;
} source;

struct ds_resampler {
    const ds_grey *grey;
    int width, height;
    bool smooth;
    source *columns;
    uint8_t *stretched[2]; /* source rows at the new width, by the parity of their number */
    int stretched_row[2];
    uint32_t *sums;
    uint8_t *result;
};

static source find_source(int at, int from, int to, bool smooth)
{
    double step = (double)from / to;

    if (step > 1.5) {
        int first = ds_round(at * step);
        return (source){first, ds_min(from, ds_round((at + 1) * step)) - first, 0};
    }
    if (!smooth)
        return (source){ds_min((int)((at + 0.5) * step), from - 1), 1, 0};

    double centre = fmin(fmax((at + 0.5) * step - 0.5, 0), from - 1);
    return (source){(int)centre, 1, (int)((centre - floor(centre)) * 256)};
}

bool ds_resampler_open(ds_resampler **resampler, const ds_grey *grey, int width, int height,
                       bool smooth, ds_error *err)
{
    size_t size = (size_t)width + 8;
    ds_resampler *r = malloc(sizeof *r);

    if (!r)
        return ds_fail_memory(err);
    *r = (ds_resampler){.grey = grey,
                        .width = width,
                        .height = height,
                        .smooth = smooth,
                        .columns = calloc(size, sizeof(source)),
                        .stretched = {calloc(size, 1), calloc(size, 1)},
                        .stretched_row = {-1, -1},
                        .sums = calloc(size, sizeof(uint32_t)),
                        .result = calloc(size, 1)};
    if (!r->columns || !r->stretched[0] || !r->stretched[1] || !r->sums || !r->result) {
        ds_resampler_close(r);
        return ds_fail_memory(err);
    }
    for (int x = 0; x < width; x++)
        r->columns[x] = find_source(x, grey->width, width, smooth);
    *resampler = r;
    return true;
}

void ds_resampler_close(ds_resampler *resampler)
{
    if (!resampler)
        return;
    free(resampler->columns);
    free(resampler->stretched[0]);
    free(resampler->stretched[1]);
    free(resampler->sums);
    free(resampler->result);
    free(resampler);
}

static uint8_t blend(int a, int b, int weight)
{
    return (uint8_t)((a * (256 - weight) + b * weight + 128) >> 8);
}

static const uint8_t *stretch_row(ds_resampler *r, int y)
{
    const uint8_t *from = ds_grey_row(r->grey, y);
    uint8_t *to = r->stretched[y % 2];

    if (r->stretched_row[y % 2] == y)
        return to;
    r->stretched_row[y % 2] = y;
    for (int x = 0; x < r->width; x++) {
        source s = r->columns[x];
        int sum = from[s.first];

        for (int i = 1; i < s.count; i++)
            sum += from[s.first + i];
        if (s.count > 1)
            to[x] = (uint8_t)((sum + s.count / 2) / s.count);
        else
            to[x] = s.weight ? blend(sum, from[s.first + 1], s.weight) : (uint8_t)sum;
    }
    return to;
}

static const uint8_t *average_rows(ds_resampler *r, source s)
{
    memset(r->sums, 0, (size_t)r->width * sizeof *r->sums);
    for (int i = 0; i < s.count; i++) {
        const uint8_t *row = stretch_row(r, s.first + i);

        for (int x = 0; x < r->width; x++)
            r->sums[x] += row[x];
    }
    for (int x = 0; x < r->width; x++)
        r->result[x] = (uint8_t)((r->sums[x] + (uint32_t)s.count / 2) / (uint32_t)s.count);
    return r->result;
}

const uint8_t *ds_resampler_row(ds_resampler *resampler, int y)
{
    source s = find_source(y, resampler->grey->height, resampler->height, resampler->smooth);

    if (s.count > 1)
        return average_rows(resampler, s);

    const uint8_t *upper = stretch_row(resampler, s.first);
    if (!s.weight)
        return upper;

    const uint8_t *lower = stretch_row(resampler, s.first + 1);
    if (memcmp(upper, lower, (size_t)resampler->width) == 0)
        return upper;
    for (int x = 0; x < resampler->width; x++)
        resampler->result[x] = blend(upper[x], lower[x], s.weight);
    return resampler->result;
}
