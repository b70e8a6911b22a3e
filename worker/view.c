#include "worker/view.h"

#include <string.h>

#include "merge/sort_key.h"

typedef struct {
    const listed_row *row;
    char *key;
} found_row;

static void forget_key(void *item)
{
    g_free(((found_row *)item)->key);
}

void view_free(view *v)
{
    g_free(v->asked);
    if (v->found)
        g_array_unref(v->found);
    *v = (view){0};
}

static char *folded(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    return g_utf8_casefold(valid, -1);
}

static bool has_words(const listing *list, const listed_row *row, char **words)
{
    const ds_rows *rows = &list->products->rows;
    g_autoptr(GString) all = g_string_new(listing_borrowed_name(list, row));

    if (!listing_read(list, row))
        return false;
    g_string_append_c(all, '\n');
    for (int i = 0; i < rows->count; i++)
        g_string_append_c(g_string_append(all, rows->cells[i]), '\n');

    g_autofree char *text = folded(all->str);
    for (; *words; words++)
        if (!strstr(text, *words))
            return false;
    return true;
}

/* A scanner may read a UPC with a zero before it, and a list may have either. */
static bool is_same_gtin(const char *a, const char *b)
{
    return strlen(a) >= 8 && strlen(b) >= 8 && !a[strspn(a, "0123456789")] &&
           strcmp(a + strspn(a, "0"), b + strspn(b, "0")) == 0;
}

static bool has_code(ds_products *products, const listed_row *row, const char *code)
{
    ds_error ignored;

    if (!ds_products_go_to(products, (ds_row_mark){row->offset, -1}, &ignored))
        return false;

    const char *barcode = products->row.cells[DS_FIELD_BARCODE].text;
    return (barcode && (strcmp(barcode, code) == 0 || is_same_gtin(barcode, code))) ||
           g_strcmp0(products->row.cells[DS_FIELD_SKU].text, code) == 0;
}

static bool is_kept(const listed_row *row, char **numbers)
{
    char number[16];

    if (!numbers[0])
        return false;
    g_snprintf(number, sizeof number, "%d", row->number);
    return g_strv_contains((const char *const *)numbers, number);
}

static bool is_shown(const listed_row *row, const char *show)
{
    if (g_strcmp0(show, "problems") == 0)
        return row->state == ROW_BAD || row->state == ROW_WARNING;
    return g_strcmp0(show, "changed") != 0 || row->is_changed;
}

/* The order is that of sort=, so that labels come out as the rows are shown. */
static char *sort_key(const listing *list, const listed_row *row, int column)
{
    const ds_products *products = list->products;
    const char *name =
        column == products->columns.of[DS_FIELD_NAME] ? listing_borrowed_name(list, row) : NULL;
    const char *cell = name                      ? name
                       : listing_read(list, row) ? ds_rows_value(&products->rows, column)
                                                 : "";
    ds_buffer key = {0};

    if (!list->maker)
        return folded(cell);
    ds_sort_key_add(cell, &list->maker->fields.prices, &list->maker->locale, &key);

    char *text = g_strdup(ds_buffer_text(&key));
    ds_buffer_free(&key);
    return text;
}

static int by_key(const void *one, const void *other, void *direction)
{
    const char *a = ((const found_row *)one)->key;
    const char *b = ((const found_row *)other)->key;
    bool descends = *(int *)direction < 0 && *a != DS_KEY_EMPTY && *b != DS_KEY_EMPTY;

    return descends ? strcmp(b, a) : strcmp(a, b);
}

static GArray *search(const listing *list, const held_job *held, const json_t *ask)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(found_row));
    const char *code = wire_text(ask, "code");
    const char *typed = wire_text(ask, "search");
    g_autofree char *text = folded(typed ? typed : "");
    g_auto(GStrv) words = g_strsplit(text, " ", 16);
    const char *keep = wire_text(ask, "keep");
    g_auto(GStrv) kept = g_strsplit(keep ? keep : "", ",", -1);
    int order = wire_number(ask, "order");

    g_array_set_clear_func(all, forget_key);
    for (guint i = 0; i < list->rows->len; i++) {
        found_row found = {&g_array_index(list->rows, listed_row, i)};
        bool stays = is_kept(found.row, kept);

        if (!stays && !is_shown(found.row, wire_text(ask, "show")))
            continue;
        if (code && (!held->is_good || !has_code(list->products, found.row, code)))
            continue;
        if (!stays && *text && !has_words(list, found.row, words))
            continue;
        if (order)
            found.key = sort_key(list, found.row, abs(order) - 1);
        g_array_append_val(all, found);
    }
    if (order)
        g_array_sort_with_data(all, by_key, &(int){order > 0 ? 1 : -1});
    return all;
}

