/* contest.h - the columns that could fill one field, and the one rule that settles which does. */
#ifndef DS_COLUMNS_CONTEST_H
#define DS_COLUMNS_CONTEST_H

#include <stdbool.h>

#include "columns/columns.h"

typedef struct {
    int column;
    int weight;
    bool is_doubtful; /* it cannot win, and only raises the question */
    bool is_fallback; /* if it loses, it still serves the rows that the winner leaves empty */
    bool is_out;
} ds_claim;

typedef struct {
    ds_columns *columns; /* with the fields before this one settled */
    ds_rows *rows;
    const ds_column_hints *hints;
    ds_field field;
    bool matters; /* to the label, so that a doubt is a question */
    int count;
    ds_claim claims[DS_MOST_COLUMNS];
} ds_contest;

#define DS_EACH_CLAIM(claim, contest)                                                              \
    for (ds_claim * (claim) = ds_contest_next(contest, NULL); (claim);                             \
         (claim) = ds_contest_next(contest, claim))

/* The first that is not out, or the one after. */
ds_claim *ds_contest_next(ds_contest *contest, ds_claim *after);

/* A column's claim, which starts with no weight if it had none. */
ds_claim *ds_contest_enter(ds_contest *contest, int column);

static inline const ds_column *ds_claim_column(const ds_contest *contest, const ds_claim *claim)
{
    return &contest->columns->all[claim->column];
}

/* Puts out the claims that fail the test, unless no sure one passes it. Gives whether one did. */
bool ds_contest_prefer(ds_contest *contest,
                       bool (*test)(const ds_contest *contest, const ds_claim *claim));

/* The heaviest that is not doubtful, or NULL. */
ds_claim *ds_contest_leader(ds_contest *contest);

/* The leader wins if it has a clear lead. Columns within that of it serve together if their cells
 * never differ, and otherwise the job asks which is meant. It also asks about a doubtful column,
 * which allow= can overrule, so that question is a refusal in the report. */
bool ds_contest_settle(ds_contest *contest, const ds_report *report, ds_error *err);

#endif
