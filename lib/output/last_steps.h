/* last_steps.h - the last things done to a sheet: the printer's turn and offsets, and reading its
 * symbols back. */
#ifndef DS_OUTPUT_LAST_STEPS_H
#define DS_OUTPUT_LAST_STEPS_H

#include <stdbool.h>

#include "base/cancel.h"
#include "printer/model.h"

typedef struct {
    const ds_sink *next;
    const ds_language *language;
    const ds_mechanism *mechanism;
    bool on_roll, is_laid_out;
    int most_rows; /* 0 if the printer has no limit of its own */
    ds_cancel cancel;
    const ds_report *report;

    bool has_warned, has_refused; /* start as false */
} ds_last_steps;

/* The `take` of a sink whose context is a ds_last_steps. */
bool ds_last_steps_take(void *context, ds_sheet *sheet, ds_error *err);

#endif
