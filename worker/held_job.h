/* held_job.h - a job that stays planned, so that each further question about it is quick. */
#ifndef DS_WORKER_HELD_JOB_H
#define DS_WORKER_HELD_JOB_H

#include <limits.h>

#include "job/job.h"
#include "json/json.h"
#include "json/wire.h"

/* A diagnostic as JSON text, less its row, so that rows with the same problem share it. */
typedef struct {
    int row;
    ds_level level;
    const char *code, *text;
} held_problem;

/* Parts of it point to others, so it stays where it was opened. */
typedef struct {
    wire_message source;
    ds_options options, attachments;
    char memory_path[PATH_MAX];
    ds_input input;
    ds_request request;
    ds_job *job;

    bool is_good, is_planning;
    ds_error refusal; /* unless it is good */
    json_writer counts;
    GArray *problems;
    GStringChunk *texts;
} held_job;

/* Opens and plans the job of a question. It takes over `more`: options that go before the job's
 * own, or NULL. */
held_job *held_job_new(const wire_message *question, json_t *more);

/* The same for a designer. The inspector must outlive the job. */
held_job *held_job_inspect(const wire_message *question, json_t *more,
                           const ds_inspector *inspector);

/* The same for the file or the older table of another job, with no row laid out. `markup` may be
 * NULL, or take the place of the template. */
held_job *held_job_survey(const held_job *other, bool of_older, const char *markup, json_t *more);

/* Its rows can be read as products, whatever is wrong with them. Else this is all NULL. */
ds_merge_parts held_job_table(const held_job *held);

/* Accepts NULL. */
void held_job_free(held_job *held);

bool held_job_has_older(const held_job *held);

json_t *held_problem_json(const held_problem *problem);

/* What `dotsnap check --json` writes. */
json_t *held_job_plan_json(const held_job *held, bool with_rows);

#endif
