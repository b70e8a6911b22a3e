#include "worker/listing.h"

#include <string.h>

static int by_row(const void *one, const void *other)
{
    return ((const held_problem *)one)->row - ((const held_problem *)other)->row;
}

static int by_number(const void *one, const void *other)
{
    return ((const listed_row *)one)->number - ((const listed_row *)other)->number;
}

static int by_offset(const void *one, const void *other)
{
    int64_t a = ((const listed_row *)one)->offset;
    int64_t b = ((const listed_row *)other)->offset;

    return (a > b) - (a < b);
}

static listed_row *find(const listing *list, listed_row key, GCompareFunc compare)
{
    if (list->rows->len == 0)
        return NULL;
    return bsearch(&key, list->rows->data, list->rows->len, sizeof key, compare);
}

const listed_row *listing_find(const listing *list, int number)
{
    return find(list, (listed_row){.number = number}, by_number);
}

bool listing_read(const listing *list, const listed_row *row)
{
    ds_error ignored;

    return ds_rows_go_to(&list->products->rows, row->offset, &ignored) &&
           ds_rows_next(&list->products->rows);
}

const char *listing_borrowed_name(const listing *list, const listed_row *row)
{
    ds_error ignored;

    if (row->named_at < 0 || row->named_at == row->offset ||
        !ds_products_go_to(list->products, (ds_row_mark){row->offset, row->named_at}, &ignored))
        return NULL;
    return list->products->row.cells[DS_FIELD_NAME].text;
}

static void read_rows(listing *list)
{
    ds_rows *rows = &list->products->rows;
    ds_error ignored;

    if (!ds_rows_rewind(rows, &ignored))
        return;
    while (ds_rows_next(rows)) {
        listed_row row = {rows->number, rows->offset, -1};

        if (rows->number > list->products->columns.heading_row)
            g_array_append_val(list->rows, row);
    }
}

static void find_labels(listing *list, ds_label_index *index)
{
    ds_error ignored;
    ds_step step;

    for (int64_t i = 0; i < index->count && ds_label_index_get(index, i, &step, &ignored); i++) {
        listed_row *row = find(list, (listed_row){.offset = step.row.offset}, by_offset);

        if (!row)
            continue;
        if (!row->label)
            row->label = (int)step.labels_before + 1;
        row->named_at = step.row.named_at;
        row->labels += (int)(step.last_label - step.labels_before);
    }
}

static void find_problems(listing *list)
{
    for (guint i = 0; i < list->problems->len; i++) {
        int number = g_array_index(list->problems, held_problem, i).row;
        listed_row *row = find(list, (listed_row){.number = number}, by_number);

        if (row && row->problem_count++ == 0)
            row->first_problem = i;
    }
}

/* A listed job skips its bad rows, and their errors are then warnings. */
static row_state state_of(const listing *list, const listed_row *row, bool is_checked)
{
    row_state state = !is_checked ? ROW_UNCHECKED : row->label ? ROW_READY : ROW_LEFT_OUT;

    for (guint i = 0; i < row->problem_count; i++) {
        json_auto_t *problem =
            held_problem_json(&g_array_index(list->problems, held_problem, row->first_problem + i));
        const char *level = wire_text(problem, "level");

        if (g_strcmp0(level, "error") == 0)
            return ROW_BAD;
        if (!is_checked || g_strcmp0(level, "note") == 0 ||
            g_str_has_prefix(wire_text(problem, "code"), "row-is-"))
            continue;
        state = row->label ? ROW_WARNING : ROW_BAD;
    }
    return state;
}

static listing *list_rows(const held_job *held)
{
    listing *list = g_new0(listing, 1);
    ds_merge_parts parts = held->job ? ds_job_get_parts(held->job) : (ds_merge_parts){0};

    list->rows = g_array_new(FALSE, FALSE, sizeof(listed_row));
    list->problems = g_array_copy(held->problems);
    if (!parts.products || !parts.products->rows.file)
        return list;
    list->products = parts.products;
    list->maker = held->is_good ? parts.maker : NULL;
    g_array_sort(list->problems, by_row);
    read_rows(list);
    if (held->is_good)
        find_labels(list, &parts.maker->index);
    find_problems(list);

    /* With no good row at all, the job is refused although every row has been seen. */
    bool is_checked = held->is_good || strcmp(held->refusal.code, "bad-rows") == 0;
    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = &g_array_index(list->rows, listed_row, i);

        row->state = state_of(list, row, is_checked);
    }
    return list;
}

/* A row has changed if changed-since= would print it, or refuse it. If the older table cannot be
 * read, no row has an error, and nothing is compared. */
static void mark_changes(listing *list, const held_job *held)
{
    held_job *changes = held_job_new(&held->source, true);
    listing *changed = list_rows(changes);

    list->is_compared = changes->is_good;
    for (guint i = 0; i < changed->rows->len; i++) {
        const listed_row *other = &g_array_index(changed->rows, listed_row, i);
        listed_row *row = find(list, *other, by_number);

        if (row)
            row->is_changed = other->label > 0 || other->state == ROW_BAD;
        list->is_compared |= other->state == ROW_BAD;
    }
    listing_free(changed);
    held_job_free(changes);
}

/* With track=, the job itself has left out the rows that have not changed. */
static void mark_tracked(listing *list)
{
    list->is_compared = true;
    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = &g_array_index(list->rows, listed_row, i);

        row->is_changed = row->label > 0 || row->state == ROW_BAD;
    }
}

listing *listing_new(const held_job *held)
{
    listing *list = list_rows(held);
    const ds_plan *plan = held->job ? ds_job_get_plan(held->job) : NULL;

    if (plan && plan->merged.shelf.is_tracked)
        mark_tracked(list);
    else if (held->is_good && held_job_has_older(held))
        mark_changes(list, held);
    return list;
}

void listing_free(listing *list)
{
    if (!list)
        return;
    g_array_unref(list->rows);
    g_array_unref(list->problems);
    g_free(list);
}
