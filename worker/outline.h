/* outline.h - what a table's file has in it: its worksheets, and the headings of the one in hand.
 */
#ifndef DS_WORKER_OUTLINE_H
#define DS_WORKER_OUTLINE_H

#include "worker/held_job.h"

/* The columns that have a heading or a cell. Accepts NULL. */
json_t *outline_headings(ds_products *products);

/* "headings"; the name of the "worksheet" that was read, which is empty unless the file is a
 * workbook; the count of its "rows"; and the "name" and "number" of all "worksheets" with rows. */
json_t *outline_json(const held_job *held);

#endif
