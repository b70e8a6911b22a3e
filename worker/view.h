/* view.h - a page of the rows that a search has found, and the sums of the whole table. */
#ifndef DS_WORKER_VIEW_H
#define DS_WORKER_VIEW_H

#include "worker/listing.h"

typedef struct {
    const held_job *held;
    const listing *list;
    const GPtrArray *found;
    ds_shelf *shelf; /* that the rows were compared with, or NULL */
} view;

/* Adds the headings, the counts and a page of rows to *result. */
void view_answer(const view *v, const json_t *ask, json_t *result);

#endif
