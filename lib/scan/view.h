/* view.h - a picture to look for symbols in, seen along its rows or along its columns. */
#ifndef DS_SCAN_VIEW_H
#define DS_SCAN_VIEW_H

#include <stdbool.h>

#include "base/bitmap.h"

/* u runs along a scan line and v across it: (x, y), or (y, x) if `vertical`. */
typedef struct {
    const ds_bitmap *ink;
    int grain; /* 1 for plain dots; 4 for a screened picture, whose 4 x 4 windows are shades */
    bool vertical;
} ds_view;

/* From the view's (u, v) to the picture's (x, y), and back. */
static inline ds_box ds_view_box(const ds_view *view, ds_box box)
{
    return view->vertical ? ds_box_transposed(box) : box;
}

/* The whole picture, in u and v. */
static inline ds_box ds_view_bounds(const ds_view *view)
{
    return ds_view_box(view, ds_bitmap_box(view->ink));
}

/* The number of black pixels in a box of u and v. */
static inline int ds_view_count(const ds_view *view, ds_box box)
{
    return ds_bitmap_count(view->ink, ds_view_box(view, box));
}

/* A short cut: true only if the band has the same pixels when it is moved to `other_top`. */
static inline bool ds_view_band_recurs(const ds_view *view, ds_box band, int other_top)
{
    const ds_bitmap *ink = view->ink;
    int first = ds_max(0, band.left) / 8;
    int size = (ds_min(band.right, ink->width) + 7) / 8 - first;
    bool same = !view->vertical && size > 0 && ds_min(band.top, other_top) >= 0 &&
                ds_max(band.top, other_top) + ds_box_height(band) <= ink->height;

    if (same && ds_bitmap_next_row(ink, ds_min(band.top, other_top)) >=
                    ds_max(band.top, other_top) + ds_box_height(band))
        return true;
    for (int i = 0; same && i < ds_box_height(band); i++)
        same = memcmp(ds_bitmap_row(ink, band.top + i) + first,
                      ds_bitmap_row(ink, other_top + i) + first, (size_t)size) == 0;
    return same;
}

/* The share of black in it, from 0 to 1. */
static inline double ds_view_shade(const ds_view *view, ds_box box)
{
    if (ds_box_empty(box))
        return 0;
    return (double)ds_view_count(view, box) / ds_box_width(box) / ds_box_height(box);
}

#endif
