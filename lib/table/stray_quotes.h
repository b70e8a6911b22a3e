/* stray_quotes.h - tells a CSV's cell of several lines from rows that two stray quotes have joined.
 *
 * Both are legal CSV. The row is taken apart as if those quotes were text, and it is joined rows if
 * its lines then look like the table's other rows. */
#ifndef DS_TABLE_STRAY_QUOTES_H
#define DS_TABLE_STRAY_QUOTES_H

#include <stdbool.h>

#include "base/buffer.h"

/* Starts as {separator}. The owner frees `shape`. */
typedef struct {
    char separator;
    int widest, latest; /* in cells, of the rows so far */
    bool is_spaced;     /* the widest row has a space after each separator */

    /* Of the row in hand. */
    ds_buffer shape; /* a letter for each cell that it would have, and its line ends */
    int cells, spaced_cells;
    int separators_inside, separators_in_first_line; /* of cells that have several lines */
    bool has_lines, is_badly_closed;
} ds_stray_quotes;

/* `is_spaced` says that a space came before the cell, and `runs_on` that text followed its quotes.
 */
void ds_stray_quotes_add_cell(ds_stray_quotes *q, const char *text, bool is_spaced, bool runs_on);

/* Ends the row, and gives the number of rows that were joined in it, or 0 if it is honest. */
int ds_stray_quotes_end_row(ds_stray_quotes *q);

#endif
