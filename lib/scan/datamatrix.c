/* Data Matrix, ISO/IEC 16022. Its L of two solid sides makes one blob that spans the symbol. */
#include "scan/datamatrix.h"

#include <math.h>

/* How much of the timing pattern must show, before and after the lattice is refined. */
#define ROUGH_SHARE 0.6
#define EXACT_SHARE 0.85

/* Columns and rows. */
static const int sizes[][2] = {
    {10, 10}, {12, 12}, {14, 14}, {16, 16}, {18, 18},   {20, 20},   {22, 22},   {24, 24},
    {26, 26}, {32, 32}, {36, 36}, {40, 40}, {44, 44},   {48, 48},   {52, 52},   {64, 64},
    {72, 72}, {80, 80}, {88, 88}, {96, 96}, {104, 104}, {120, 120}, {132, 132}, {144, 144},
    {18, 8},  {32, 8},  {26, 12}, {36, 12}, {36, 16},   {48, 16},
};

/* The top or the bottom of most letters is one stroke, which no dotted side is. */
static bool is_broken(const ds_bitmap *ink, ds_box side)
{
    side = ds_box_common(side, ds_bitmap_box(ink));
    for (int y = side.top; y < side.bottom; y++) {
        int x = side.left;

        for (int i = 0; i < 3; i++)
            x = ds_row_find(ds_bitmap_row(ink, y), x, side.right, i != 1);
        if (x < side.right)
            return true;
    }
    return false;
}

/* Which way the L lies, or -1 if there is none. */
static int find_turns(const ds_view *view, ds_box blob, int inset)
{
    int thickness = ds_max(1, view->grain / 2);
    /* Clockwise from the bottom, which is solid together with the left in an upright symbol. */
    const ds_box sides[4] = {
        {blob.left, blob.bottom - inset - thickness, blob.right, blob.bottom - inset},
        {blob.left + inset, blob.top, blob.left + inset + thickness, blob.bottom},
        {blob.left, blob.top + inset, blob.right, blob.top + inset + thickness},
        {blob.right - inset - thickness, blob.top, blob.right - inset, blob.bottom},
    };
    double shades[4];

    /* Of two opposite sides, one is solid and the other dotted. Rows are the quicker to count. */
    for (int i = 0; i < 2; i++) {
        shades[i] = ds_view_shade(view, sides[i]);
        shades[i + 2] = ds_view_shade(view, sides[i + 2]);

        double solid = fmax(shades[i], shades[i + 2]);
        double dotted = fmin(shades[i], shades[i + 2]);
        if (solid < 0.55 || dotted < 0.2 || dotted > 0.82 * solid ||
            (i == 0 && !is_broken(view->ink, sides[shades[0] < shades[2] ? 0 : 2])))
            return -1;
    }
    if (shades[0] > shades[2])
        return shades[1] > shades[3] ? 0 : 3;
    return shades[1] > shades[3] ? 1 : 2;
}

/* Whether the top and right sides of the upright symbol go dark and light in turn. */
static bool has_timing(const ds_view *view, const ds_lattice *lattice, const int size[2], int turns,
                       double share)
{
    int allowed = (int)((size[0] + size[1]) * (1 - share));
    double before = 0;

    for (int i = 0; i < size[0] + size[1] - 1 && allowed >= 0; i++) {
        ds_box upright = ds_box_at(ds_min(i, size[0] - 1), ds_max(0, i - size[0] + 1), 1, 1);
        ds_box place = ds_box_turned(upright, size[0], size[1], turns);
        double shade = ds_lattice_shade(lattice, view, place.left, place.top);

        allowed -= (i % 2 ? before - shade : shade - before) < 0.12;
        before = shade;
    }
    return allowed >= 0;
}

void ds_datamatrix_try(ds_matrix_search *search, ds_box blob)
{
    int grain = search->view->grain;

    int shorter = ds_min(ds_box_width(blob), ds_box_height(blob));

    if (shorter < 8 * grain || ds_max(ds_box_width(blob), ds_box_height(blob)) > 6 * shorter)
        return;

    /* Noise on the outside of a side makes the box too large. */
    int turns = -1;
    for (int depth = 1; depth <= 3 && turns < 0; depth++)
        turns = find_turns(search->view, blob, depth * grain / 2);
    if (turns < 0 ||
        ds_found_at(search->list, (blob.left + blob.right) / 2, (blob.top + blob.bottom) / 2))
        return;
    for (int i = 0; i < DS_COUNT(sizes); i++) {
        ds_lattice lattice = ds_lattice_over(blob, sizes[i][turns % 2], sizes[i][1 - turns % 2]);

        double finer = fmin(lattice.x.pitch, lattice.y.pitch);

        if (finer < 0.9 * grain ||
            fmax(lattice.x.pitch, lattice.y.pitch) > DS_MOST_STRETCH * finer ||
            !has_timing(search->view, &lattice, sizes[i], turns, ROUGH_SHARE))
            continue;
        for (int pass = 0; pass < 2; pass++)
            ds_lattice_refine(&lattice, search->view, &search->line);
        if (has_timing(search->view, &lattice, sizes[i], turns, EXACT_SHARE) &&
            ds_matrix_accept(search, &lattice, turns, DS_DATAMATRIX))
            return;
    }
}
