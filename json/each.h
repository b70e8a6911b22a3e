/* each.h - what each label of a job states, as JSON. */
#ifndef DS_JSON_EACH_H
#define DS_JSON_EACH_H

#include <jansson.h>

#include "job/job.h"

/* Fills the array with an entry for each label, in the order that they would print. The job must be
 * planned; one that dotsnap does not lay out has none. */
bool each_json_fill(json_t *each, ds_job *job, ds_error *err);

#endif
