/* table_job.h - a label for each row of a table. Every row is checked before any is printed. */
#ifndef DS_JOB_TABLE_JOB_H
#define DS_JOB_TABLE_JOB_H

#include <stdbool.h>

#include "job/table_source.h"

/* The batch's markup must be loaded. */
bool ds_table_print(ds_batch *batch, const ds_table_file *table, ds_error *err);

#endif
