/* export.h - what becomes of a list if it takes a newer export. */
#ifndef DS_WORKER_EXPORT_H
#define DS_WORKER_EXPORT_H

#include "worker/held_job.h"

/* The job's file is the newer export, and its older table is the list's. The ask has the list's
 * "outline" and "sheets", and says whether it "goes_back", and whether the export "is_taken".
 * Adds the new "outline" and "sheets" to *result, the "changes" of each worksheet, and whether the
 * export "is_other_kind" of list. */
bool export_take(const held_job *held, const json_t *ask, json_t *result, ds_error *err);

#endif
