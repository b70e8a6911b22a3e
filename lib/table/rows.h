/* rows.h - the rows of any table as text, kept in a scratch file so that memory stays flat. */
#ifndef DS_TABLE_ROWS_H
#define DS_TABLE_ROWS_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/buffer.h"

enum { DS_MOST_COLUMNS = 1024, DS_MOST_ROW_BYTES = 4 << 20, DS_MOST_ROWS = 1100000 };

/* In a workbook's text, these stand around what is bold. */
enum { DS_BOLD_STARTS = 2, DS_BOLD_ENDS = 3 };

/* Its cells are so many of the table's `replacing` bytes; none if it has no text left. */
typedef struct {
    int number;
    size_t at, size;
} ds_replaced_row;

typedef struct {
    FILE *file;
    int total;
    int filled[DS_MOST_COLUMNS]; /* how many cells of each column have text */
    bool is_column_hidden[DS_MOST_COLUMNS];
    char separator;                   /* of a CSV; 0 for a workbook */
    bool is_ragged;                   /* its lines differ in how many separators they have */
    bool has_spaced_commas;           /* between cells, as a sentence has them */
    uint64_t total_bytes, most_bytes; /* the most is 0 for no limit */
    char worksheet[128];              /* its name; empty unless the table is a workbook's */

    DS_ARRAY(ds_replaced_row) replaced; /* by rising numbers */
    ds_buffer replacing;
    int filled_in_file[DS_MOST_COLUMNS];
    bool reads_originals; /* whatever has replaced them */

    /* The row being written, or the one last read. */
    int number; /* as the spreadsheet shows it */
    int count;
    bool is_hidden;
    ds_buffer bytes;
    bool has_text;
    int64_t offset, next_offset; /* of a row that was read, for ds_rows_go_to */
    const char *cells[DS_MOST_COLUMNS];
} ds_rows;

bool ds_rows_open(ds_rows *rows, const char *scratch_folder, uint64_t expected_bytes,
                  ds_error *err);
void ds_rows_close(ds_rows *rows);

/* Adds a cell to the row being written, without the space around it. Columns in between are empty.
 * `value` is NULL, or what a workbook's number or date means, whatever its format shows. */
bool ds_rows_add_cell(ds_rows *rows, int column, const char *text, size_t size, const char *value,
                      ds_error *err);

/* The same for a text that may have those marks in it. The cell itself is kept without them. */
bool ds_rows_add_marked_cell(ds_rows *rows, int column, const char *marked, bool starts_bold,
                             ds_error *err);

/* Stores that row `times` times from rows->number on, unless it is empty. */
bool ds_rows_end_row(ds_rows *rows, int times, ds_error *err);

/* From now on the row last read is read as the one that is being written in `with`, which needs no
 * file and is left empty. Its offset stays. Replace rows in their order. */
bool ds_rows_replace(ds_rows *rows, ds_rows *with, ds_error *err);

/* NULL if the row with that number has not been replaced. */
const ds_replaced_row *ds_rows_replacement(const ds_rows *rows, int number);

/* Takes back every replacement. */
void ds_rows_restore(ds_rows *rows);

/* Goes back to the first row. */
bool ds_rows_rewind(ds_rows *rows, ds_error *err);
/* Makes the row that was read at this offset the next one. */
bool ds_rows_go_to(ds_rows *rows, int64_t offset, ds_error *err);

/* False at the end. */
bool ds_rows_next(ds_rows *rows);

static inline const char *ds_rows_cell(const ds_rows *rows, int column)
{
    return column >= 0 && column < rows->count ? rows->cells[column] : "";
}

static inline bool ds_rows_has_value(const ds_rows *rows, int column)
{
    return column >= 0 && column < rows->count && rows->cells[column][-1] == 'v';
}

static inline const char *ds_rows_marked(const ds_rows *rows, int column)
{
    const char *text = ds_rows_cell(rows, column);

    return *text && text[-1] == 'm' ? text + strlen(text) + 1 : text;
}

/* The cell for a sum or a comparison: its value if it has one, and else its text. */
static inline const char *ds_rows_value(const ds_rows *rows, int column)
{
    const char *text = ds_rows_cell(rows, column);

    return ds_rows_has_value(rows, column) ? text + strlen(text) + 1 : text;
}

#endif
