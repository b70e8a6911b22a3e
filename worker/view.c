#include "worker/view.h"

#include <string.h>

#include "merge/track.h"
#include "worker/outline.h"
#include "worker/search.h"

static json_t *text_json(const char *text)
{
    return json_bytes(text, strlen(text));
}

static json_t *reason_json(ds_shelf *shelf, int row)
{
    static const char *const kinds[] = {"new", "changed", "returned"};
    ds_shelf_reason why = ds_shelf_why(shelf, row);
    bool has_turned = why.kind != DS_HAS_NO_LABEL && why.is_on_sale != why.was_on_sale;

    return json_pack("{ss so so ss*}", "kind", kinds[why.kind], "was", text_json(why.was), "now",
                     text_json(why.now), "sale",
                     !has_turned       ? NULL
                     : why.is_on_sale  ? "began"
                     : why.awaits_sale ? "ahead"
                                       : "ended");
}

/* By their letters, the file's own texts of the cells that mends have changed. */
static json_t *originals_json(const listing *list, const listed_row *row, const json_t *cells)
{
    ds_rows *rows = &list->products->rows;
    json_t *originals = json_object();

    rows->reads_originals = true;

    int count = listing_read(list, row) ? MAX(rows->count, (int)json_array_size(cells)) : 0;
    rows->reads_originals = false;
    for (int i = 0; i < count; i++) {
        const char *now = json_string_value(json_array_get(cells, (size_t)i));

        if (strcmp(now ? now : "", ds_rows_cell(rows, i)) != 0)
            json_object_set_new(originals, ds_column_letters(i).text,
                                text_json(ds_rows_cell(rows, i)));
    }
    return originals;
}

static void add_product(const view *v, const listed_row *row, json_t *object)
{
    const char *borrowed = listing_borrowed_name(v->list, row);

    if (borrowed)
        json_object_set_new(object, "name", text_json(borrowed));

    ds_row_kind kind = listing_read_product(v->list, row);
    ds_shelf_label label = ds_track_describe(v->list->maker, kind != DS_ROW_PRODUCT);
    json_object_set_new(object, "title", text_json(label.name));
    json_object_set_new(object, "price", text_json(label.price));
    if (row->is_on_sale)
        json_object_set_new(object, "on_sale", json_true());
    if (v->shelf && v->list->is_compared && row->is_changed && row->label)
        json_object_set_new(object, "reason", reason_json(v->shelf, row->number));
}

static json_t *row_json(const view *v, const listed_row *row)
{
    static const char *const states[] = {"ready", "warning", "bad", "left-out", "unchecked"};
    const listing *list = v->list;
    const ds_rows *rows = &list->products->rows;
    json_t *cells = json_array();
    json_t *problems = json_array();
    int count = listing_read(list, row) ? rows->count : 0;

    for (int i = 0; i < count; i++)
        json_array_append_new(cells, text_json(rows->cells[i]));
    for (guint i = row->first_problem; i < row->first_problem + row->problem_count; i++)
        json_array_append_new(problems,
                              held_problem_json(&g_array_index(list->problems, held_problem, i)));

    json_t *object =
        json_pack("{si ss si sb so so}", "row", row->number, "state", states[row->state], "labels",
                  row->labels, "changed", list->is_compared && row->is_changed, "cells", cells,
                  "diagnostics", problems);
    if (listing_is_mended(list, row))
        json_object_set_new(object, "originals", originals_json(list, row, cells));
    if (row->is_product)
        add_product(v, row, object);
    return object;
}

static json_t *letters_json(const held_job *held)
{
    json_t *letters = json_object();
    const ds_merge_plan *plan = held->job ? &ds_job_get_plan(held->job)->merged : NULL;

    for (int i = 0; plan && i < plan->columns.count && plan->columns.items[i].field[0]; i++)
        json_object_set_new(letters, plan->columns.items[i].field,
                            json_string(plan->columns.items[i].letters));
    return letters;
}

static json_t *counts_json(const listing *list)
{
    int states[ROW_UNCHECKED + 1] = {0};
    int changed = 0;
    int on_sale = 0;

    for (guint i = 0; i < list->rows->len; i++) {
        states[listing_at(list, i)->state]++;
        changed += listing_at(list, i)->is_changed;
        on_sale += listing_at(list, i)->is_on_sale;
    }
    return json_pack("{si si si si si so}", "rows", (int)list->rows->len, "bad", states[ROW_BAD],
                     "warning", states[ROW_WARNING], "sale", on_sale, "mended",
                     list->products ? list->products->rows.replaced.count : 0, "changed",
                     list->is_compared ? json_integer(changed) : json_null());
}

static json_t *numbers_json(const GPtrArray *found, bool with_copies)
{
    json_t *numbers = json_array();

    for (guint i = 0; i < found->len; i++) {
        const listed_row *row = found->pdata[i];

        if (with_copies && row->label)
            json_array_append_new(numbers,
                                  json_pack("[iii]", row->number, row->labels, row->copies));
        else if (!with_copies && row->state != ROW_LEFT_OUT)
            json_array_append_new(numbers, json_pack("[ii]", row->number, row->labels));
    }
    return numbers;
}

void view_answer(const view *v, const json_t *ask, json_t *result)
{
    json_t *rows = json_array();
    int first = wire_number(ask, "offset");
    int limit = wire_number(ask, "limit");
    int followed = wire_number(ask, "follow");
    json_int_t labels = 0;
    int bad = 0;

    for (int i = 0; i < (int)v->found->len; i++) {
        const listed_row *row = v->found->pdata[i];

        labels += row->labels;
        bad += row->state == ROW_BAD;
        if (row->number == followed)
            json_object_set_new(result, "place", json_integer(i));
        if (i >= first && i - first < limit)
            json_array_append_new(rows, row_json(v, row));
    }
    if (wire_number(ask, "numbers"))
        json_object_set_new(result, "numbers",
                            numbers_json(v->found, wire_number(ask, "numbers") == 2));
    if (wire_number(ask, "values"))
        search_add_values(v->list, v->found, wire_number(ask, "values") - 1, wire_text(ask, "like"),
                          result);
    json_object_update_new(
        result,
        json_pack("{sb si si so so so s{si sI si} so}", "printable", v->held->is_good, "offset",
                  first, "copies", v->list->maker ? v->list->maker->setup.settings->copies : 1,
                  "headings", outline_headings(v->list->products), "letters", letters_json(v->held),
                  "counts", counts_json(v->list), "found", "rows", (int)v->found->len, "labels",
                  labels, "bad", bad, "rows", rows));
}
