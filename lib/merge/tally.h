/* tally.h - what became of a table's rows, and how that is summed up. */
#ifndef DS_MERGE_TALLY_H
#define DS_MERGE_TALLY_H

#include <stdbool.h>

#include "merge/row_list.h"

typedef enum {
    DS_ROWS_BAD,
    DS_ROWS_NO_NAME,
    DS_ROWS_NO_BARCODE,
    DS_ROWS_UNCODED, /* the list has no barcodes at all, or the goods are loose */
    DS_ROWS_NO_PRICE,
    DS_ROWS_BY_USUAL_WEIGHT,
    DS_ROWS_BY_SOME_WEIGHT,
    DS_ROWS_ZEROS,
    DS_ROWS_ON_SALE,
    DS_ROWS_HIDDEN,
    DS_ROWS_PARTS,
    DS_ROWS_NOTES,
    DS_ROWS_TOTALS,
    DS_ROWS_NO_COPIES,
    DS_ROW_LISTS
} ds_row_fate;

/* Starts as {0}. */
typedef struct {
    int64_t labels;
    int product_rows, picked, unchanged;
    ds_row_list lists[DS_ROW_LISTS];
} ds_tally;

/* Lists a row, and tells of it as a detail of the summary. A bad row has told its own story. */
void ds_tally_add(ds_tally *t, ds_row_fate fate, int row, const ds_report *report);

/* Fills *err with the summary of the bad rows. */
void ds_tally_refuse(const ds_tally *t, ds_error *err);

void ds_tally_sum_up(const ds_tally *t, bool compared, int warnings_not_shown,
                     const ds_report *report);

void ds_tally_free(ds_tally *t);

#endif
