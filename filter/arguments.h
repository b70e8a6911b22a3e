/* arguments.h - a job's model and options, from the filter's arguments and the queue's PPD. */
#ifndef DS_FILTER_ARGUMENTS_H
#define DS_FILTER_ARGUMENTS_H

#include <stdbool.h>

#include "options/given.h"
#include "printer/model.h"

/* The places in argv, as in filter(7). */
enum { ARG_QUEUE, ARG_JOB_ID, ARG_USER, ARG_TITLE, ARG_COPIES, ARG_OPTIONS, ARG_FILE };

/* Whether another CUPS server passed the job on. */
bool arguments_were_forwarded(char **argv);

bool arguments_read(char **argv, const ds_model **model, ds_options *options, ds_error *err);

#endif
