#include "image/panels.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"

/* The `panel` plane holds a panel's level, and which way it turns. */
enum { LEVEL = 31, TO_WHITE = 32, TO_BLACK = 64, MIXED = 128 };

enum {
    LIGHTEST = 2,
    DARKEST_TINT = 4,
    DARKEST_PALE = 9,
    DARKEST = 14,
    CONTRAST = 3,
    FEWEST_STROKES = 3,
    SMALLEST_SIDE = 10,
    NARROWEST_BOLD_STROKE = 3,
    WIDEST_DOT = 24,
    WIDEST_STEM = 56,
    HALO = 5
};

/* The `spare` plane marks flat dots so, and `scratch` the holes in the panel that is in hand. */
enum { UNSEEN = 1, IN_HAND = 2, DONE = 3, WINDOW = 4 };

typedef DS_ARRAY(int) places;

typedef struct {
    ds_box box;
    int level, area;
    int lighter_strokes, darker_strokes; /* the most in any row */
    int near_its_level;                  /* as a gradient's dots are */
    int soft_ends;                       /* of rows, where it fades into the next level */
} panel;

static void mark_flat(const ds_planes *p)
{
    int size = p->width * p->height;

    ds_planes_spread(p, p->spare, p->level, 1, false);
    ds_planes_spread(p, p->panel, p->level, 1, true);
    for (int i = 0; i < size; i++)
        p->spare[i] =
            p->spare[i] == p->panel[i] && p->level[i] >= LIGHTEST && p->level[i] <= DARKEST;
    memset(p->panel, 0, (size_t)p->width * (size_t)p->height);
    memset(p->scratch, 0, (size_t)p->width * (size_t)p->height);
}

/* Lists the unseen dots that are connected to one. */
static bool flood(const ds_planes *p, uint8_t *marks, int start, places *dots, panel *found)
{
    *found = (panel){.level = p->level[start]};
    dots->count = 0;
    marks[start] = IN_HAND;
    if (!DS_APPEND(dots, start))
        return false;
    for (int i = 0; i < dots->count; i++) {
        int x = dots->items[i] % p->width;
        int y = dots->items[i] / p->width;
        const int steps[] = {-(x > 0), x + 1 < p->width, -(y > 0) * p->width,
                             (y + 1 < p->height) * p->width};

        found->box = ds_box_around(found->box, ds_box_at(x, y, 1, 1));
        for (int j = 0; j < DS_COUNT(steps); j++) {
            int next = dots->items[i] + steps[j];

            if (marks[next] != UNSEEN)
                continue;
            marks[next] = IN_HAND;
            if (!DS_APPEND(dots, next))
                return false;
        }
    }
    found->area = dots->count;
    return true;
}

/* The part of a row from the panel's first dot to its last. */
static ds_box span_of(const ds_planes *p, const panel *found, int y)
{
    ds_box span = {found->box.left, y, found->box.right, y + 1};

    while (p->spare[y * p->width + span.left] != IN_HAND)
        span.left++;
    while (p->spare[y * p->width + span.right - 1] != IN_HAND)
        span.right--;
    return span;
}

static int side_of(const panel *found, int level)
{
    return level <= found->level - CONTRAST                        ? TO_BLACK
           : level >= ds_min(found->level + CONTRAST, DARKEST + 2) ? TO_WHITE
                                                                   : 0;
}

/* Black ink on a lighter ground is no type on the panel, but paper that shows through it, as in
 * the counters of a watermark. On a dark panel, a JPEG's echoes of white type would look the same.
 */
static bool is_window(const ds_planes *p, const panel *found, const places *hole)
{
    int lighter = 0;
    int ink = 0;

    for (int i = 0; i < hole->count; i++) {
        lighter += side_of(found, p->level[hole->items[i]]) == TO_BLACK;
        ink += p->level[hole->items[i]] > DARKEST;
    }
    return found->level <= DARKEST_PALE && ink > 0 && 2 * lighter > ink;
}

static bool mark_windows(const ds_planes *p, const panel *found)
{
    places hole = {0};
    panel unused;
    bool ok = true;

    for (int y = found->box.top; y < found->box.bottom; y++) {
        ds_box span = span_of(p, found, y);

        for (int at = y * p->width + span.left; at < y * p->width + span.right; at++)
            p->scratch[at] = p->spare[at] == IN_HAND ? DONE : UNSEEN;
    }
    for (int y = found->box.top; y < found->box.bottom; y++) {
        for (int at = y * p->width + found->box.left; at < y * p->width + found->box.right; at++) {
            if (!ok || p->scratch[at] != UNSEEN)
                continue;
            ok = flood(p, p->scratch, at, &hole, &unused);
            for (int i = is_window(p, found, &hole) ? hole.count : 0; i-- > 0;)
                p->scratch[hole.items[i]] = WINDOW;
        }
    }
    free(hole.items);
    return ok;
}

static void count_strokes(const ds_planes *p, panel *found)
{
    for (int y = found->box.top; y < found->box.bottom; y++) {
        ds_box span = span_of(p, found, y);
        const uint8_t *levels = p->level + y * p->width;
        int lighter = 0;
        int darker = 0;

        for (int x = span.left + 1; x < span.right; x++) {
            int side = side_of(found, levels[x]);
            bool starts =
                side != side_of(found, levels[x - 1]) && p->scratch[y * p->width + x] != WINDOW;

            lighter += starts && side == TO_BLACK;
            darker += starts && side == TO_WHITE;
            found->near_its_level += !side && levels[x] != found->level;
        }
        found->soft_ends += abs(levels[ds_max(0, span.left - HALO)] - found->level) == 1;
        found->soft_ends +=
            abs(levels[ds_min(p->width - 1, span.right + HALO)] - found->level) == 1;
        found->lighter_strokes = ds_max(found->lighter_strokes, lighter);
        found->darker_strokes = ds_max(found->darker_strokes, darker);
    }
}

