/* plan.h - what dotsnap understood of a job. Its problems went to the report as they were met. */
#ifndef DS_JOB_PLAN_H
#define DS_JOB_PLAN_H

#include "input/content.h"
#include "merge/setup.h"
#include "page/plan.h"

/* After an error, it holds what had been found by then. */
typedef struct ds_plan {
    bool has_kind;
    ds_kind kind;

    int64_t labels;  /* that can be drawn by their numbers, from 1 */
    int64_t printed; /* that leave the printer; 0 for a raw file that cannot be counted */

    unsigned last_pulses; /* to the drawers, after the last label or without any */

    bool stores; /* or deletes formats or graphics, for the queue's later jobs */

    ds_merge_plan merged; /* which column of a table fills which field */
    ds_page_plan pages;   /* which part of a document's pages is which label */
    int pieces_a_label;   /* of those: 1, unless number-up puts several on one */
    DS_ARRAY(int) slips;  /* the pages that are packing slips */

    /* A job of several files has a plan for each, with its name. Of the rest, it has the counts. */
    struct ds_plan *files;
    int file_count;
    const char *name;
} ds_plan;

void ds_plan_free(ds_plan *plan);

#endif
