#include "worker/due.h"

#include "merge/track.h"

void due_free(due_rows *due)
{
    g_free(due->name);
    ds_shelf_close(due->shelf);
    free(due->news.due.first.items);
    free(due->news.gone.first.items);
    *due = (due_rows){0};
}

static void add_row(const due_rows *due, const listing *list, const listed_row *row)
{
    if (row->is_product)
        ds_track_add_row(due->shelf, list->maker, list->products,
                         listing_read_product(list, row) == DS_ROW_BAD, row->label > 0);
}

void due_follow(due_rows *due, const listing *list, const GPtrArray *rows)
{
    for (guint i = 0; due->shelf && i < rows->len; i++) {
        const listed_row *row = rows->pdata[i];

        ds_shelf_remove_row(due->shelf, row->number);
        add_row(due, list, row);
    }
    due->is_compared = false;
}

/* The rows come in their order. */
static void mark_hanging(void *context, int number)
{
    listed_row **row = context;

    while ((*row)->number < number)
        ++*row;
    (*row)->is_changed = false;
}

static bool compare(due_rows *due, listing *list, ds_error *err)
{
    if (!ds_shelf_compare(due->shelf, &due->news, err))
        return false;
    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = listing_at(list, i);

        row->is_changed = row->label > 0 || row->state == ROW_BAD;
    }
    ds_shelf_each_hanging(due->shelf, mark_hanging, &(listed_row *){listing_at(list, 0)});
    /* A list of addresses is no shelf. */
    list->is_compared = ds_shelf_has_rows(due->shelf);
    due->is_compared = true;
    return ds_shelf_check(due->shelf, err);
}

static bool open_shelf(due_rows *due, const listing *list, const char *name, ds_error *err)
{
    due_free(due);
    due->name = g_strdup(name);
    if (!ds_shelf_open(&due->shelf, &list->maker->setup, name, NULL, err))
        return false;
    for (guint i = 0; i < list->rows->len; i++)
        add_row(due, list, listing_at(list, i));
    return true;
}

bool due_update(due_rows *due, listing *list, const char *name, bool *has_moved, ds_error *err)
{
    bool ok = g_strcmp0(due->name, name) == 0 || open_shelf(due, list, name, err);

    *has_moved = !due->is_compared;
    ok = ok && (due->is_compared || compare(due, list, err));
    if (ok && ds_shelf_is_stale(due->shelf)) {
        *has_moved = true;
        ok = ds_shelf_read_again(due->shelf, err) && compare(due, list, err);
    }
    if (!ok)
        due_free(due);
    return ok;
}
