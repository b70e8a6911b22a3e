/* local_job.h - a job set up from the command line. */
#ifndef DS_CLI_LOCAL_JOB_H
#define DS_CLI_LOCAL_JOB_H

#include <stdbool.h>

#include "cli/arguments.h"
#include "job/job.h"
#include "queue/host.h"
#include "queue/messages.h"
#include "queue/queue.h"

/* Parts of it point to others, so it stays where it was opened. */
typedef struct {
    arguments *args;
    ds_request request;
    char memory_path[PATH_MAX];
    ds_input input;
    char title[256]; /* of several files */
    ds_job *job;
    bool show_notes; /* on standard output; warnings always go to standard error */
    message_digest digest;
    char queue[QUEUE_NAME_SIZE];
    ds_options attachments; /* the files that a job for a queue has used */
} local_job;

/* If `needs_queue`, a missing -d means the default queue. Close the job even if this fails. */
bool local_job_open(local_job *local, arguments *args, bool needs_queue, ds_error *err);
/* Its first half, which leaves local->job to be opened. */
bool local_job_read(local_job *local, arguments *args, bool needs_queue, ds_error *err);
/* As local_job_open, for a job whose file is this text, a CUPS command. */
bool local_job_open_command(local_job *local, arguments *args, const char *command,
                            bool needs_queue, ds_error *err);
void local_job_close(local_job *local);

/* Plans the job, and notes it if the file will be sent as it is. */
bool local_job_check(local_job *local, ds_error *err);

static inline bool local_job_is(const local_job *local, ds_kind kind)
{
    return ds_job_get_plan(local->job)->kind == kind;
}

#endif
