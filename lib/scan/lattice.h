/* lattice.h - where the modules of a matrix or stacked symbol lie in a picture. */
#ifndef DS_SCAN_LATTICE_H
#define DS_SCAN_LATTICE_H

#include <stdbool.h>

#include "scan/line.h"
#include "symbol/symbol.h"

/* One direction: `count` modules of `pitch` pixels from `start`. */
typedef struct {
    double start, pitch;
    int count;
} ds_axis;

/* In the picture's own x and y. */
typedef struct {
    ds_axis x, y;
} ds_lattice;

static inline double ds_axis_at(const ds_axis *axis, double modules)
{
    return axis->start + modules * axis->pitch;
}

ds_lattice ds_lattice_over(ds_box box, int columns, int rows);
ds_box ds_lattice_box(const ds_lattice *lattice);

/* With `modules` more on every side. */
ds_lattice ds_lattice_grown(ds_lattice lattice, int modules);

/* Moves and scales the lattice to the edges in the picture. It must be within a third of a
 * module already. The view's direction does not matter here. */
void ds_lattice_refine(ds_lattice *lattice, const ds_view *view, ds_line *line);

/* The shade in the middle of a module, from 0 to 1. */
double ds_lattice_shade(const ds_lattice *lattice, const ds_view *view, int column, int row);

/* Reads the modules of a symbol that lies turned by `turns` quarters, and stands it upright.
 * False if there are too many. */
bool ds_lattice_sample(const ds_lattice *lattice, const ds_view *view, int turns,
                       ds_symbology symbology, ds_symbol *symbol);

#endif
