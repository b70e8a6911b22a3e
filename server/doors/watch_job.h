/* watch_job.h - prints a file of a watched folder, with regard to a header for BarTender. */
#ifndef DS_SERVER_DOORS_WATCH_JOB_H
#define DS_SERVER_DOORS_WATCH_JOB_H

#include "server/doors/door_jobs.h"

/* As door_print, for a job without options. */
bool watch_job_print(door *d, door_job job, ds_error *err);

#endif
