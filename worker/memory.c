#include "worker/memory.h"

#include "worker/recheck.h"
#include "worker/view.h"
#include "json/plan.h"

void memory_free(memory *m)
{
    search_free(&m->search);
    due_free(&m->due);
    listing_free(m->list);
    held_job_free(m->held);
    g_free(m->mends);
    *m = (memory){0};
}

static void plan_anew(memory *m, const wire_message *question, const char *mends)
{
    wire_message source = {json_incref(question->head), g_bytes_ref(question->bytes)};

    memory_free(m);
    m->held = held_job_new(&source, json_pack("{ss*}", "mend", mends));
    m->mends = g_strdup(mends);
    wire_message_free(&source);
}

static bool patch(memory *m, const char *mends)
{
    g_autoptr(GPtrArray) checked =
        m->list && !m->is_compared_with_older ? recheck(m->list, m->held, m->mends, mends) : NULL;

    if (!checked)
        return false;
    due_follow(&m->due, m->list, checked);
    search_free(&m->search);
    g_free(m->mends);
    m->mends = g_strdup(mends);
    m->is_patched = true;
    return true;
}

void memory_prepare(memory *m, const wire_message *question)
{
    const char *asked = wire_text(json_object_get(question->head, "ask"), "mend");
    const char *mends = asked && *asked ? asked : NULL;
    bool is_same = g_strcmp0(mends, m->mends) == 0;

    if (json_object_get(question->head, "job"))
        plan_anew(m, question, mends);
    else if (m->held && (asked ? !is_same && !patch(m, mends) : !is_same || m->is_patched))
        plan_anew(m, &m->held->source, mends);
}

listing *memory_rows(memory *m)
{
    if (!m->list)
        m->list = listing_new(m->held);
    return m->list;
}

/* Says what `is_changed` goes by: the shelf, the older table, or nothing. */
static bool compare(memory *m, const char *shelf, ds_error *err)
{
    listing *list = memory_rows(m);
    bool has_moved = false;

    if (!list->maker)
        return true;
    if (shelf) {
        m->is_compared_with_older = false;
        if (!due_update(&m->due, list, shelf, &has_moved, err))
            return false;
    } else if (m->due.shelf || (held_job_has_older(m->held) && !m->is_compared_with_older)) {
        due_free(&m->due);
        has_moved = true;
        list->is_compared = false;
        m->is_compared_with_older = held_job_has_older(m->held);
        if (m->is_compared_with_older)
            listing_compare_with_older(list, m->held, m->mends);
    }
    if (has_moved)
        search_free(&m->search);
    return true;
}

/* The plan's own sums are those from before the mends. */
static void sum_up_again(const listing *list, json_t *result)
{
    json_t *diagnostics = json_object_get(result, "diagnostics");
    json_int_t labels = 0;

    for (guint i = 0; i < list->rows->len; i++)
        labels += listing_at(list, i)->labels;
    json_object_set_new(result, "labels",
                        json_integer(labels * list->maker->setup.settings->copies));
    for (size_t i = json_array_size(diagnostics); i > 0; i--)
        if (g_strcmp0(wire_text(json_array_get(diagnostics, i - 1), "code"), "summary") == 0)
            json_array_remove(diagnostics, i - 1);
}

bool memory_tell_rows(memory *m, const json_t *ask, json_t *result, ds_error *err)
{
    if (!compare(m, wire_text(ask, "shelf"), err))
        return false;
    json_object_update_new(result, held_job_plan_json(m->held, m->list->rows->len == 0));
    if (m->is_patched)
        sum_up_again(m->list, result);
    if (m->due.shelf)
        plan_json_add_shelf(result, &m->due.news);
    search_update(&m->search, m->list, ask);
    view_answer(&(view){m->held, m->list, m->search.found, m->due.shelf}, ask, result);
    return true;
}

bool memory_teach_shelf(memory *m, const json_t *ask, ds_error *err)
{
    bool all_hang = g_strcmp0(wire_text(ask, "fact"), "hanging") == 0;

    return compare(m, wire_text(ask, "shelf"), err) &&
           (!m->due.shelf ||
            ds_shelf_learn(m->due.shelf, all_hang ? DS_ALL_ROWS_HANG : DS_GONE_ARE_TAKEN_DOWN,
                           err));
}
