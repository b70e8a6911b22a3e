/* pool.h - the workers. A question about a job goes to the one that has it planned. */
#ifndef DS_SERVER_POOL_H
#define DS_SERVER_POOL_H

#include "base/error.h"
#include "json/wire.h"

typedef struct {
    const char *task;
    json_t *ask; /* may be NULL */

    /* A job, and what tells it from any other; or two NULLs. */
    json_t *job;
    const char *key;

    /* Gives the question's bytes, and is called only if they are needed. May be NULL. */
    bool (*load)(void *context, GBytes **bytes, ds_error *err);
    void *context;
} pool_question;

/* Fails only if there is no answer. Free the answer whatever happens. */
bool pool_ask(const pool_question *question, wire_message *answer, ds_error *err);

/* A `load` whose context is the GBytes. */
bool pool_load_bytes(void *context, GBytes **bytes, ds_error *err);

/* Fails with the first error of an answer that has a fault. */
bool pool_check_answer(const wire_message *answer, ds_error *err);

void pool_close(void);

#endif
