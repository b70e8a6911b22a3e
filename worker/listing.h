/* listing.h - the rows of a held table, each with its label and its problems. */
#ifndef DS_WORKER_LISTING_H
#define DS_WORKER_LISTING_H

#include "worker/held_job.h"

typedef enum { ROW_READY, ROW_WARNING, ROW_BAD, ROW_LEFT_OUT, ROW_UNCHECKED } row_state;

typedef struct {
    int number;
    ds_row_mark mark; /* a variant has its name from another row, if the plan is good */
    bool is_product;
    int label;               /* its first; 0 if it has none */
    int labels, copies;      /* the second is what the row itself asks for */
    uint64_t words, barcode; /* as in its step */
    row_state state;
    bool is_changed, is_on_sale, is_alike;
    guint first_problem, problem_count; /* in the listing's */
} listed_row;

typedef struct {
    ds_products *products; /* NULL if no table was read */
    ds_maker *maker;       /* NULL unless the plan is good */
    GArray *rows;
    GArray *problems; /* those of a row lie together */
    bool is_compared; /* so that `is_changed` means something */
} listing;

/* It is good for as long as the job is. */
listing *listing_new(const held_job *held);

/* Reads the job's steps and problems from these on. Their rows must have been cleared. */
void listing_follow_plan(listing *list, const held_job *held, int64_t first_step,
                         guint first_problem);

/* Forgets the row's labels and problems. */
void listing_clear_row(listed_row *row);

/* Marks the rows whose labels differ from those of the job's older table. */
void listing_compare_with_older(listing *list, const held_job *held, const char *mends);

static inline listed_row *listing_at(const listing *list, guint place)
{
    return &g_array_index(list->rows, listed_row, place);
}

/* Accepts NULL. */
void listing_free(listing *list);

/* NULL if there is no such row. */
listed_row *listing_find(const listing *list, int number);

/* The name on its label, if it is a variant that has that from another row; else NULL. It lasts
 * until a row is read. */
const char *listing_borrowed_name(const listing *list, const listed_row *row);

/* Makes it the current one of products->rows. */
bool listing_read(const listing *list, const listed_row *row);

/* Makes it the current product, and gives its kind. The plan must be good. */
ds_row_kind listing_read_product(const listing *list, const listed_row *row);

/* What the table shows: the cell, or the name that a variant has from another row. It lasts until a
 * row is read. */
const char *listing_cell(const listing *list, const listed_row *row, int column);

/* Whether a mend names any of its cells. */
bool listing_is_mended(const listing *list, const listed_row *row);

#endif
