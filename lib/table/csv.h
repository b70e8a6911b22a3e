/* csv.h - text with commas, semicolons, tabs or bars between its cells. */
#ifndef DS_TABLE_CSV_H
#define DS_TABLE_CSV_H

#include <stdbool.h>

#include "table/rows.h"

/* The right separator is the one that brings out headings that the caller knows. */
typedef struct {
    unsigned (*meanings)(const char *text); /* a bit for each thing that a cell could head */
    unsigned enough_alone;                  /* the meaning that makes a table of a single column */
} ds_known_headings;

/* The file is UTF-8, and is read from where it stands. `rows_before` is added to the rows' numbers.
 */
bool ds_csv_read(FILE *file, int rows_before, const ds_known_headings *known, ds_rows *rows,
                 ds_error *err);

/* Whether one of the first lines is a row of known headings. The file is left where it was. */
bool ds_csv_has_headings(FILE *file, const ds_known_headings *known);

/* Whether each of the first lines has as many tabs, as in a spreadsheet's export, or as many of
 * another separator and a heading on top. The file is left where it was. */
bool ds_csv_has_steady_rows(FILE *file, bool (*is_heading)(const char *text));

/* Whether the file has headings, and each line that opens with a doubtful text is a row of several
 * cells below them, or lies inside a cell. If a table `is_expected`, any headings will do. The file
 * is left where it was. */
bool ds_csv_encloses(FILE *file, const ds_known_headings *known, bool is_expected,
                     bool (*is_doubtful)(const char *text));

#endif
