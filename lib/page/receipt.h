/* receipt.h - a receipt that a program broke over pages, joined again as one label. */
#ifndef DS_PAGE_RECEIPT_H
#define DS_PAGE_RECEIPT_H

#include <stdbool.h>

#include "base/sheet.h"

/* Starts as {0}. Boxes are in dots of the page. */
typedef struct {
    /* What cropping says of the page in hand. */
    bool lies_across; /* it is not to be turned */
    bool continues;   /* the page before */
    bool runs_on;     /* to its foot, so that the next page may continue it */

    /* Of the receipt in hand. */
    int page, room; /* its latest page, and the white that is left above that page's margin */
    ds_box paper, ink, heading;
    ds_sheet so_far;
} ds_receipt;

/* Hands a page's sheet to the sink, or keeps it while the next page may be more of it. */
bool ds_receipt_take(ds_receipt *receipt, ds_sheet *sheet, const ds_sink *sink, ds_error *err);

/* At a document's end: hands over what was kept if `send`, and frees it either way. */
bool ds_receipt_end(ds_receipt *receipt, bool send, const ds_sink *sink, ds_error *err);

#endif
