/* gaps.h - where a page can be cut: white bands and dashed lines. */
#ifndef DS_PAGE_GAPS_H
#define DS_PAGE_GAPS_H

#include <stdbool.h>

#include "base/bitmap.h"

enum { DS_MOST_GAPS = 64 };

/* A range of y; or of x, if the gap is vertical. */
typedef struct {
    bool vertical;
    int start, end;
} ds_gap;

/* Stores the white bands at least `least` wide that cross a box, in order, and gives their
 * number. */
int ds_gaps_find(const ds_bitmap *page, ds_box box, bool vertical, int least, ds_gap *gaps);

/* Finds a thin line of even dashes across most of a box. `mm` is the pixels in a millimetre. */
bool ds_gaps_find_dashes(const ds_bitmap *page, ds_box box, int mm, ds_gap *line);

#endif
