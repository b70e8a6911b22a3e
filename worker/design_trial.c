#include "worker/design_trial.h"

#include <string.h>

enum { MOST_WORST_ROWS = 10 };

static const held_problem *problem_of(const listing *list, const listed_row *row, guint n)
{
    return &g_array_index(list->problems, held_problem, row->first_problem + n);
}

static json_t *row_json(const listing *list, const listed_row *row)
{
    int column = list->products->columns.of[DS_FIELD_NAME];
    const char *name = listing_cell(list, row, ds_max(0, column));
    json_t *problems = json_array();

    for (guint i = 0; i < row->problem_count; i++)
        if (problem_of(list, row, i)->level != DS_NOTE)
            json_array_append_new(problems, held_problem_json(problem_of(list, row, i)));
    return json_pack("{si so sb so}", "row", row->number, "name", json_bytes(name, strlen(name)),
                     "prints", row->state != ROW_BAD, "problems", problems);
}

static bool adds_a_kind(const listing *list, const listed_row *row, GHashTable *kinds)
{
    bool adds = false;

    for (guint i = 0; i < row->problem_count; i++)
        if (problem_of(list, row, i)->level != DS_NOTE)
            adds |= g_hash_table_add(kinds, (char *)problem_of(list, row, i)->code);
    return adds;
}

/* First a row for each kind of problem, and then more while there is room. */
static json_t *worst_json(const listing *list)
{
    static const row_state states[] = {ROW_BAD, ROW_WARNING};
    g_autoptr(GHashTable) chosen = g_hash_table_new(NULL, NULL);
    json_t *worst = json_array();

    for (int pass = 0; pass < 2 * DS_COUNT(states); pass++) {
        g_autoptr(GHashTable) kinds = g_hash_table_new(g_str_hash, g_str_equal);

        for (guint i = 0; i < list->rows->len && g_hash_table_size(chosen) < MOST_WORST_ROWS; i++)
            if (listing_at(list, i)->state == states[pass % DS_COUNT(states)] &&
                (pass >= DS_COUNT(states) || adds_a_kind(list, listing_at(list, i), kinds)))
                g_hash_table_add(chosen, listing_at(list, i));
    }
    for (int s = 0; s < DS_COUNT(states); s++)
        for (guint i = 0; i < list->rows->len; i++)
            if (listing_at(list, i)->state == states[s] &&
                g_hash_table_contains(chosen, listing_at(list, i)))
                json_array_append_new(worst, row_json(list, listing_at(list, i)));
    return worst;
}

json_t *design_trial_json(const held_job *held, const listing *list)
{
    json_auto_t *plan = held_job_plan_json(held, list->rows->len == 0);
    int counts[ROW_UNCHECKED + 1] = {0};

    for (guint i = 0; i < list->rows->len; i++)
        counts[listing_at(list, i)->state]++;
    return json_pack("{si si si so sO}", "rows",
                     counts[ROW_READY] + counts[ROW_WARNING] + counts[ROW_BAD], "warned",
                     counts[ROW_WARNING], "refused", counts[ROW_BAD], "worst", worst_json(list),
                     "diagnostics", json_object_get(plan, "diagnostics"));
}
