/* hook_errands.h - a hook's jobs, which may outlast their requests, a change and the server.
 *
 * Each is stored before it is answered, and is deleted once Jobs has it or its refusal. Its key
 * tells a server that finds it again whether it has printed. */
#ifndef DS_SERVER_DOORS_HOOK_ERRANDS_H
#define DS_SERVER_DOORS_HOOK_ERRANDS_H

#include "server/doors/door_jobs.h"

/* Stores the job, and gives it as an object of its own. */
bool errand_store(const door *d, const door_job *job, json_t **errand, ds_error *err);

/* Gives an array of those that an earlier run has left, the oldest first. */
bool errands_left(const door *d, json_t **errands, ds_error *err);

typedef enum { ERRAND_PRINTED, ERRAND_REFUSED, ERRAND_KEPT } errand_outcome;

/* As door_print. The errand is then no longer stored, unless it is kept for the door's next
 * opening. */
errand_outcome errand_print(door *d, const json_t *errand, const char *markup, json_t **record,
                            ds_error *err);

#endif
