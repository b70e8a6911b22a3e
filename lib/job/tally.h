/* tally.h - what became of a table's rows, and how the user is told. */
#ifndef DS_JOB_TALLY_H
#define DS_JOB_TALLY_H

#include <stdbool.h>

#include "job/row_list.h"
#include "job/sources.h"
#include "type/type.h"

enum { DS_MOST_ROW_WARNINGS = 100 };

enum {
    DS_ROWS_BAD,
    DS_ROWS_NO_NAME,
    DS_ROWS_NO_BARCODE,
    DS_ROWS_NO_PRICE,
    DS_ROWS_ZEROS,
    DS_ROWS_ON_SALE,
    DS_ROWS_NOTES,
    DS_ROWS_TOTALS,
    DS_ROWS_NO_COPIES,
    DS_ROW_LISTS
};

/* Starts as {0}. */
typedef struct {
    int64_t labels;
    int product_rows, picked, unchanged, warnings;
    ds_row_list lists[DS_ROW_LISTS];
    char details[DS_MESSAGE_SIZE / 2]; /* of the first bad rows */
} ds_tally;

void ds_tally_bad_row(ds_tally *t, int row, const char *problem, const ds_report *report);

/* Fails unless the table is to be printed. */
bool ds_tally_judge(const ds_tally *t, const ds_settings *settings, ds_error *err);

void ds_tally_sum_up(const ds_tally *t, const ds_source *source);

/* A last label that lists any bad rows, so that whoever hangs the labels sees which are missing. */
bool ds_tally_print_left_out(const ds_tally *t, const ds_source *source, ds_type *type,
                             ds_error *err);

void ds_tally_free(ds_tally *t);

#endif
