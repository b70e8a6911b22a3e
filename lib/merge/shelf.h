/* shelf.h - the shelf's memory: compares a list with the labels that were last printed for its
 * products, and learns of those that come out.
 *
 * Open it, add every row, compare, and then plan. The work is in a scratch database, so memory
 * stays flat. A call that returns no error leaves its failure to the next that does. */
#ifndef DS_MERGE_SHELF_H
#define DS_MERGE_SHELF_H

#include <stdbool.h>

#include "merge/setup.h"

typedef struct ds_shelf ds_shelf;

/* Reads a memory, by the values of track= and track-as-of=; the second may be NULL. Close it
 * whatever happens. */
bool ds_shelf_open(ds_shelf **shelf, const ds_merge_setup *setup, const char *name,
                   const char *as_of, ds_error *err);

/* Whether the memory has changed since it was read. */
bool ds_shelf_is_stale(const ds_shelf *shelf);

/* Reads the memory as it is now, and keeps the rows. Compare again afterwards. */
bool ds_shelf_read_again(ds_shelf *shelf, ds_error *err);

/* Accepts NULL. */
void ds_shelf_close(ds_shelf *shelf);

/* The value of track-as-of= that gives the memory as it was read. */
int64_t ds_shelf_mark(const ds_shelf *shelf);

void ds_shelf_add_row(ds_shelf *shelf, const ds_shelf_label *label, uint64_t digest);
void ds_shelf_add_due(ds_shelf *shelf, const ds_shelf_label *label);
void ds_shelf_remove_row(ds_shelf *shelf, int row);

/* A further comparison looks only at the products of the rows that were added or removed since. */
bool ds_shelf_compare(ds_shelf *shelf, ds_shelf_news *news, ds_error *err);

/* Whether any row has been added. */
bool ds_shelf_has_rows(ds_shelf *shelf);

/* Whether the row's label is on the shelf already. */
bool ds_shelf_has(ds_shelf *shelf, int row);

/* Tells of each such row. */
void ds_shelf_each_hanging(ds_shelf *shelf, void (*visit)(void *context, int row), void *context);

typedef struct {
    enum { DS_HAS_NO_LABEL, DS_HAS_CHANGED, DS_HAS_RETURNED } kind;
    char was[48], now[48]; /* the prices as they print, or empty */
    bool was_on_sale, is_on_sale, awaits_sale;
} ds_shelf_reason;

/* For any other row. */
ds_shelf_reason ds_shelf_why(ds_shelf *shelf, int row);

/* The row makes these labels of the plan. */
void ds_shelf_plan_row(ds_shelf *shelf, int row, int64_t first, int64_t last);
bool ds_shelf_check(const ds_shelf *shelf, ds_error *err);

/* A job's labels as they would leave the printer if labels= chose them all. */
typedef struct {
    int64_t count;
    const ds_ranges *chosen;
    /* The label of the plan that is the nth of them, from 1; or 0. */
    int64_t (*planned)(const void *context, int64_t n);
    const void *context;
} ds_leaving;

typedef enum { DS_GONE_ARE_DELISTED, DS_GONE_ARE_TAKEN_DOWN, DS_ALL_ROWS_HANG } ds_shelf_fact;

/* What becomes known after a comparison, with no label printed. A delisted product is due when it
 * returns, since its label may have been taken down. */
bool ds_shelf_learn(ds_shelf *shelf, ds_shelf_fact fact, ds_error *err);

/* Before a job's first label: shows that the memory can be written, delists the products that are
 * gone, and forgets what is too old. */
bool ds_shelf_prepare(ds_shelf *shelf, const ds_leaving *job, ds_error *err);

/* These of the chosen labels may come out, so their products' earlier labels no longer count. Once
 * they are sure, a row's last label makes its new one count. */
bool ds_shelf_remember(ds_shelf *shelf, const ds_leaving *job, int64_t first, int64_t last,
                       bool are_sure, ds_error *err);

#endif
