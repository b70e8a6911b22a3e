/* pixel_grid.h - notice that a rendered page is one picture at the head's pitch.
 *
 * Carriers wrap the bitmap for a Zebra in a PDF, and call its pitch 203 or 200 dpi. Taken at its
 * word, it would gain a row or a column every so often. */
#ifndef DS_PAGE_PIXEL_GRID_H
#define DS_PAGE_PIXEL_GRID_H

#include "page/page.h"

/* Sets dot_for_dot, the step and the phases. */
void ds_pixel_grid_detect(ds_page *page, ds_pitch pitch);

#endif
