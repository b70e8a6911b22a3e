/* memory.h - what a worker keeps between questions: one job, and all that it has found out of it.
 */
#ifndef DS_WORKER_MEMORY_H
#define DS_WORKER_MEMORY_H

#include "worker/due.h"
#include "worker/search.h"

/* Starts as {0}. */
typedef struct {
    held_job *held;
    char *mends;     /* which came with an ask, and which the job has now; or NULL */
    bool is_patched; /* it has those without a new plan, and serves only for browsing */
    listing *list;
    bool is_compared_with_older;
    due_rows due;
    search search;
} memory;

/* Makes the held job that of the question, with its mends. */
void memory_prepare(memory *m, const wire_message *question);

void memory_free(memory *m);

listing *memory_rows(memory *m);

/* Adds the plan, the counts and a page of rows to *result. */
bool memory_tell_rows(memory *m, const json_t *ask, json_t *result, ds_error *err);

/* Tells the shelf's memory of the ask's "fact". */
bool memory_teach_shelf(memory *m, const json_t *ask, ds_error *err);

#endif
