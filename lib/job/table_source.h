/* table_source.h - opens a job's table: its rows, its columns, and how it writes prices. */
#ifndef DS_JOB_TABLE_SOURCE_H
#define DS_JOB_TABLE_SOURCE_H

#include <stdbool.h>

#include "job/batch.h"

/* A workbook, or text as from ds_text_file_decode, read from where it stands. */
typedef struct {
    FILE *file;
    bool is_workbook;
    int rows_before;
} ds_table_file;

/* Reads the rows and finds the columns. The batch's markup must be loaded. Whatever happens, close
 * the products. */
bool ds_table_open(const ds_batch *batch, const ds_table_file *table, ds_products *products,
                   const ds_report *report, ds_error *err);

/* Then learns from all the rows how to read each: totals, lost zeros, and the decimal mark and
 * currency, which go into the batch's market. */
bool ds_table_survey(ds_batch *batch, ds_products *products, ds_error *err);

/* Whether a label would show the field, by itself or in a unit price. */
bool ds_table_needs(const ds_batch *batch, const char *field);

#endif
