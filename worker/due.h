/* due.h - which rows of a listing are due: their labels differ from those on the shelf.
 *
 * The job itself is not tracked, so every row has its label, and printing does not spoil the plan.
 */
#ifndef DS_WORKER_DUE_H
#define DS_WORKER_DUE_H

#include "worker/listing.h"

/* Starts as {0}. */
typedef struct {
    char *name;
    ds_shelf *shelf;
    ds_shelf_news news;
    bool is_compared;
} due_rows;

/* Sets `is_changed` in each row of a good plan, by the shelf as it is now. */
bool due_update(due_rows *due, listing *list, const char *name, bool *has_moved, ds_error *err);

/* These rows have been planned again. */
void due_follow(due_rows *due, const listing *list, const GPtrArray *rows);

void due_free(due_rows *due);

#endif
