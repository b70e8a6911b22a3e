#include "zpl/curve.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* This is the midpoint method with the printer's own roundings, which make its curves a little
 * fuller than true ones. The walk starts at the top, and x * x is compared with a limit that grows
 * with each row. */
typedef struct {
    double flatness; /* the square of width by height */
    bool is_circle;
    double limit;
    int x, y;
    int *reaches;
} walk;

static double growth_at(const walk *w, int y)
{
    return 2 * trunc(w->flatness * y);
}

/* Every step goes sideways, and some go down too. */
static void walk_flat_part(walk *w)
{
    for (;;) {
        double next = w->x + 1;
        int down = next * next >= w->limit;

        if (w->is_circle ? w->x >= w->y : next >= w->flatness * (w->y - down))
            return;
        w->x++;
        if (down) {
            w->reaches[--w->y] = w->x;
            w->limit += growth_at(w, w->y);
        }
    }
}

/* Every step goes down, and some go sideways too. */
static void walk_steep_part(walk *w)
{
    double room = ceil(w->limit + w->y - (double)w->x * (w->x + 1) - 4);

    while (w->y > 0) {
        room += growth_at(w, --w->y);
        if (room >= 0)
            room -= 2 * ++w->x;
        room--;
        w->reaches[w->y] = w->x;
    }
}

int *ds_zpl_curve(int width, int height)
{
    walk w = {pow((double)width / height, 2),    width == height, height / 2.0, 0, height / 2,
              g_new0(int, (gsize)height / 2 + 1)};

    walk_flat_part(&w);
    walk_steep_part(&w);
    for (int y = 0; w.is_circle && y <= height / 2; y++)
        w.reaches[y] = MIN(w.reaches[y], width / 2);
    w.reaches[0] = MAX(1, w.reaches[0]);
    return w.reaches;
}
