/* submit.h - sees a job through CUPS. */
#ifndef DS_CLI_SUBMIT_H
#define DS_CLI_SUBMIT_H

#include <stdbool.h>

#include "cli/local_job.h"

/* Checks the job, submits it and waits. Stores the job's last message. */
bool submit_and_wait(local_job *local, char message[DS_MESSAGE_SIZE], bool quietly, ds_error *err);

typedef struct {
    int state; /* an ipp_pstate_t */
    char reasons[512];
    char message[DS_MESSAGE_SIZE];
} queue_condition;

queue_condition submit_ask_queue(const char *queue);
bool submit_fail_unreachable(const char *queue, ds_error *err);

#endif
