/* final.h - the last things done to a sheet: the printer's turn and offsets, and reading it
 * back. */
#ifndef DS_JOB_FINAL_H
#define DS_JOB_FINAL_H

#include <stdbool.h>

#include "job/job.h"

/* Starts as {job, mechanism, on_roll, next}. */
typedef struct {
    const ds_job *job;
    const ds_mechanism *mechanism;
    bool on_roll;
    const ds_sink *next;
    bool warned;
} ds_final;

/* The `take` of a sink whose context is a ds_final. */
bool ds_final_take(void *context, ds_sheet *sheet, ds_error *err);

#endif
