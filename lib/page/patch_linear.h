/* patch_linear.h - the parts of a linear symbol's repair. */
#ifndef DS_PAGE_PATCH_LINEAR_H
#define DS_PAGE_PATCH_LINEAR_H

#include <stdbool.h>

#include "page/patch.h"

/* Edges run from left to right, whichever way the symbol reads. */
typedef struct {
    double old_edges[DS_MOST_ELEMENTS + 1]; /* in the page's pixels */
    int new_edges[DS_MOST_ELEMENTS + 1];    /* on the canvas, as are the rest */
    ds_box main, addon;                     /* the old bars */
    int line;                               /* a row on which they were read */
} ds_bars;

/* Carries a word that was printed across the old bars over to the new ones. */
void ds_overprint_copy(const ds_patch *patch, const ds_bars *bars);

/* What must stretch with the bars of an EAN/UPC: its long guards, and the digits between them. */
typedef struct {
    ds_box guards; /* their rows beyond the other bars */
    bool is_long[DS_MOST_RETAIL_ELEMENTS];
    ds_box box;       /* around the digits and guards, on the canvas */
    ds_box source;    /* the same in the page's pixels */
    ds_bitmap pixels; /* the digits alone */
} ds_trim;

/* Takes them off the canvas. */
bool ds_trim_lift(const ds_patch *patch, const ds_bars *bars, ds_trim *trim, ds_error *err);

/* Puts the digits back, stretched as the bars were. */
bool ds_trim_put(const ds_patch *patch, const ds_bars *bars, const ds_trim *trim, ds_error *err);

#endif
