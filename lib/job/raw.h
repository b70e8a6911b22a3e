/* raw.h - files that are already in a printer's language. */
#ifndef DS_JOB_RAW_H
#define DS_JOB_RAW_H

#include <stdbool.h>

#include "job/job.h"

bool ds_raw_is_for(const ds_model *model, const ds_input *input);

/* Sends the file untouched. A cancel takes effect only between copies, since nothing is known of
 * where the file's commands end. */
bool ds_raw_copy(const ds_job *job, int copies, int descriptor, ds_error *err);

/* Turns the file back into sheets. Those that state no pitch get this one. */
bool ds_raw_read(const ds_input *input, const ds_language *language, ds_pitch pitch,
                 const ds_sink *sink, ds_error *err);

#endif
