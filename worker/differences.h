/* differences.h - how the labels of one export differ from those of the one before. */
#ifndef DS_WORKER_DIFFERENCES_H
#define DS_WORKER_DIFFERENCES_H

#include "worker/held_job.h"

/* Gives how many products are the "same", and of those "added", "removed" and "changed" the "count"
 * and the "first", each with its "key", "name", and the price that it "was" and is "now". A table
 * that is all NULL has no products. */
json_t *differences_json(ds_merge_parts older, ds_merge_parts newer);

#endif
