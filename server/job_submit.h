/* job_submit.h - the one way in which the server hands a job to CUPS.
 *
 * A job goes to CUPS held, is then recorded under its key, and is only then released. Wherever the
 * server dies, a retry finds either no record and nothing printed, or the record. */
#ifndef DS_SERVER_JOB_SUBMIT_H
#define DS_SERVER_JOB_SUBMIT_H

#include "server/order.h"

typedef struct {
    order *order;
    const wire_message *packed; /* a worker's answer to "pack", with no fault */
    const char *key;            /* may be NULL */
    const char *request;        /* the hash of what was asked */
    json_t *door;               /* that it came through, or NULL */
    int awaited_seconds;        /* 0 if it may wait for its printer for any time */
} job_submission;

/* Leaves *record NULL if a twin with the same key was quicker. If it fails and yet stores a record,
 * the job is still held. */
bool job_submit(const job_submission *s, json_t **record, ds_error *err);

/* Leaves *record NULL if the key is new. */
bool job_submit_find(const char *key, json_t **record, ds_error *err);

/* Does nothing to a job that has been released. */
bool job_submit_release(json_t *record, ds_error *err);

/* Lets the jobs print that were accepted just before the server last ended, and cancels those that
 * had only been held. */
void job_submit_recover(void);

#endif
