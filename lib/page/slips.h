/* slips.h - which pages of a PDF are packing slips.
 *
 * A slip may be left out, so in doubt a page is none: its words must say that it is one, and
 * nothing on it may belong on a parcel. */
#ifndef DS_PAGE_SLIPS_H
#define DS_PAGE_SLIPS_H

#include <stdbool.h>

#include "page/context.h"

/* What the page before was. Starts as {0}. */
typedef struct {
    int page;
    unsigned said;
    bool is_slip;
} ds_slips;

/* For each page in turn, once its symbols have been found. */
bool ds_page_is_slip(ds_slips *before, const ds_page_context *ctx, const ds_page *page);

#endif
