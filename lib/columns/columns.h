/* columns.h - a table's headings, and the columns that each field is taken from. */
#ifndef DS_COLUMNS_COLUMNS_H
#define DS_COLUMNS_COLUMNS_H

#include <stdbool.h>

#include "base/text.h"
#include "columns/heading.h"
#include "columns/profile.h"
#include "options/given.h"
#include "value/locale.h"

enum { DS_NO_COLUMN = -1 };

/* What the job knows that bears on the columns. */
typedef struct {
    const ds_options *options;
    const ds_field_uses *uses;
    bool (*is_named)(const void *context, const char *heading); /* as a field of the template */
    const void *context;
    ds_currency currency;
    const ds_locale *locale;
    const struct json_t *answers; /* see answers.h; may be NULL */
    bool is_for_tape;             /* the template is, on whatever stock */
    bool has_one_line;            /* for its text */
    bool is_hand_labeller;        /* the printer is, so its lists are written for their labels */
    bool first_row_heads, first_row_prints; /* as first-row= says */
} ds_column_hints;

typedef struct {
    ds_heading meaning;
    ds_heading_claims claims;
    bool is_known; /* to an export, even if as nothing that a label needs */
    ds_profile cells;
    ds_field date; /* on a hand labeller, the date of the goods that it has; or DS_OWN_FIELD */
} ds_column;

typedef struct {
    int heading_row;     /* its number; 0 if the table has none, and -1 for the keys of JSON */
    int row_under_title; /* where it is in doubt whether that row has the headings; or 0 */
    int known_headings;  /* in that row */
    char prices_per[DS_PER_SIZE]; /* the amount that a title says they are for; or empty */
    int net_title_row;            /* of a title that says that the prices are before tax; or 0 */
    bool is_gathered;             /* its rows were made of a row for each port */
    int count;
    char *headings[DS_MOST_COLUMNS]; /* where there are none, the first row stands in */

    /* Once they are matched. */
    int width;                   /* up to the last column with a heading or a cell */
    int filled[DS_MOST_COLUMNS]; /* cells with text, below the headings */
    ds_column *all;
    bool is_export; /* of a system that we know */
    int of[DS_FIELD_COUNT];
    /* For a row that has nothing in the field's first column; or the rest of a joined field. */
    DS_ARRAY(int) more[DS_FIELD_COUNT];
    bool is_chosen[DS_FIELD_COUNT]; /* by an option, or by a remembered answer */
    ds_options remembered;          /* the answers that were used, as column-NAME options */
} ds_columns;

/* These two are empty for a column that has no heading. */
const char *ds_columns_heading(const ds_columns *columns, int column);
const ds_heading *ds_columns_meaning(const ds_columns *columns, int column);

/* A field's columns in turn, from 0; DS_NO_COLUMN after the last. */
static inline int ds_columns_nth(const ds_columns *columns, ds_field field, int n)
{
    if (n == 0)
        return columns->of[field];
    return n <= columns->more[field].count ? columns->more[field].items[n - 1] : DS_NO_COLUMN;
}

bool ds_columns_fill(const ds_columns *columns, ds_field field, int column);

/* Whether the field has a column with any text in it. */
bool ds_columns_have(const ds_columns *columns, ds_field field);

/* The same for a sale price or a discount. */
bool ds_columns_have_sale(const ds_columns *columns);

/* By its heading, or else by its letter. */
bool ds_columns_locate(const ds_columns *columns, const char *name, int *column, ds_error *err);

/* By its heading alone, or DS_NO_COLUMN. */
int ds_columns_headed(const ds_columns *columns, const char *heading);

typedef struct {
    char text[4];
} ds_letters;

/* As a spreadsheet names the column: A, B ... AA. */
ds_letters ds_column_letters(int column);

/* For a message: the heading in quotes, or else "column C". */
ds_excerpt ds_columns_title(const ds_columns *columns, int column);

/* Appends the letter and heading of each column that has text. */
void ds_columns_list(const ds_columns *columns, char *list, size_t size);

/* Names column-FIELD= as the option that settles an error. */
void ds_columns_name_option(ds_error *err, const char *field);

/* The same, with the column and none as the answers. It is false. */
bool ds_columns_offer(ds_error *err, const char *field, int column);

/* Moves to the first row below the headings, if `is_first`, or else to the next. */
bool ds_columns_next_row(const ds_columns *columns, ds_rows *rows, bool is_first);
#define DS_EACH_ROW(columns, rows)                                                                 \
    for (bool first_ = true; ds_columns_next_row(columns, rows, first_); first_ = false)

/* Empty cells do not count. If it varies, the row last read is the first that differs. */
bool ds_column_varies(const ds_columns *columns, ds_rows *rows, int column);

void ds_columns_free(ds_columns *columns);

#endif
