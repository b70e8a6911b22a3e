/* design_trial.h - how a design has done on the rows of a list. */
#ifndef DS_WORKER_DESIGN_TRIAL_H
#define DS_WORKER_DESIGN_TRIAL_H

#include "worker/listing.h"

/* The counts, the worst rows, and the diagnostics of no single row. */
json_t *design_trial_json(const held_job *held, const listing *list);

#endif
