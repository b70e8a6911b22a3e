/* slips.h - sends a job's packing slips to the queue that slips= names. */
#ifndef DS_FILTER_SLIPS_H
#define DS_FILTER_SLIPS_H

#include "job/job.h"

/* For a job that has been planned, before its first label. */
bool slips_send(const ds_job *job, const ds_options *options, char **argv, ds_error *err);

#endif
