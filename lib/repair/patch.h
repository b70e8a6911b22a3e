/* patch.h - the repair of one symbol. Here it always lies along the canvas's rows: x is the u of
 * its view and y is the v, in dots. */
#ifndef DS_REPAIR_PATCH_H
#define DS_REPAIR_PATCH_H

#include <stdbool.h>

#include "dots/grid.h"
#include "image/reduce.h"
#include "scan/found.h"

enum { DS_LEAST_GOOD_DOTS = 2 };

#define DS_NO_ROOM_TO_GROW "is too fine for this head and has no room to grow"
#define DS_READS_DIFFERENTLY "did not read the same when redrawn"

/* A label before it is turned: its dots, and the same without light shades, which is the ink
 * that a symbol must keep clear of. */
typedef struct {
    ds_bitmap dots, solid;
} ds_canvas_pair;

typedef struct {
    const ds_found *found;
    ds_canvas_pair *canvas;
    double origin_u, origin_v; /* the canvas's corner, in the page's pixels */
    double step;               /* pixels in a dot */
    ds_pitch pitch;
    const ds_symbol_settings *settings;
    bool ladder;

    /* The outcome. With a problem, the canvas may be spoilt. */
    const char *problem;
    ds_grid grid;
    bool cramped;
    ds_box box; /* the new modules; of a linear symbol, with a white dot at each end */
} ds_patch;

/* The bars of a linear symbol. Edges run from left to right, whichever way the symbol reads. */
typedef struct {
    double old_edges[DS_MOST_ELEMENTS + 1]; /* in the page's pixels */
    int new_edges[DS_MOST_ELEMENTS + 1];    /* on the canvas, as are the rest */
    ds_box main, addon;                     /* the old bars */
    int line;                               /* a row on which they were read */
} ds_bars;

static inline double ds_patch_x(const ds_patch *patch, double u)
{
    return (u - patch->origin_u) / patch->step;
}

static inline double ds_patch_y(const ds_patch *patch, double v)
{
    return (v - patch->origin_v) / patch->step;
}

/* The box on the canvas of one in the view. */
ds_box ds_patch_box(const ds_patch *patch, ds_box pixels);

/* Fills both bitmaps of the canvas. */
void ds_patch_fill(const ds_patch *patch, ds_box box, bool black);

/* The page's shade, from 0 to 1, around a point of the view. */
double ds_patch_shade(const ds_patch *patch, double u, double v);

/* Clears a symbol's old dots, and the fringe that blur or rounding left just outside them.
 * Ink that leads on to something else stays. */
void ds_patch_erase(const ds_patch *patch, ds_box box);

/* Whitens any light fill in a box, since a quiet zone must be paper. */
void ds_patch_clear_shades(const ds_patch *patch, ds_box box);

/* The white dots between `box` and the nearest solid ink or the label's edge, in one of the
 * directions left, up, right and down (0 to 3). Counts no further than `most`. */
int ds_patch_clearance(const ds_patch *patch, ds_box box, int direction, int most);

/* Takes the thin rules that pass the ends of the symbol out of the solid ink, so that it may grow
 * across them. False if there are none. */
bool ds_patch_lift_rules(const ds_patch *patch);

/* Swaps black and white on the canvas, so that a symbol on a black panel is like any other. */
void ds_patch_invert(const ds_patch *patch);

/* The module to try first. */
int ds_patch_first_module(const ds_patch *patch);

#endif
