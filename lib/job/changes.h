/* changes.h - which labels an older table would already have printed. */
#ifndef DS_JOB_CHANGES_H
#define DS_JOB_CHANGES_H

#include <stdbool.h>

#include "job/batch.h"

/* The fingerprints of those labels, in order. */
typedef DS_ARRAY(uint64_t) ds_old_labels;

/* Reads the table that changed-since names, with the batch's markup. */
bool ds_changes_load(ds_batch *batch, ds_old_labels *old, ds_error *err);

/* Whether the current row's label is among them. Only what the markup shows counts. */
bool ds_changes_is_old(ds_batch *batch, const ds_old_labels *old);

#endif
