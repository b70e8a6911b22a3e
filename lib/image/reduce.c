/* Black and white: a dot takes the pixel at its centre. A line so thin that it passes between two
 * centres would vanish, so it sets the nearer dot, as a font rasteriser's dropout control does. */
#include "image/reduce.h"

#include <math.h>
#include <stdlib.h>

#include "image/shades.h"

/* So many dots fit a word from any bit of a byte on. */
enum { RUN_PART = 56 };

typedef struct {
    const ds_bitmap *fine;
    const ds_sampling *sampling;
    int left, right;   /* the pixels that the dots cover */
    int *dot_from;     /* for each of those, the first dot whose centre is not before it */
    int *edges;        /* of the runs in a row */
    uint8_t *dropouts; /* a row of pixels */
    ds_bitmap *dots;
} reducer;

static int centre_of(double start, double step, int dot)
{
    return (int)floor(start + (dot + 0.5) * step);
}

static void put_runs(const reducer *r, const uint8_t *pixels, int y, bool keep_thin)
{
    const ds_sampling *s = r->sampling;
    uint8_t *row = ds_bitmap_row(r->dots, y);

    int count = ds_row_edges(pixels, r->left, r->right, r->edges);

    for (int i = 0; i < count; i += 2) {
        int x = r->edges[i];
        int end = r->edges[i + 1];
        int first = r->dot_from[x - r->left];
        int last = r->dot_from[end - r->left];

        if (first == last && keep_thin)
            ds_row_set(row,
                       ds_clamp((int)(((x + end) / 2.0 - s->left) / s->step_x), 0, s->width - 1));
        for (; first < last; first += RUN_PART) {
            uint64_t run = ~(UINT64_MAX >> ds_min(last - first, RUN_PART)) >> (first & 7);

            ds_word_store(row + (first >> 3), ds_word_load(row + (first >> 3)) | run);
        }
    }
}

/* Outside the picture there is the bitmap's spare white row. */
static const uint8_t *fine_row(const reducer *r, int y)
{
    return ds_bitmap_row(r->fine, y >= 0 && y < r->fine->height ? y : r->fine->height);
}

/* Puts into dot row y the ink of pixel rows `top` up to `bottom` that is in none of `seen`. */
static void put_dropouts(const reducer *r, int top, int bottom, const uint8_t *const seen[3], int y)
{
    ds_word_pair any = {0};

    if (top >= bottom || y < 0 || y >= r->dots->height)
        return;
    top = ds_max(top, 0);
    bottom = ds_min(bottom, r->fine->height);

    const uint8_t *first = fine_row(r, top);
    const uint8_t *others[3] = {seen[0], seen[1], seen[2]};
    size_t stride = r->fine->stride;
    size_t size = (size_t)ds_max(0, bottom - top) * stride;
    uint8_t *dropouts = r->dropouts;

    for (size_t at = (size_t)r->left / 64 * 8, end = ((size_t)r->right + 7) / 8; at < end;
         at += sizeof any) {
        ds_word_pair ink = {0};

        for (size_t row = 0; row < size; row += stride)
            ink |= ds_word_pair_load(first + row + at);
        ink &= ~(ds_word_pair_load(others[0] + at) | ds_word_pair_load(others[1] + at) |
                 ds_word_pair_load(others[2] + at));
        memcpy(dropouts + at, &ink, sizeof ink);
        any |= ink;
    }
    if (any[0] | any[1])
        put_runs(r, r->dropouts, y, false);
}

static void reduce_rows(const reducer *r)
{
    const ds_sampling *s = r->sampling;

    for (int y = 0; y < s->height; y++) {
        int upper = centre_of(s->top, s->step_y, y - 1);
        int centre = centre_of(s->top, s->step_y, y);

        if (y > 0 && upper >= 0 && centre < r->fine->height &&
            ds_bitmap_rows_alike(r->fine, upper, centre + 1))
            memcpy(ds_bitmap_row(r->dots, y), ds_bitmap_row(r->dots, y - 1), r->dots->stride);
        else
            put_runs(r, fine_row(r, centre), y, true);
    }
    for (int y = 0; y <= s->height; y++) {
        int upper = centre_of(s->top, s->step_y, y - 1);
        int lower = centre_of(s->top, s->step_y, y);
        int border = ds_clamp(ds_round(s->top + y * s->step_y), upper + 1, lower);
        const uint8_t *seen[3] = {fine_row(r, y > 0 ? upper : -1),
                                  fine_row(r, y < s->height ? lower : -1), fine_row(r, -1)};

        if (y > 0 && y < s->height && upper >= 0 && lower < r->fine->height &&
            ds_bitmap_rows_alike(r->fine, upper, lower + 1))
            continue;
        put_dropouts(r, border, lower, seen, y);
        /* A line on both sides of the border has just been put. */
        seen[2] = fine_row(r, y < s->height ? border : -1);
        put_dropouts(r, upper + 1, border, seen, y - 1);
    }
}

static bool reduce_sharp(const ds_bitmap *fine, const ds_sampling *s, ds_bitmap *dots,
                         ds_error *err)
{
    int left = ds_clamp(ds_round(s->left), 0, fine->width);
    int right = ds_clamp(ds_round(s->left + s->width * s->step_x), left, fine->width);
    reducer r = {.fine = fine,
                 .sampling = s,
                 .left = left,
                 .right = right,
                 .dot_from = calloc((size_t)(right - left) + 1, sizeof(int)),
                 .edges = calloc((size_t)(right - left) + 1, sizeof(int)),
                 .dropouts = calloc(fine->stride, 1),
                 .dots = dots};
    bool ok = r.dot_from && r.edges && r.dropouts;

    for (int x = left, dot = 0; ok && x <= right; x++) {
        while (dot < s->width && centre_of(s->left, s->step_x, dot) < x)
            dot++;
        r.dot_from[x - left] = dot;
    }
    if (ok && s->width > 0)
        reduce_rows(&r);
    free(r.dot_from);
    free(r.edges);
    free(r.dropouts);
    if (!ok)
        return ds_fail_memory(err);
    return true;
}

bool ds_reduce_sharp(const ds_bitmap *picture, const ds_sampling *sampling, ds_bitmap *dots,
                     ds_error *err)
{
    return ds_bitmap_create(dots, sampling->width, sampling->height, err) &&
           reduce_sharp(picture, sampling, dots, err);
}

bool ds_reduce(const ds_bitmap *screened, const ds_sampling *sampling, ds_halftone halftone,
               ds_bitmap *dots, ds_bitmap *solid, ds_error *err)
{
    return ds_reduce_sharp(screened, sampling, dots, err) &&
           (!solid || ds_bitmap_crop(solid, dots, ds_bitmap_box(dots), err)) &&
           ds_shades_apply(screened, sampling, halftone, dots, solid, err);
}
