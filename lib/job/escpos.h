/* escpos.h - wires a file of ESC/POS to its drawing. */
#ifndef DS_JOB_ESCPOS_H
#define DS_JOB_ESCPOS_H

#include <stdbool.h>

#include "job/state.h"

/* Has ESC/POS drawn that would pass to the printer, but was written for other paper. */
bool ds_job_escpos_settle_kind(struct ds_job *job, ds_error *err);

bool ds_job_escpos_plan(struct ds_job *job, ds_error *err);
bool ds_job_escpos_draw(struct ds_job *job, const ds_sink *sink, ds_error *err);
bool ds_job_escpos_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err);

#endif
