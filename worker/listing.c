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
    int64_t a = ((const listed_row *)one)->mark.offset;
    int64_t b = ((const listed_row *)other)->mark.offset;

    return (a > b) - (a < b);
}

static listed_row *find(const listing *list, listed_row key, GCompareFunc compare)
{
    if (list->rows->len == 0)
        return NULL;
    return bsearch(&key, list->rows->data, list->rows->len, sizeof key, compare);
}

listed_row *listing_find(const listing *list, int number)
{
    return find(list, (listed_row){.number = number}, by_number);
}

bool listing_read(const listing *list, const listed_row *row)
{
    ds_error ignored;

    return ds_rows_go_to(&list->products->rows, row->mark.offset, &ignored) &&
           ds_rows_next(&list->products->rows);
}

ds_row_kind listing_read_product(const listing *list, const listed_row *row)
{
    ds_error ignored;

    if (!ds_products_go_before(list->products, row->mark, &ignored))
        return DS_ROW_END;
    return ds_products_next(list->products, &ignored);
}

const char *listing_borrowed_name(const listing *list, const listed_row *row)
{
    if (!row->is_product || row->mark.named_at < 0 || row->mark.named_at == row->mark.offset ||
        listing_read_product(list, row) == DS_ROW_END)
        return NULL;
    return list->products->row.cells[DS_FIELD_NAME].text;
}

const char *listing_cell(const listing *list, const listed_row *row, int column)
{
    const char *name = column == list->products->columns.of[DS_FIELD_NAME]
                           ? listing_borrowed_name(list, row)
                           : NULL;

    if (name)
        return name;
    return listing_read(list, row) ? ds_rows_cell(&list->products->rows, column) : "";
}

bool listing_is_mended(const listing *list, const listed_row *row)
{
    return ds_rows_replacement(&list->products->rows, row->number) != NULL;
}

static void read_rows(listing *list)
{
    ds_products *products = list->products;
    ds_error ignored;

    if (!ds_products_rewind(products, &ignored))
        return;
    for (;;) {
        ds_row_kind kind = list->maker                     ? ds_products_next(products, &ignored)
                           : ds_rows_next(&products->rows) ? DS_ROW_NOTE
                                                           : DS_ROW_END;
        listed_row row = {products->rows.number, ds_products_mark(products),
                          kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD};

        if (kind == DS_ROW_END)
            return;
        row.state = ROW_LEFT_OUT;
        if (row.number > products->columns.heading_row)
            g_array_append_val(list->rows, row);
    }
}

void listing_clear_row(listed_row *row)
{
    *row = (listed_row){row->number, row->mark, row->is_product, .state = ROW_LEFT_OUT};
}

static void find_labels(listing *list, int64_t first)
{
    ds_label_index *index = &list->maker->index;
    ds_error ignored;
    ds_step step;

    for (int64_t i = first; i < index->count && ds_label_index_get(index, i, &step, &ignored);
         i++) {
        listed_row *row = find(list, (listed_row){.mark = step.row}, by_offset);

        if (!row)
            continue;
        if (!row->label) {
            row->label = (int)step.labels_before + 1;
            row->words = step.words;
            row->barcode = step.barcode;
            row->state = ROW_READY;
        }
        row->labels += (int)(step.last_label - step.labels_before);
        row->copies = step.copies * step.count / ds_maker_serials(list->maker);
    }
}

/* A listed job skips its bad rows, and their errors are then warnings. */
static void take_problem(listed_row *row, const held_problem *problem)
{
    row->is_on_sale |= strcmp(problem->code, "sale-price") == 0;
    row->is_alike |= strcmp(problem->code, "labels-alike") == 0;
    if (problem->level == DS_ERROR)
        row->state = ROW_BAD;
    else if (problem->level == DS_WARNING && row->state != ROW_UNCHECKED &&
             !g_str_has_prefix(problem->code, "row-is-"))
        row->state = row->label ? ROW_WARNING : ROW_BAD;
}

void listing_follow_plan(listing *list, const held_job *held, int64_t first_step,
                         guint first_problem)
{
    g_autoptr(GArray) problems = g_array_new(FALSE, FALSE, sizeof(held_problem));

    if (list->maker)
        find_labels(list, first_step);
    g_array_append_vals(problems, &g_array_index(held->problems, held_problem, first_problem),
                        held->problems->len - first_problem);
    g_array_sort(problems, by_row);
    for (guint i = 0; i < problems->len; i++) {
        const held_problem *problem = &g_array_index(problems, held_problem, i);
        listed_row *row = listing_find(list, problem->row);

        if (!row)
            continue;
        if (row->problem_count++ == 0)
            row->first_problem = list->problems->len;
        g_array_append_vals(list->problems, problem, 1);
        take_problem(row, problem);
    }
}

listing *listing_new(const held_job *held)
{
    listing *list = g_new0(listing, 1);
    ds_merge_parts parts = held->job ? ds_job_get_parts(held->job) : (ds_merge_parts){0};

    list->rows = g_array_new(FALSE, FALSE, sizeof(listed_row));
    list->problems = g_array_new(FALSE, FALSE, sizeof(held_problem));
    if (!parts.products || !parts.products->rows.file)
        return list;
    list->products = parts.products;
    list->maker = held->is_good ? parts.maker : NULL;
    read_rows(list);

    /* With no good row at all, the job is refused although every row has been seen. */
    bool is_checked = held->is_good || strcmp(held->refusal.code, "bad-rows") == 0;
    for (guint i = 0; !is_checked && i < list->rows->len; i++)
        listing_at(list, i)->state = ROW_UNCHECKED;
    listing_follow_plan(list, held, 0, 0);
    return list;
}

/* A row has changed if changed-since= would print it, or refuse it. If the older table cannot be
 * read, no row has an error, and nothing is compared. */
void listing_compare_with_older(listing *list, const held_job *held, const char *mends)
{
    held_job *changes = held_job_new(
        &held->source, json_pack("{ss ss*}", "changed-since", WIRE_OLDER, "mend", mends));
    listing *changed = listing_new(changes);

    list->is_compared = changes->is_good;
    for (guint i = 0; i < changed->rows->len; i++) {
        const listed_row *other = listing_at(changed, i);
        listed_row *row = listing_find(list, other->number);

        if (row)
            row->is_changed = other->label > 0 || other->state == ROW_BAD;
        list->is_compared |= other->state == ROW_BAD;
    }
    listing_free(changed);
    held_job_free(changes);
}

void listing_free(listing *list)
{
    if (!list)
        return;
    g_array_unref(list->rows);
    g_array_unref(list->problems);
    g_free(list);
}
