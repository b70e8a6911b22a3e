/* row_report.h - tells of a table's problems: each of a row's with its number, and each of the
 * template's once, however many rows meet it. */
#ifndef DS_MERGE_ROW_REPORT_H
#define DS_MERGE_ROW_REPORT_H

#include <stdbool.h>

#include "markup/fill.h"

enum { DS_MOST_ROW_WARNINGS = 100 };

/* A problem that no cell is the cause of, and the rows that met it. */
typedef struct {
    ds_diagnostic problem;
    DS_ARRAY(int) rows;
} ds_shared_problem;

/* Starts with its first five members. */
typedef struct {
    const ds_report *report;
    const ds_fields *fields;
    const char *allowed; /* by allow= */
    bool
        skips_bad_rows; /* so that their errors are warnings, unless the job is refused after all */
    bool only_template; /* it is broken, and what it makes of a row means nothing */

    int row;
    bool is_bad;               /* it has had an error */
    uint64_t failed_fields[8]; /* the fields of this row that have had an error */
    int failed_count;
    uint64_t last_message; /* of this row, which a condition and its text may both meet */
    int rows_laid_out, warnings, notes, errors, row_errors;
    ds_error last_error;
    DS_ARRAY(ds_shared_problem) shared;
} ds_row_report;

void ds_row_report_start(ds_row_report *r, int row);

/* An error that was found in the row's cells. */
void ds_row_report_cell(ds_row_report *r, const ds_error *error);

/* The `take` of the report, with this context, that the row is laid out with. */
void ds_row_report_layout(void *context, const ds_diagnostic *told);

/* Tells what has waited, but for the last error, and frees the memory. */
void ds_row_report_end(ds_row_report *r, bool refused);

/* Tells the last error too, if there is one. */
void ds_row_report_flush(ds_row_report *r);

#endif
