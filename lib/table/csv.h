/* csv.h - text with commas, semicolons, tabs or bars between its cells. */
#ifndef DS_TABLE_CSV_H
#define DS_TABLE_CSV_H

#include <stdbool.h>

#include "table/rows.h"

/* The file is UTF-8, as from ds_text_file_decode, and is read from where it stands.
 * `rows_before` is added to the rows' numbers. */
bool ds_csv_read(FILE *file, int rows_before, ds_rows *rows, ds_error *err);

/* Whether one of the first lines is a row of headings that we know. The file is left where it
 * was. */
bool ds_csv_has_headings(FILE *file);

#endif
