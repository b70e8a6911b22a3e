/* mend.h - corrects the cells of a planned table, without planning all of it again.
 *
 * Afterwards the job serves only to draw single labels. A row's earlier labels keep their numbers,
 * and mean nothing any more. */
#ifndef DS_JOB_MEND_H
#define DS_JOB_MEND_H

#include "job/job.h"

/* Gives the table these mends in place of those that it has. False if its other rows may now be
 * read differently, or if they depend on each other in more than their words: plan a new job then.
 */
bool ds_job_mend(ds_job *job, const char *mends);

/* Then plans these rows again, in this order, and tells the job's report of their problems. Give
 * the mended rows, their variants, and the rows whose words may be the same as theirs. */
bool ds_job_plan_rows(ds_job *job, const ds_row_mark *rows, int count, ds_error *err);

#endif
