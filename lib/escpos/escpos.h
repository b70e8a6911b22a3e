/* escpos.h - ESC/POS to sheets. Nothing of a job is passed on but its ink, its cuts and its drawer.
 *
 * command.c frames the file, and program.c obeys it and gives receipts in the till's dots. paper.c
 * settles the scale, strip.c draws a receipt, and labels.c parts it. */
#ifndef DS_ESCPOS_ESCPOS_H
#define DS_ESCPOS_ESCPOS_H

#include <stdbool.h>
#include <stdio.h>

#include "base/ranges.h"
#include "escpos/letters.h"
#include "escpos/program.h"
#include "page/context.h"

typedef struct {
    ds_escpos_setup setup; /* with its paper settled */
    ds_escpos_letters *letters;
    const ds_ranges *wanted; /* receipts */
    bool cuts;               /* where the till does */
    ds_escpos_run outcome;
} ds_escpos_source;

bool ds_escpos_print(ds_escpos_source *source, const ds_page_context *printer, ds_error *err);

/* The receipts dot for dot, as an ESC/POS printer that is `width` dots wide would print them; or,
 * for a width of 0, one as wide as the job shows. What such a printer would leave out is only
 * warned of. The pitch may be 0. */
bool ds_escpos_show(FILE *file, int width, ds_pitch pitch, const ds_sink *sink,
                    const ds_report *report, ds_error *err);

#endif
