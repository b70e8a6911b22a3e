#include "columns/contest.h"

#include <glib.h>

#include "base/arith.h"
#include "columns/cells.h"

ds_claim *ds_contest_next(ds_contest *contest, ds_claim *after)
{
    for (ds_claim *claim = after ? after + 1 : contest->claims;
         claim < contest->claims + contest->count; claim++)
        if (!claim->is_out)
            return claim;
    return NULL;
}

ds_claim *ds_contest_enter(ds_contest *contest, int column)
{
    int at = 0;

    while (at < contest->count && contest->claims[at].column != column)
        at++;
    if (at == contest->count || contest->claims[at].is_out)
        contest->claims[at] = (ds_claim){column};
    contest->count += at == contest->count;
    return &contest->claims[at];
}

bool ds_contest_prefer(ds_contest *contest,
                       bool (*test)(const ds_contest *contest, const ds_claim *claim))
{
    bool any = false;

    DS_EACH_CLAIM (claim, contest)
        any |= !claim->is_doubtful && test(contest, claim);
    DS_EACH_CLAIM (claim, contest)
        claim->is_out = any && !test(contest, claim);
    return any;
}

ds_claim *ds_contest_leader(ds_contest *contest)
{
    const int *filled = contest->columns->filled;
    ds_claim *leader = NULL;

    DS_EACH_CLAIM (claim, contest)
        if (!claim->is_doubtful &&
            (!leader || claim->weight > leader->weight ||
             (claim->weight == leader->weight && filled[claim->column] > filled[leader->column])))
            leader = claim;
    return leader;
}

static bool is_level(const ds_claim *claim, const ds_claim *leader)
{
    return claim->weight > leader->weight - DS_CLEAR_LEAD;
}

/* Finds two level columns that say different things of a row. A doubtful one also does where it is
 * the only one to say anything. */
static bool find_rivals(ds_contest *c, ds_claim *leader, const ds_claim *rivals[2])
{
    ds_field_type type = ds_field_specs[c->field].type;
    int level = 0;

    DS_EACH_CLAIM (claim, c)
        level += is_level(claim, leader);
    if (level < 2)
        return false;
    DS_EACH_ROW (c->columns, c->rows) {
        const ds_claim *first = ds_cell_is_blank(c->rows, leader->column, type) ? NULL : leader;

        DS_EACH_CLAIM (claim, c) {
            if (claim == leader || !is_level(claim, leader) ||
                ds_cell_is_blank(c->rows, claim->column, type))
                continue;
            rivals[0] = first ? first : leader;
            rivals[1] = claim;
            if (first ? ds_cells_differ(c->columns, c->rows, type, first->column, claim->column)
                      : claim->is_doubtful)
                return true;
            first = first ? first : claim;
        }
    }
    return false;
}

static bool ask_which(const ds_contest *c, const ds_claim *rivals[2], ds_error *err)
{
    int first = ds_min(rivals[0]->column, rivals[1]->column);
    int second = ds_max(rivals[0]->column, rivals[1]->column);

    ds_error_set(err, DS_FAULT_INPUT, "ambiguous-column", NULL,
                 "both %s (%d filled) and %s (%d filled) could be the %s; say which",
                 ds_columns_title(c->columns, first).text, c->columns->filled[first],
                 ds_columns_title(c->columns, second).text, c->columns->filled[second],
                 ds_field_name(c->field));
    ds_columns_name_option(err, ds_field_name(c->field));
    ds_error_suggest(err, ds_column_letters(first).text);
    ds_error_suggest(err, ds_column_letters(second).text);
    return false;
}

static void ask_whether(const ds_contest *c, int column, bool has_another, const ds_report *report)
{
    const ds_field_spec *spec = &ds_field_specs[c->field];
    bool lowers_price = c->field == DS_FIELD_SALE_PRICE || c->field == DS_FIELD_DISCOUNT_AMOUNT ||
                        spec->type == DS_PERCENT;
    ds_excerpt title = ds_columns_title(c->columns, column);
    g_autofree char *what = g_ascii_strdown(spec->title, -1);
    ds_error question;

    ds_error_set(&question, DS_FAULT_INPUT, "column-unused", NULL,
                 "%s may be for \"%s\", and does not print; %s", title.text, what,
                 has_another ? "join it to the column that does" : "say whether it is");
    if (c->field == DS_FIELD_DISCOUNT)
        ds_error_set(&question, DS_FAULT_INPUT, "sale-unused", NULL,
                     "%s may be a discount that is still to come off the prices; if it is an "
                     "amount, give column-discount_amount=%s, "
                     "and else say whether it is in per cent",
                     title.text, ds_column_letters(column).text);
    else if (lowers_price)
        ds_error_set(&question, DS_FAULT_INPUT, "sale-unused", NULL,
                     "%s may hold the %s, but the labels leave it out; say whether shoppers get it",
                     title.text, what);
    if (!has_another || lowers_price) {
        ds_columns_name_option(
            &question,
            ds_field_name(c->field == DS_FIELD_DISCOUNT ? DS_FIELD_DISCOUNT_PERCENT : c->field));
        ds_error_suggest(&question, ds_column_letters(column).text);
        ds_error_suggest(&question,
                         has_another ? ds_column_letters(c->columns->of[c->field]).text : "none");
    }
    ds_refuse_for(report, &question);
}

static bool add_column(const ds_contest *c, int column)
{
    if (c->columns->of[c->field] != DS_NO_COLUMN)
        return DS_APPEND(&c->columns->more[c->field], column);
    c->columns->of[c->field] = column;
    return true;
}

bool ds_contest_settle(ds_contest *c, const ds_report *report, ds_error *err)
{
    bool is_joined = ds_field_is(c->field, DS_JOINED);
    ds_claim *leader = is_joined ? NULL : ds_contest_leader(c);
    const ds_claim *rivals[2];

    if (leader)
        add_column(c, leader->column);
    DS_EACH_CLAIM (claim, c) {
        bool serves =
            is_joined || (leader && claim != leader &&
                          (claim->is_fallback || (c->matters && is_level(claim, leader))));

        /* A list with no price at all has a question of its own. */
        if (claim->is_doubtful && !leader && c->matters && c->field != DS_FIELD_PRICE)
            ask_whether(c, claim->column, false, report);
        if (serves && !claim->is_doubtful && !add_column(c, claim->column))
            return ds_fail_memory(err);
    }
    if (!leader || !c->matters || !find_rivals(c, leader, rivals))
        return true;
    if (!rivals[1]->is_doubtful || c->field == DS_FIELD_PRICE)
        return ask_which(c, rivals, err);
    ask_whether(c, rivals[1]->column, true, report);
    return true;
}
