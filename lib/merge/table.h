/* table.h - opens a job's table: its rows, its columns, and how it writes prices. */
#ifndef DS_MERGE_TABLE_H
#define DS_MERGE_TABLE_H

#include <stdbool.h>

#include "input/content.h"
#include "merge/maker.h"

typedef enum { DS_OTHER_LIST, DS_LIST_OF_PRICES, DS_LIST_OF_QR_CODES } ds_list_kind;

/* A look at the table before any template is loaded, which only tapes and Niimbots take. */
ds_list_kind ds_table_kind(const ds_maker *maker, const ds_content *table);

bool ds_table_fail_without_rows(ds_error *err);

/* Reads the rows of a table, or of markup from its [data] on, with the corrections of mend= unless
 * those are NULL. It matches the columns, and they become the maker's values. Whatever happens,
 * close the products. */
bool ds_table_open(ds_maker *maker, const ds_content *table, const char *mends,
                   ds_products *products, const ds_report *report, ds_error *err);

/* Then learns from all the rows how to read each, and sets the maker's style of prices. */
bool ds_table_survey(ds_maker *maker, ds_products *products, ds_error *err);

#endif
