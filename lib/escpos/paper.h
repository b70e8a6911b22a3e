/* paper.h - settles how wide the till's paper was, and the scale at which that meets the printer's.
 */
#ifndef DS_ESCPOS_PAPER_H
#define DS_ESCPOS_PAPER_H

#include "base/sheet.h"
#include "escpos/setup.h"

/* What there is to print on, the way that the receipt is read. */
typedef struct {
    int width, length; /* the length is 0 on a roll */
    int top;           /* that is left white at each end of a label */
    int turns;
} ds_escpos_room;

ds_escpos_room ds_escpos_room_of(const ds_stock *stock, int turns);

/* Fills in the setup's paper. `width` is the till's, or 0 if the job is to show it. */
bool ds_escpos_settle_paper(ds_escpos_setup *setup, const ds_stock *stock, int turns, int width,
                            const ds_report *report, ds_error *err);

/* The scale at which a receipt has its own size. */
double ds_escpos_true_scale(ds_pitch pitch);

#endif
