/* Grey is either a tone (a fill or a photograph), which is dithered, or the soft edge or pale ink
 * of type and lines, which is thresholded. A tone is grey that is wider than any stroke. */
#include "image/shades.h"

#include <math.h>
#include <stdlib.h>

#include "image/panels.h"
#include "image/screen.h"

enum {
    FULL = DS_GRAIN * DS_GRAIN,
    LIGHTEST = 2, /* anything paler is paper */
    DARKEST = 13, /* anything darker is black */
    NEAR = 3,     /* radii in dots */
    FAR = 8,
    MARGIN = 2 * FAR,
    CLEAR_STEP = 4, /* a difference that ringing and noise do not reach */
};

/* Marks the dots that hold a pixel unlike all four of its neighbours. Every shade of the screen
 * has such pixels, and black and white has next to none. */
static void mark_grey(const ds_bitmap *fine, const ds_sampling *s, ds_bitmap *grey)
{
    int top = ds_max(1, (int)s->top);
    int bottom = ds_min(fine->height - 1, (int)(s->top + s->height * s->step_y));
    int right = ds_min(fine->width, (int)(s->left + s->width * s->step_x));

    for (int y = top; y < bottom; y++) {
        if (!ds_bitmap_may_have_lone_dots(fine, y))
            continue;

        const uint8_t *row = ds_bitmap_row(fine, y);
        /* In an enlargement, the first row of pixels may start several dots above the first dot. */
        uint8_t *marks =
            ds_bitmap_row(grey, ds_clamp((int)((y - s->top) / s->step_y), 0, s->height - 1));
        for (int x = ds_max(0, (int)s->left) & ~63; x < right; x += 64) {
            uint64_t lone = ds_bitmap_lone_dots(fine, row + x / 8);
            for (; lone; lone &= lone - 1) {
                double dot = (x + 63 - __builtin_ctzll(lone) - s->left) / s->step_x;

                if (dot >= 0 && dot < s->width)
                    ds_row_set(marks, (int)dot);
            }
        }
    }
}

static void measure_levels(const ds_bitmap *fine, const ds_sampling *s, const ds_planes *p)
{
    /* Only whole cells of the screen give a steady count. */
    int width = DS_GRAIN * ds_clamp(ds_round(s->step_x / DS_GRAIN - 0.1), 1, 12);
    int height = DS_GRAIN * ds_clamp(ds_round(s->step_y / DS_GRAIN - 0.1), 1, 12);
    int cells = width * height / FULL;

    for (int y = 0; y < p->height; y++) {
        int top = ds_round(s->top + (p->box.top + y + 0.5) * s->step_y - height / 2.0);

        top = ds_clamp(top, 0, fine->height - height);
        for (int x = 0; x < p->width; x++) {
            int left = ds_round(s->left + (p->box.left + x + 0.5) * s->step_x - width / 2.0);
            int black = ds_bitmap_count(
                fine, ds_box_at(ds_clamp(left, 0, fine->width - width), top, width, height));

            p->level[y * p->width + x] = (uint8_t)((black + cells / 2) / cells);
        }
    }
}

static void find_tones(const ds_planes *p)
{
    int size = p->width * p->height;

    ds_planes_spread(p, p->least, p->level, NEAR, false);
    ds_planes_spread(p, p->most, p->level, NEAR, true);
    /* Even light grey for a little way around, or no paper for much further. Dark colours need the
     * latter, so that bold type and MaxiCode's hexagons stay solid. */
    for (int i = 0; i < size; i++)
        p->tone[i] =
            p->least[i] >= LIGHTEST && p->most[i] <= FULL / 2 + 1 && p->most[i] - p->least[i] <= 5;
    ds_planes_spread(p, p->tone, p->tone, 1, false);
    ds_planes_spread(p, p->tone, p->tone, NEAR + 3, true);
    ds_planes_spread(p, p->spare, p->level, FAR, false);
    for (int i = 0; i < size; i++)
        p->spare[i] = p->spare[i] >= LIGHTEST && p->spare[i] <= DARKEST;
    ds_planes_spread(p, p->spare, p->spare, FAR + NEAR, true);
    for (int i = 0; i < size; i++)
        p->tone[i] |= p->spare[i];
}

static int level_at(const ds_planes *p, int x, int y)
{
    return p->level[ds_clamp(y, 0, p->height - 1) * p->width + ds_clamp(x, 0, p->width - 1)];
}

/* A thin stroke that never gets dark enough for the threshold, across the direction (dx, dy). */
static bool is_ridge(const ds_planes *p, int x, int y, int dx, int dy)
{
    int level = level_at(p, x, y);
    int beside = ds_max(level_at(p, x - 2 * dx, y - 2 * dy), level_at(p, x + 2 * dx, y + 2 * dy));

    if (level <= level_at(p, x - dx, y - dy) || level < level_at(p, x + dx, y + dy))
        return false;
    if (level - beside >= CLEAR_STEP)
        return true;
    /* A pale hairline is believed only if it runs on, and is not the echo of a JPEG's edge. */
    if (p->most[y * p->width + x] > FULL / 2)
        return false;
    for (int i = -NEAR - 1; i <= NEAR + 1; i++)
        if (beside > 0 || level_at(p, x + i * dy, y + i * dx) != level)
            return false;
    return true;
}

/* A thin gap between strokes. */
static bool is_valley(const ds_planes *p, int x, int y, int dx, int dy)
{
    int level = level_at(p, x, y) + CLEAR_STEP;

    return level <= level_at(p, x - dx, y - dy) && level <= level_at(p, x + dx, y + dy);
}

