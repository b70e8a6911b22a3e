/* raw.h - sends a file that is already in the printer's language.
 *
 * ZPL goes format by format. Of any other file nothing is known, not even where its commands end,
 * so it goes whole. But a printer that goes in lockstep would lose most of that, so its files are
 * read back and sent as sheets. */
#ifndef DS_JOB_RAW_H
#define DS_JOB_RAW_H

#include <stdbool.h>

#include "delivery/delivery.h"
#include "job/state.h"

/* Counts the labels of ZPL, and refuses it if it is cut short. */
bool ds_job_raw_plan(struct ds_job *job, ds_error *err);

bool ds_job_raw_print(const struct ds_job *job, ds_delivery *delivery, ds_error *err);

/* For such a printer: the sheets that labels= chooses of every copy, but for the first `done`. */
bool ds_job_raw_replay(const struct ds_job *job, int64_t done, const ds_sink *sink, ds_error *err);

/* Reads back into sheets the labels that labels= chooses, or with none the file once. */
bool ds_job_raw_draw(const struct ds_job *job, const ds_sink *sink, ds_error *err);

#endif
