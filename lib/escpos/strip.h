/* strip.h - a receipt in the head's dots, all in one length. */
#ifndef DS_ESCPOS_STRIP_H
#define DS_ESCPOS_STRIP_H

#include "escpos/letters.h"
#include "escpos/setup.h"
#include "page/context.h"

typedef struct {
    /* Given. */
    ds_escpos_paper paper;
    int width; /* of the sheet; the till's paper lies in its middle */
    ds_escpos_letters *letters;
    const ds_page_context *printer; /* NULL unless the receipt is fitted to another paper */
    const ds_report *report;

    /* Drawn. */
    int x, y; /* of the till's origin */
    ds_sheet sheet;
    ds_box pictures_box; /* in the receipt */
    ds_bitmap pictures;  /* in the till's dots, if they had to be scaled */
    ds_found_list found; /* in those */
} ds_escpos_strip;

/* Free the strip even if this fails. */
bool ds_escpos_strip_draw(ds_escpos_strip *strip, const ds_escpos_receipt *receipt, ds_error *err);
void ds_escpos_strip_free(ds_escpos_strip *strip);

/* Where a box of the receipt lies on the sheet. */
ds_box ds_escpos_strip_box(const ds_escpos_strip *strip, ds_box box);

#endif
