/* stored.h - a job's ZPL, and the formats and graphics that its queue keeps.
 *
 * Opening puts the stored files that a file recalls before it, and works out what the job stores.
 * Only ds_job_store writes that, in the job's turn. A job that prints again is refused rather than
 * given other files than before. */
#ifndef DS_JOB_STORED_H
#define DS_JOB_STORED_H

#include "input/content.h"

struct ds_job;
struct ds_stored;

/* Whether the queue's files have changed since the job read them. Accepts NULL. */
bool ds_job_stored_is_outdated(const struct ds_job *job);

/* For a planned job: gives the queue the formats and graphics that it stores. */
bool ds_job_store(struct ds_job *job, ds_error *err);

/* For one that will wait in CUPS under this number: lets checks of later jobs see them. If they are
 * promised, later jobs get them whatever becomes of this one. */
bool ds_job_forecast_stored(struct ds_job *job, int cups_id, bool is_promised, ds_error *err);

/* The rest is for the job itself. */

/* Whether a file of this kind may use the queue's memory. */
bool ds_stored_concerns(const struct ds_job *job, ds_kind kind);

/* For each of several files in turn, before the whole job is opened. */
bool ds_stored_learn(struct ds_job *whole, int index, const struct ds_job *member, ds_error *err);

/* Puts before one of several files what was learnt of it, if anything. */
bool ds_stored_supply(const struct ds_job *whole, int index, struct ds_job *member, ds_error *err);

/* Once the job's kind is known. That may change from raw to drawn. */
bool ds_stored_open(struct ds_job *job, ds_error *err);

/* Once its labels are counted. */
bool ds_stored_plan(struct ds_job *job, ds_error *err);

bool ds_stored_pin(const struct ds_job *job, ds_options *again, ds_error *err);

/* Accepts NULL. */
void ds_stored_close(struct ds_stored *stored);

#endif