static json_t *row_json(const listing *list, const listed_row *row)
{
    static const char *const states[] = {"ready", "warning", "bad", "left-out", "unchecked"};
    const ds_rows *rows = &list->products->rows;
    json_t *cells = json_array();
    json_t *problems = json_array();
    const char *borrowed = listing_borrowed_name(list, row);
    json_t *name = borrowed ? json_bytes(borrowed, strlen(borrowed)) : NULL;
    int count = listing_read(list, row) ? rows->count : 0;

    for (int i = 0; i < count; i++)
        json_array_append_new(cells, json_bytes(rows->cells[i], strlen(rows->cells[i])));
    for (guint i = row->first_problem; i < row->first_problem + row->problem_count; i++)
        json_array_append_new(problems,
                              held_problem_json(&g_array_index(list->problems, held_problem, i)));
    return json_pack("{si ss si sb so so so*}", "row", row->number, "state", states[row->state],
                     "labels", row->labels, "changed", row->is_changed, "cells", cells,
                     "diagnostics", problems, "name", name);
}

static json_t *headings_json(const listing *list)
{
    const ds_products *products = list->products;
    bool has_row =
        list->rows->len > 0 && listing_read(list, &g_array_index(list->rows, listed_row, 0));
    json_t *headings = json_array();

    for (int i = 0; products && i < DS_MOST_COLUMNS; i++) {
        const ds_columns *columns = &products->columns;
        const char *text = columns->heading_row && i < columns->count ? columns->headings[i] : "";
        const char *example = has_row ? ds_rows_cell(&products->rows, i) : "";

        if (*text || products->rows.filled[i] > 0)
            json_array_append_new(headings, json_pack("{si ss so so}", "index", i, "letter",
                                                      ds_column_letters(i).text, "text",
                                                      json_bytes(text, strlen(text)), "example",
                                                      json_bytes(example, strlen(example))));
    }
    return headings;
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

    for (guint i = 0; i < list->rows->len; i++) {
        states[g_array_index(list->rows, listed_row, i).state]++;
        changed += g_array_index(list->rows, listed_row, i).is_changed;
    }
    return json_pack("{si si si so}", "rows", (int)list->rows->len, "bad", states[ROW_BAD],
                     "warning", states[ROW_WARNING], "changed",
                     list->is_compared ? json_integer(changed) : json_null());
}

void view_answer(view *v, const listing *list, const held_job *held, const json_t *ask,
                 json_t *result)
{
    json_auto_t *terms =
        json_pack("[s?s?s?s?i]", wire_text(ask, "search"), wire_text(ask, "keep"),
                  wire_text(ask, "code"), wire_text(ask, "show"), wire_number(ask, "order"));
    char *asked = json_dumps(terms, JSON_COMPACT);

    if (!v->found || g_strcmp0(asked, v->asked) != 0) {
        view_free(v);
        v->asked = g_strdup(asked);
        v->found = search(list, held, ask);
    }
    free(asked);

    json_t *rows = json_array();
    json_t *numbers = wire_number(ask, "numbers") ? json_array() : NULL;
    int first = wire_number(ask, "offset");
    int followed = wire_number(ask, "follow");
    json_int_t labels = 0;
    int bad = 0;
    for (int i = 0; i < (int)v->found->len; i++) {
        const listed_row *row = g_array_index(v->found, found_row, i).row;

        labels += row->labels;
        bad += row->state == ROW_BAD;
        if (row->number == followed)
            json_object_set_new(result, "place", json_integer(i));
        if (i >= first && i - first < wire_number(ask, "limit"))
            json_array_append_new(rows, row_json(list, row));
        if (numbers && row->state != ROW_LEFT_OUT)
            json_array_append_new(numbers, json_pack("[ii]", row->number, row->labels));
    }
    json_object_update_new(result, json_pack("{so so so s{si sI si} so so*}", "headings",
                                             headings_json(list), "letters", letters_json(held),
                                             "counts", counts_json(list), "found", "rows",
                                             (int)v->found->len, "labels", labels, "bad", bad,
                                             "rows", rows, "numbers", numbers));
}
