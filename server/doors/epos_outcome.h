/* epos_outcome.h - what a till is told of its printer and its job, in the words of ePOS-Print.
 *
 * A till prints a failed job again, so a job has failed only once nothing more of it can come out.
 */
#ifndef DS_SERVER_DOORS_EPOS_OUTCOME_H
#define DS_SERVER_DOORS_EPOS_OUTCOME_H

#include "server/doors/door.h"

typedef struct {
    const char *code; /* a literal, which is empty for success */
    unsigned status;
} epos_outcome;

epos_outcome epos_outcome_of_printer(const door *d);

/* Of a request that has made no job. */
epos_outcome epos_outcome_of_error(const ds_error *err);

/* Of a job as it stands now, for a till that asks again. */
epos_outcome epos_outcome_of_job(json_t *record);

/* Waits for a job that is awaited for so long, and withdraws it unless it has begun. */
epos_outcome epos_outcome_await(door *d, json_t *record, int seconds);

#endif
