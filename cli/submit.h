/* submit.h - sends the command's job to CUPS. */
#ifndef DS_CLI_SUBMIT_H
#define DS_CLI_SUBMIT_H

#include <stdbool.h>

#include "cli/local_job.h"
#include "queue/status.h"

/* Hands over a job that has been checked, with its options and files packed into it. */
bool submit_local_job(const local_job *local, int *id, ds_error *err);

/* Checks the job, submits it, and waits while it shows the progress. */
bool submit_and_wait(local_job *local, ds_error *err);

/* Waits until the job has ended or is held, and says what came out. Fails unless all did. */
bool submit_see_through(const char *queue, int id, long long labels, ds_error *err);

/* Asks the printer that the arguments name. Close the job even if this fails. */
bool submit_status_question(local_job *local, arguments *args, printer_status *status,
                            ds_error *err);

#endif