static void mark_halos(const ds_planes *p, const panel *found, uint8_t *halos)
{
    for (int y = found->box.top; y < found->box.bottom; y++) {
        ds_box span = span_of(p, found, y);

        for (int at = y * p->width + span.left; at < y * p->width + span.right; at++)
            if (p->scratch[at] != WINDOW)
                halos[at] = (uint8_t)side_of(found, p->level[at]);
    }
}

/* Bold pale type is wide enough to pass for a tint. It has paper all round, and a stroke's shape.
 */
static bool is_pale_letter(const ds_planes *p, const places *dots, const panel *found)
{
    int longer = ds_box_longer(found->box);
    int shorter = ds_box_shorter(found->box);
    int outline = 0;
    int on_paper = 0;

    if (found->level > DARKEST_PALE || shorter < NARROWEST_BOLD_STROKE)
        return false;
    for (int i = 0; i < 4 * dots->count; i++) {
        int dx = i % 4 < 2 ? i % 2 * 2 - 1 : 0;
        int dy = i % 4 < 2 ? 0 : i % 2 * 2 - 1;
        int x = dots->items[i / 4] % p->width + HALO * dx;
        int y = dots->items[i / 4] / p->width + HALO * dy;

        if (!ds_box_holds((ds_box){0, 0, p->width, p->height}, x, y) ||
            p->spare[dots->items[i / 4] + dy * p->width + dx] == IN_HAND)
            continue;
        outline++;
        on_paper +=
            p->least[y * p->width + x] == 0 && p->most[y * p->width + x] <= found->level + 1;
    }

    double stroke = 2.0 * found->area / ds_max(1, outline);
    bool is_solid = found->area > 0.7 * ds_box_area(found->box);
    bool is_stem = longer >= 4.5 * shorter && longer <= 6.5 * shorter && shorter <= WIDEST_STEM;

    return on_paper > 0.8 * outline && longer <= 16 * stroke + SMALLEST_SIDE &&
           (is_solid ? shorter <= WIDEST_DOT || is_stem : longer >= 3 * stroke);
}

/* Which way the panel turns, or 0; -1 if memory ran out. */
static int judge(const ds_planes *p, const places *dots, panel *found, uint8_t *halos)
{
    if (is_pale_letter(p, dots, found))
        return TO_BLACK;
    if (ds_box_shorter(found->box) < SMALLEST_SIDE || found->area < 0.25 * ds_box_area(found->box))
        return 0;
    if (!mark_windows(p, found))
        return -1;
    count_strokes(p, found);
    if (6 * found->near_its_level > found->area ||
        found->soft_ends > ds_box_height(found->box) / 2 ||
        ds_max(found->lighter_strokes, found->darker_strokes) < FEWEST_STROKES)
        return 0;
    if (found->darker_strokes == 0)
        return TO_BLACK;
    if (found->lighter_strokes == 0 && found->level > DARKEST_TINT)
        return TO_WHITE;
    mark_halos(p, found, halos);
    return MIXED;
}

/* Edges and the insides of letters go with the panel beside them. */
static void finish(const ds_planes *p, uint8_t *halos)
{
    int size = p->width * p->height;

    ds_planes_spread(p, halos, halos, HALO, true);
    for (int i = 0; i < size; i++)
        if (p->panel[i] & MIXED)
            p->panel[i] = halos[i] ? (uint8_t)(p->panel[i] & LEVEL) | halos[i] : 0;
    ds_planes_spread(p, halos, p->panel, 2 * HALO, true);
    ds_planes_spread(p, p->spare, p->panel, 2, true);
    for (int i = 0; i < size; i++) {
        bool is_wide = p->most[i] == p->least[i];

        if (!p->panel[i] && !is_wide)
            p->panel[i] = p->spare[i]                            ? p->spare[i]
                          : p->most[i] - p->least[i] >= CONTRAST ? halos[i]
                                                                 : 0;
    }
}

bool ds_panels_find(const ds_planes *p)
{
    int size = p->width * p->height;
    uint8_t *halos = calloc((size_t)size, 1);
    places dots = {0};
    bool ok = halos != NULL;
    bool any = false;

    mark_flat(p);
    for (int at = 0; ok && at < size; at++) {
        panel found;

        if (p->spare[at] != UNSEEN)
            continue;
        ok = flood(p, p->spare, at, &dots, &found);

        int way = ok ? judge(p, &dots, &found, halos) : -1;
        ok = way >= 0;
        any |= way != 0;
        for (int i = 0; i < dots.count; i++) {
            p->spare[dots.items[i]] = DONE;
            p->panel[dots.items[i]] = way ? (uint8_t)(way | found.level) : 0;
        }
    }
    if (ok && any)
        finish(p, halos);
    free(dots.items);
    free(halos);
    return ok;
}

bool ds_panel_is_black(const ds_planes *p, int at)
{
    int level = p->panel[at] & LEVEL;

    if (p->panel[at] & TO_BLACK)
        return 2 * p->level[at] > level + ds_min(p->least[at], level - CONTRAST);
    return 2 * p->level[at] >= level + ds_max(p->most[at], ds_min(level + CONTRAST, DARKEST + 2));
}
