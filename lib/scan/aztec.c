/* Aztec Code, ISO/IEC 24778. It has no frame: the lattice grows outwards from the bullseye, and
 * the mode message around that says how far. */
#include "scan/aztec.h"

#include <stdlib.h>

enum { INNER_RING = 5, COMPACT_RADIUS = 5, FULL_RADIUS = 7 };

/* The blob is the second dark ring; the dot in the middle may be lost to blur. */
static int bullseye_module(const ds_lattice *lattice, int column, int row)
{
    int ring = ds_matrix_ring(lattice, column, row);

    return ring == 0 || ring > 6 ? -1 : ring % 2 == 0;
}

/* A module of the core, by its place from the middle of the upright symbol. */
static bool core_module(const ds_view *view, const ds_lattice *core, int turns, int x, int y)
{
    int size = core->x.count;
    ds_box place = ds_box_turned(ds_box_at(size / 2 + x, size / 2 + y, 1, 1), size, size, turns);

    return ds_lattice_shade(core, view, place.left, place.top) > 0.45;
}

/* The corners of the mode ring have three, two, one and no dark modules, clockwise. */
static int find_turns(const ds_view *view, const ds_lattice *core)
{
    int r = core->x.count / 2;
    int best = -1;
    int most = 9;

    for (int turns = 0; turns < 4; turns++) {
        int matches = 0;

        for (int corner = 0; corner < 4; corner++) {
            const char *marks = (const char *[]){"111", "011", "100", "000"}[corner];

            for (int i = 0; i < 3; i++)
                matches += core_module(view, core, turns + corner, -r + (i == 2), -r + (i == 0)) ==
                           (marks[i] == '1');
        }
        if (matches > most) {
            most = matches;
            best = turns;
        }
    }
    return best;
}

static int read_size(const ds_view *view, const ds_lattice *core, int turns)
{
    int r = core->x.count / 2;
    int layers = 0;

    for (int bit = 0; bit < (r == COMPACT_RADIUS ? 2 : 5); bit++)
        layers = 2 * layers + core_module(view, core, turns, -r + 2 + bit, -r);
    layers++;
    if (r == COMPACT_RADIUS)
        return 11 + 4 * layers;
    /* A line of the reference grid comes after every 15 modules from the middle. */
    return 15 + 4 * layers + 2 * ((6 + 2 * layers) / 15);
}

static void grow_to(ds_matrix_search *search, ds_lattice *lattice, int size)
{
    while (lattice->x.count < size) {
        *lattice =
            ds_lattice_grown(*lattice, ds_min((size - lattice->x.count) / 2, lattice->x.count / 2));
        ds_lattice_refine(lattice, search->view, &search->line);
    }
}

/* Unlike a letter o, the ring has another around it, however the ink has spread. */
static bool has_ink_around(const ds_view *view, ds_box ring)
{
    int bare_sides = 0;

    for (int i = 0; i < 4 && bare_sides < 2; i++) {
        ds_view along = {view->ink, view->grain, i / 2};
        ds_box box = ds_view_box(&along, ring);
        int module = ds_max(1, ds_box_height(box) / INNER_RING);
        int middle = (box.left + box.right - view->grain) / 2;
        int top = i % 2 ? box.bottom + module / 2 : box.top - module / 2 - 2 * module;

        bare_sides += ds_view_count(&along, ds_box_at(middle, top, view->grain, 2 * module)) == 0;
    }
    return bare_sides < 2;
}

void ds_aztec_try(ds_matrix_search *search, ds_box blob)
{
    ds_lattice lattice = ds_lattice_over(blob, INNER_RING, INNER_RING);

    if (!has_ink_around(search->view, blob) ||
        ds_matrix_misses(search, &lattice, bullseye_module, 3) > 3)
        return;
    ds_lattice_refine(&lattice, search->view, &search->line);
    lattice = ds_lattice_grown(lattice, 2);
    if (ds_matrix_misses(search, &lattice, bullseye_module, 16) > 16)
        return;
    ds_lattice_refine(&lattice, search->view, &search->line);
    grow_to(search, &lattice, 2 * FULL_RADIUS + 1);
    if (ds_matrix_misses(search, &lattice, bullseye_module, 12) > 12)
        lattice = ds_lattice_grown(lattice, COMPACT_RADIUS - FULL_RADIUS);

    int turns = find_turns(search->view, &lattice);
    if (turns < 0 || ds_found_at(search->list, blob.left, blob.top))
        return;
    grow_to(search, &lattice, read_size(search->view, &lattice, turns));
    ds_matrix_accept(search, &lattice, turns, DS_AZTEC);
}