/* Pale type stands on clean paper, away from the echoes of a JPEG's black edges, and has body. */
static bool is_pale_type(const ds_planes *p, int x, int y)
{
    int at = y * p->width + x;
    int body = 0;

    if (p->least[at] > 0 || p->most[at] < LIGHTEST || 2 * p->level[at] < p->most[at])
        return false;
    for (int i = 0; i < 9; i++) {
        int column = ds_clamp(x + (i % 3 - 1) * NEAR, 0, p->width - 1);
        int row = ds_clamp(y + (i / 3 - 1) * NEAR, 0, p->height - 1);

        if (p->most[row * p->width + column] > FULL / 2)
            return false;
        body += level_at(p, x + i % 3 - 1, y + i / 3 - 1) > 0;
    }
    return body >= 3;
}

static bool threshold(const ds_planes *p, int x, int y)
{
    int at = y * p->width + x;
    int level = p->level[at];
    bool has_edge = p->most[at] - p->least[at] >= CLEAR_STEP;

    if (level == 0 || level > DARKEST)
        return level > 0;
    if (is_ridge(p, x, y, 1, 0) || is_ridge(p, x, y, 0, 1))
        return true;
    if (!has_edge && is_pale_type(p, x, y))
        return true;
    if (is_valley(p, x, y, 1, 0) || is_valley(p, x, y, 0, 1))
        return false;
    return 2 * level >= (has_edge ? p->least[at] + p->most[at] : FULL);
}

static bool dither(const ds_planes *p, int x, int y, int level)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    return level >= LIGHTEST && level > bayer[(p->box.top + y) % 4][(p->box.left + x) % 4];
}

/* Where black type stands on a tone, its edge stays sharp. */
static bool dither_tone(const ds_planes *p, int x, int y)
{
    int level = level_at(p, x, y);
    int least = level;
    int most = level;

    /* Dark ink that has a shape is type or a pattern, however densely it lies. */
    if (3 * level > 2 * FULL && level - p->least[y * p->width + x] >= FULL / 2 - 1)
        return true;

    for (int i = 0; i < 9 && p->most[y * p->width + x] > DARKEST; i++) {
        least = ds_min(least, level_at(p, x + i % 3 - 1, y + i / 3 - 1));
        most = ds_max(most, level_at(p, x + i % 3 - 1, y + i / 3 - 1));
    }
    if (most - least < FULL / 2 - 1)
        return dither(p, x, y, level);
    return 2 * level >= least + most || dither(p, x, y, least);
}

static void put_dot(ds_bitmap *dots, int x, int y, bool black)
{
    uint8_t *row = ds_bitmap_row(dots, y);

    if (ds_row_get(row, x) != black)
        row[x / 8] ^= (uint8_t)(0x80 >> x % 8);
}

static void decide(const ds_planes *p, const ds_bitmap *grey, ds_halftone halftone, ds_bitmap *dots,
                   ds_bitmap *solid)
{
    for (int i = 0; i < p->width * p->height; i++)
        p->spare[i] = ds_bitmap_get(grey, p->box.left + i % p->width, p->box.top + i / p->width);
    ds_planes_spread(p, p->spare, p->spare, 1, true);

    for (int y = 0; y < p->height; y++) {
        for (int x = 0; x < p->width; x++) {
            int at = y * p->width + x;

            if (!p->spare[at])
                continue;

            bool firm = p->tone[at] ? 2 * p->level[at] > FULL : threshold(p, x, y);
            bool black = firm;
            if (p->panel[at])
                black = firm = ds_panel_is_black(p, at);
            else if (halftone == DS_HALFTONE_DITHER)
                black = dither(p, x, y, p->level[at]);
            else if (halftone == DS_HALFTONE_AUTO && p->tone[at])
                black = dither_tone(p, x, y);
            put_dot(dots, p->box.left + x, p->box.top + y, black);
            if (solid)
                put_dot(solid, p->box.left + x, p->box.top + y, firm);
        }
    }
}

bool ds_shades_apply(const ds_bitmap *screened, const ds_sampling *sampling, ds_halftone halftone,
                     ds_bitmap *dots, ds_bitmap *solid, ds_error *err)
{
    ds_bitmap grey;
    uint8_t *memory = NULL;

    if (!ds_bitmap_create(&grey, dots->width, dots->height, err))
        return false;
    mark_grey(screened, sampling, &grey);

    ds_box box = ds_bitmap_ink(&grey, ds_bitmap_box(&grey));
    bool ok = true;
    /* A stray pixel or two is a sharp corner. */
    if (ds_bitmap_count(&grey, box) > FULL) {
        box = ds_box_common(ds_box_grown(box, MARGIN, MARGIN), ds_bitmap_box(dots));

        size_t size = (size_t)ds_box_width(box) * (size_t)ds_box_height(box);
        memory = calloc(7, size);
        if (!memory) {
            ok = ds_fail_memory(err);
        } else {
            ds_planes p = {.box = box,
                           .width = ds_box_width(box),
                           .height = ds_box_height(box),
                           .level = memory,
                           .least = memory + size,
                           .most = memory + 2 * size,
                           .tone = memory + 3 * size,
                           .spare = memory + 4 * size,
                           .scratch = memory + 5 * size,
                           .panel = memory + 6 * size};

            measure_levels(screened, sampling, &p);
            find_tones(&p);
            if (halftone != DS_HALFTONE_DITHER && !ds_panels_find(&p))
                ok = ds_fail_memory(err);
            decide(&p, &grey, halftone, dots, solid);
        }
    }
    free(memory);
    ds_bitmap_free(&grey);
    return ok;
}
