#include "page/pixel_grid.h"

#include <math.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "image/screen.h"

enum { FEWEST_CHANGES = 40, PHASES = 32 };

typedef DS_ARRAY(int) places;
DS_DEFINE_ARRAY_CLEANUP(places)

/* False as soon as two changes are too close for any picture at the head's pitch. */
static bool add_change(places *changes, int place)
{
    return (changes->count == 0 || place - changes->items[changes->count - 1] >= DS_GRAIN - 1) &&
           DS_APPEND(changes, place);
}

static bool find_changes(const ds_bitmap *fine, places *across, places *down)
{
    uint8_t *edges = calloc(fine->stride, 1);
    bool ok = edges != NULL;

    for (int y = 1; ok && y < fine->height; y++) {
        const uint8_t *row = ds_bitmap_row(fine, y);

        if (ds_bitmap_row_repeats(fine, y))
            continue;
        ok = add_change(down, y);
        for (size_t i = 0; i + 1 < fine->stride; i++)
            edges[i] |= (uint8_t)(row[i] ^ (row[i] << 1 | row[i + 1] >> 7));
    }
    for (int x = 0; ok && x + 1 < fine->width; x++)
        ok = !ds_row_get(edges, x) || add_change(across, x + 1);
    free(edges);
    return ok && across->count >= FEWEST_CHANGES && down->count >= FEWEST_CHANGES;
}

static bool find_phase(const places *changes, double step, double *phase)
{
    double least = 0.8;

    for (int i = 0; i < PHASES; i++) {
        double tried = i * step / PHASES;
        double worst = 0;

        for (int j = 0; j < changes->count && worst < least; j++)
            worst = fmax(worst, fabs(remainder(changes->items[j] - tried, step)));
        if (worst < least) {
            least = worst;
            *phase = remainder(tried, step);
        }
    }
    return least < 0.8;
}

void ds_pixel_grid_detect(ds_page *page, ds_pitch pitch)
{
    /* The true pitch, the catalogue's, and the round one. */
    const int claimed[] = {pitch, pitch / 10 * 10, ds_divide_nearest(pitch, 100) * 100};
    g_auto(places) across = {0};
    g_auto(places) down = {0};
    bool is_picture = find_changes(&page->fine, &across, &down);

    page->dot_for_dot = false;
    for (int i = 0; is_picture && i < DS_COUNT(claimed) && !page->dot_for_dot; i++) {
        page->step = (double)DS_GRAIN * pitch / claimed[i];
        page->dot_for_dot = find_phase(&across, page->step, &page->phase_x) &&
                            find_phase(&down, page->step, &page->phase_y);
    }
}
