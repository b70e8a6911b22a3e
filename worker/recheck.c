#include "worker/recheck.h"

#include "base/hash.h"
#include "job/mend.h"
#include "table/mends.h"

/* A shorter list is planned anew before anyone notices, and its columns are then matched anew. */
enum { LEAST_ROWS = 2000 };

/* Products of one name print the attributes in which they differ. */
static bool bears_on_namesakes(const ds_products *products, int column)
{
    return products->variants.namesakes.slots &&
           (column == products->columns.of[DS_FIELD_NAME] ||
            ds_columns_fill(&products->columns, DS_FIELD_ATTRIBUTE, column));
}

/* Adds the rows of the mends that `others` lacks. */
static bool add_mended(const listing *list, const char *mends, const char *others, GHashTable *rows)
{
    g_auto(GStrv) lines = g_strsplit(mends ? mends : "", "\n", 0);
    g_auto(GStrv) other_lines = g_strsplit(others ? others : "", "\n", 0);
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);

    for (char **line = other_lines; *line; line++)
        g_hash_table_add(known, *line);
    for (char **line = lines; *line; line++) {
        int number = 0;
        int column = 0;

        if (!**line || g_hash_table_contains(known, *line))
            continue;
        if (!ds_cell_address_read(*line, &number, &column) || !listing_find(list, number) ||
            bears_on_namesakes(list->products, column))
            return false;
        g_hash_table_add(rows, listing_find(list, number));
    }
    return true;
}

static bool keeps_its_part(const listing *list, const listed_row *row)
{
    ds_row_kind kind = listing_read_product(list, row);

    return list->products->rows.number == row->number &&
           list->products->variants.named_at == row->mark.named_at &&
           (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD) == row->is_product;
}

/* Adds the variants of the mended rows, and the rows that were refused for another's sake. False if
 * a row has become a product or a variant, or has ceased to be one. */
static bool add_dependents(const listing *list, GHashTable *rows)
{
    int64_t mended_parent = -1;
    bool follows_mended = false;

    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = listing_at(list, i);
        bool is_mended = g_hash_table_contains(rows, row);

        if (is_mended && row->mark.named_at == row->mark.offset)
            mended_parent = row->mark.offset;
        is_mended |= mended_parent >= 0 && row->mark.named_at == mended_parent;
        if ((is_mended || follows_mended) && !keeps_its_part(list, row))
            return false;
        if (is_mended && i > 0 && !keeps_its_part(list, row - 1))
            return false;
        if (is_mended || row->is_alike)
            g_hash_table_add(rows, row);
        follows_mended = is_mended;
    }
    return true;
}

static void add_words(GHashTable *rows, GHashTable *words)
{
    GHashTableIter each;
    void *item = NULL;

    for (g_hash_table_iter_init(&each, rows); g_hash_table_iter_next(&each, &item, NULL);) {
        const listed_row *row = item;

        if (row->label && row->words != ds_hash("", 0))
            g_hash_table_add(words, g_memdup2(&row->words, sizeof row->words));
        if (row->barcode)
            g_hash_table_add(words, g_memdup2(&row->barcode, sizeof row->barcode));
    }
}

/* Gives the rows in their order. */
static GPtrArray *plan_again(listing *list, held_job *held, GHashTable *rows)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(ds_row_mark));
    g_autoptr(GPtrArray) planned = g_ptr_array_new();
    int64_t steps = list->maker->index.count;
    guint problems = held->problems->len;
    ds_error told_by_a_new_job;

    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = listing_at(list, i);

        if (!g_hash_table_contains(rows, row))
            continue;
        listing_clear_row(row);
        g_array_append_val(marks, row->mark);
        g_ptr_array_add(planned, row);
    }
    held->is_planning = true;

    bool ok = ds_job_plan_rows(held->job, (ds_row_mark *)(void *)marks->data, (int)marks->len,
                               &told_by_a_new_job);
    held->is_planning = false;
    listing_follow_plan(list, held, steps, problems);
    g_array_set_size(held->problems, problems);
    return ok ? g_steal_pointer(&planned) : NULL;
}

GPtrArray *recheck(listing *list, held_job *held, const char *before, const char *after)
{
    g_autoptr(GHashTable) rows = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) words = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);

    if (!list->maker || list->rows->len < LEAST_ROWS || !add_mended(list, before, after, rows) ||
        !add_mended(list, after, before, rows) || !ds_job_mend(held->job, after) ||
        !add_dependents(list, rows))
        return NULL;

    /* Two rows may read or scan alike, and only its layout tells how a row reads now. */
    add_words(rows, words);

    g_autoptr(GPtrArray) first = plan_again(list, held, rows);
    if (!first)
        return NULL;
    add_words(rows, words);
    for (guint i = 0; i < list->rows->len; i++)
        if (g_hash_table_contains(words, &listing_at(list, i)->words) ||
            g_hash_table_contains(words, &listing_at(list, i)->barcode))
            g_hash_table_add(rows, listing_at(list, i));
    return plan_again(list, held, rows);
}
