/* program.h - obeys a file of ESC/POS, and gives its receipts. */
#ifndef DS_ESCPOS_PROGRAM_H
#define DS_ESCPOS_PROGRAM_H

#include "escpos/receipt.h"
#include "escpos/setup.h"

typedef struct {
    bool (*take)(void *context, const ds_escpos_receipt *receipt, ds_error *err);
    void *context;
    int last; /* the receipt after which to stop; 0 for none */

    /* The outcome. */
    int receipts;
    unsigned pulses, last_pulses; /* all, and those that no receipt follows */
} ds_escpos_run;

/* Each problem is told once, with the byte at which it was first met. */
bool ds_escpos_obey(const ds_escpos_setup *setup, ds_escpos_run *run, const ds_report *report,
                    ds_error *err);

/* The width of paper that the job's columns, areas and pictures show, in its dots. */
bool ds_escpos_survey(const ds_escpos_setup *setup, int *width, ds_error *err);

/* Whether a printer of one colour, so wide, would lose or misplace nothing, as far as the job can
 * be read. Text that only wraps and white that is cut off do not count. */
bool ds_escpos_can_pass(const ds_escpos_setup *setup, int width);

/* Puts the place in the file before the message, and is false. */
bool ds_escpos_fail_at(ds_error *err, int64_t offset);

#endif
