/* local_job.h - a job set up from the command line. */
#ifndef DS_CLI_LOCAL_JOB_H
#define DS_CLI_LOCAL_JOB_H

#include <stdbool.h>

#include "cli/arguments.h"
#include "job/job.h"
#include "queue/host.h"
#include "queue/queue.h"

typedef struct {
    ds_job job;
    ds_input input;
    ds_report report;
    bool show_notes; /* on standard output; warnings always go to standard error */
    char queue[QUEUE_NAME_SIZE];
    ds_options attachments;
    const char *neighbour; /* the file beside which relative paths are looked for first */
} local_job;

/* If `needs_queue`, a missing -d means the default queue. Close the job even if this fails. */
bool local_job_open(local_job *local, arguments *args, bool needs_queue, ds_error *err);
/* The same, for a job that is one CUPS command. */
bool local_job_open_command(local_job *local, arguments *args, const char *command,
                            bool needs_queue, ds_error *err);
void local_job_close(local_job *local);

/* Runs the job without printing it, and counts its labels. */
bool local_job_check(local_job *local, long long *labels, ds_error *err);

#endif
