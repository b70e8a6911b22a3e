/* tape.h - a queue and its jobs follow the tape that the printer says it has. */
#ifndef DS_FILTER_TAPE_H
#define DS_FILTER_TAPE_H

#include <stdbool.h>

#include "filter/record.h"

/* Asks the printer, if the job leaves the size open and the model can tell, and adds the width of
 * the tape to the options. */
bool tape_take_width(record *r, const ds_request *request, ds_options *options, ds_error *err);

/* Rewords the failure of a job that named no size, and learnt too late of another tape. */
void tape_explain_change(const record *r, const ds_model *model, const ds_options *options,
                         ds_error *err);

/* Makes the tape that was last heard of the queue's size, for previews and print dialogs. */
void tape_tell_queue(const record *r, const ds_model *model, const ds_options *options);

#endif
