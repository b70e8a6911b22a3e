/* slips.h - which pages of a PDF are packing slips.
 *
 * A slip may be left out, so in doubt a page is none: its words must say that it is one, and
 * nothing on it may belong on a parcel. data/slips.txt has the words. */
#ifndef DS_PAGE_SLIPS_H
#define DS_PAGE_SLIPS_H

#include <glib.h>
#include <stdbool.h>

#include "page/page.h"
#include "scan/found.h"

/* The rest starts as zeros. The text is read only once a page could be a slip. */
typedef struct {
    FILE *file; /* of any document; only a PDF has slips */
    const char *scratch_folder;

    GByteArray *evidence; /* of the pages from `first_page` on */
    int first_page;
    int last_slip;
} ds_slips;

bool ds_page_is_slip(ds_slips *slips, const ds_page *page, const ds_found_list *symbols,
                     ds_pitch pitch);

void ds_slips_free(ds_slips *slips);

#endif
