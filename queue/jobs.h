/* jobs.h - what CUPS knows of its jobs. */
#ifndef DS_QUEUE_JOBS_H
#define DS_QUEUE_JOBS_H

#include <glib.h>
#include <stdbool.h>

#include "base/buffer.h"
#include "queue/queue.h"

/* An option by which a server knows the jobs that it has submitted. */
#define QUEUE_HOLDER "x-held-by"

typedef struct {
    int id;
    int state; /* an ipp_jstate_t */
    char uuid[64], printer[QUEUE_NAME_SIZE], user[64], title[256];
    char message[DS_MESSAGE_SIZE];
    char holder[64]; /* its QUEUE_HOLDER */
    int files, sent;
    int64_t created, ended;
} queue_job;

typedef DS_ARRAY(queue_job) queue_jobs;

/* The job with that number, if CUPS has one; or with 0, all that have not ended. False if CUPS
 * does not answer. The caller frees the items. */
bool queue_find_jobs(int id, queue_jobs *jobs);

/* The set of the numbers of all that have not ended, or NULL if CUPS does not answer. */
GHashTable *queue_unended_jobs(void);

/* Of a queue's jobs that are still to print. One that has failed may stay in CUPS as stopped. */
int queue_count_waiting(const char *queue);

#endif
