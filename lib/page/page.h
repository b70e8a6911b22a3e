/* page.h - a page from an application, at its true size and finer than the head. */
#ifndef DS_PAGE_PAGE_H
#define DS_PAGE_PAGE_H

#include <stdbool.h>
#include <stdio.h>

#include "base/cancel.h"
#include "base/ranges.h"
#include "base/sheet.h"
#include "image/screen.h"

typedef struct {
    ds_bitmap fine; /* screened, at DS_GRAIN pixels to the dot */
    int number;
    int copies;
    bool is_picture_file; /* which has been cleaned already, and whose size may be a guess */

    /* The page is a picture whose pixels are the head's dots, and must not be resampled. They are
     * `step` pixels of `fine` each, and one starts at (phase_x, phase_y). */
    bool dot_for_dot;
    double step, phase_x, phase_y;
} ds_page;

/* From dots to the page's pixels, and back. */
static inline ds_box ds_page_to_pixels(ds_box dots)
{
    return (ds_box){DS_GRAIN * dots.left, DS_GRAIN * dots.top, DS_GRAIN * dots.right,
                    DS_GRAIN * dots.bottom};
}

static inline ds_box ds_page_to_dots(ds_box pixels)
{
    return (ds_box){pixels.left / DS_GRAIN, pixels.top / DS_GRAIN,
                    ds_divide_up(pixels.right, DS_GRAIN), ds_divide_up(pixels.bottom, DS_GRAIN)};
}

/* What every source of pages is given. */
typedef struct {
    FILE *file;
    const ds_stock *stock;
    const ds_ranges *wanted;
    bool cleans; /* scans and photographs */
    const char *scratch_folder;
    ds_cancel cancel;
    const ds_report *report;

    bool (*take)(void *context, ds_page *page, ds_error *err);
    void *context;
} ds_page_source;

#endif
