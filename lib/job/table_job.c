#include "job/table_job.h"

#include <stdlib.h>

#include "base/text.h"
#include "base/value.h"
#include "job/changes.h"
#include "job/tally.h"

typedef struct {
    ds_batch *batch;
    ds_products products;
    ds_old_labels old;
    int where_column;
    bool needs[DS_FIELD_COUNT];

    ds_buffer chosen; /* a byte for each row: whether it prints */
    ds_tally tally;
} table_job;

static void say_with_row(void *context, ds_level level, const char *line)
{
    table_job *t = context;

    if (level == DS_WARNING && t->tally.warnings++ < DS_MOST_ROW_WARNINGS)
        ds_warn(t->batch->source->job->report, "row %d: %s", t->products.rows.number, line);
}

static bool locate_where(table_job *t, ds_error *err)
{
    const char *where = t->batch->source->settings->where;
    char heading[128];

    t->where_column = DS_NO_COLUMN;
    if (!where)
        return true;
    snprintf(heading, sizeof heading, "%.*s", (int)strcspn(where, ":"), where);

    ds_field field = ds_field_find(heading);
    t->where_column = field == DS_FIELD_COUNT ? DS_NO_COLUMN : t->products.columns.of[field];
    return t->where_column != DS_NO_COLUMN ||
           ds_columns_locate(&t->products.columns, heading, &t->where_column, err) ||
           ds_fail(err, "where: %s", err->text);
}

static bool is_picked(const table_job *t)
{
    const ds_products *p = &t->products;

    if (t->where_column == DS_NO_COLUMN)
        return true;

    const char *value = strchr(t->batch->source->settings->where, ':') + 1;
    for (int field = 0; field < DS_FIELD_COUNT; field++)
        if (p->columns.of[field] == t->where_column && ds_text_equal(p->fields[field], value))
            return true;

    /* Case and spacing do not count in words; in a number, a minus does. */
    const char *cell = ds_rows_cell(&p->rows, t->where_column);
    return strpbrk(value, "0123456789") ? ds_text_equal(cell, value + strspn(value, " "))
                                        : ds_text_same_name(cell, value);
}

static bool refuse_copies(const table_job *t, const char *cell, ds_error *err)
{
    const ds_columns *columns = &t->products.columns;
    int column = columns->of[DS_FIELD_COPIES];
    char place[DS_MESSAGE_SIZE / 4] = "";

    if (column != DS_NO_COLUMN && column < columns->count && columns->heading_row)
        ds_text_append(place, sizeof place, " in the column %s",
                       DS_QUOTED(columns->headings[column]));
    return ds_fail(err, "copies %s%s is not a whole number from 0 to %d; correct it%s",
                   DS_QUOTED(cell), place, DS_MOST_COPIES,
                   column == DS_NO_COLUMN ? "" : ", or give -o column-copies=none");
}

static bool read_copies(table_job *t, ds_error *err)
{
    const char *cell = ds_batch_field(t->batch, "copies");
    const char *end = cell;
    double count = 1;

    /* Stock counts come as 3.00. */
    if (cell && *cell &&
        (!ds_number_scan(&end, &count) || *end || count < 0 || count > DS_MOST_COPIES ||
         count != (int)count || strlen(cell + strcspn(cell, ".,")) == 4))
        return refuse_copies(t, cell, err);
    t->batch->copies = (int)count;
    return true;
}

static bool check_cells(const table_job *t, ds_error *err)
{
    const ds_products *p = &t->products;
    bool any = !t->batch->built_in;

    for (int field = 0; field < DS_FIELD_COUNT; field++) {
        const char *text = p->fields[field];
        ds_money money = {0};

        if (!t->needs[field] || !text || !*text)
            continue;
        if (!ds_cell_check(text, err) ||
            (ds_field_is_money(field) && t->batch->built_in &&
             !ds_money_parse(text, &t->batch->fields.market, &money, err)))
            return false;
        if (money.amount < 0)
            return ds_fail(err, "the price %s is negative; correct it", DS_QUOTED(text));
        any |= field == DS_FIELD_NAME || field == DS_FIELD_BARCODE || field == DS_FIELD_SKU;
    }
    return any ||
           ds_fail(err, "it has neither a name nor a barcode; fill one in, or remove the row");
}

static void note_if(table_job *t, int list, bool condition)
{
    if (condition)
        ds_row_list_add(&t->tally.lists[list], t->products.rows.number);
}

static bool lacks(const table_job *t, ds_field field)
{
    const char *value = ds_batch_field(t->batch, ds_field_name(field));

    return t->needs[field] && (value ? !*value : field == DS_FIELD_BARCODE);
}

/* *prints is whether the row has labels. Only the system's failures are errors here. */
static bool check_row(table_job *t, ds_row_kind kind, ds_error *problem, bool *prints,
                      ds_error *err)
{
    ds_batch *batch = t->batch;
    int64_t serials = batch->serials_used;

    *prints = false;
    note_if(t, DS_ROWS_NOTES, kind == DS_ROW_NOTE && t->where_column == DS_NO_COLUMN);
    note_if(t, DS_ROWS_TOTALS, kind == DS_ROW_TOTAL && is_picked(t));
    t->tally.product_rows += kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD;
    if ((kind != DS_ROW_PRODUCT && kind != DS_ROW_BAD) || !is_picked(t))
        return true;
    t->tally.picked++;
    if (kind == DS_ROW_PRODUCT && ds_changes_is_old(batch, &t->old)) {
        t->tally.unchanged++;
        return true;
    }
    if (kind == DS_ROW_PRODUCT && read_copies(t, problem) &&
        (batch->copies == 0 ||
         (check_cells(t, problem) &&
          ds_batch_make(batch, false, &(ds_report){say_with_row, t}, problem)))) {
        *prints = batch->copies > 0;
        t->tally.labels += (batch->serials_used - serials) * batch->copies * batch->sections.count;
        note_if(t, DS_ROWS_NO_COPIES, !*prints);
        note_if(t, DS_ROWS_NO_NAME, *prints && lacks(t, DS_FIELD_NAME));
        note_if(t, DS_ROWS_NO_BARCODE, *prints && lacks(t, DS_FIELD_BARCODE));
        note_if(t, DS_ROWS_NO_PRICE, *prints && lacks(t, DS_FIELD_PRICE));
        note_if(t, DS_ROWS_ZEROS,
                *prints && t->products.zeros_restored && t->needs[DS_FIELD_BARCODE]);
        note_if(t, DS_ROWS_ON_SALE, *prints && t->products.is_on_sale && t->needs[DS_FIELD_PRICE]);
        return ds_batch_within_limit(batch, t->tally.labels, err);
    }
    batch->serials_used = serials;
    *err = *problem;
    if (problem->fault != DS_FAULT_INPUT)
        return false;
    ds_tally_bad_row(&t->tally, t->products.rows.number, problem->text, batch->source->job->report);
    return true;
}

/* Laying rows out takes a hundred times as long as counting them, so in a large table too many
 * labels are refused first. Rows that would turn out to be bad then count too. */
static bool count_labels(table_job *t, ds_error *err)
{
    enum { QUICKLY_LAID_OUT = 5000 };
    int64_t each = ds_batch_labels_a_row(t->batch);
    int64_t labels = 0;
    ds_error ignored;

    if (each * t->products.rows.total <= QUICKLY_LAID_OUT)
        return true;
    if (!ds_products_rewind(&t->products, err))
        return false;
    for (ds_row_kind kind; labels <= DS_MOST_LABELS &&
                           (kind = ds_products_next(&t->products, &ignored)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT && is_picked(t) && !ds_changes_is_old(t->batch, &t->old) &&
            read_copies(t, &ignored))
            labels += each * t->batch->copies;
    return ds_batch_within_limit(t->batch, labels, err);
}

static bool check_rows(table_job *t, ds_error *err)
{
    ds_error problem;

    if (!ds_products_rewind(&t->products, err))
        return false;
    for (ds_row_kind kind; (kind = ds_products_next(&t->products, &problem)) != DS_ROW_END;) {
        bool prints = false;

        if (!check_row(t, kind, &problem, &prints, err))
            return false;
        ds_buffer_add_byte(&t->chosen, prints);
    }
    return ds_buffer_check(&t->chosen, err);
}

static bool print_rows(table_job *t, ds_error *err)
{
    t->batch->serials_used = 0;
    if (!ds_products_rewind(&t->products, err))
        return false;
    for (size_t i = 0; i < t->chosen.size; i++) {
        if (ds_products_next(&t->products, err) == DS_ROW_END)
            return ds_fail_system(err, "cannot read the spooled table");
        if (t->chosen.bytes[i] &&
            !(read_copies(t, err) && ds_batch_make(t->batch, true, NULL, err)))
            return ds_fail_again(err, "row %d: %s", t->products.rows.number, err->text);
    }
    return true;
}

bool ds_table_print(ds_batch *batch, const ds_table_file *table, ds_error *err)
{
    const ds_job *job = batch->source->job;
    table_job t = {.batch = batch};

    for (int field = 0; field < DS_FIELD_COUNT; field++)
        t.needs[field] = ds_table_needs(batch, ds_field_name((ds_field)field));

    /* Only what has changed is counted, and to know that takes the survey. */
    bool compares = batch->source->settings->changed_since;
    bool ok = (!compares || ds_changes_load(batch, &t.old, err)) &&
              ds_table_open(batch, table, &t.products, job->report, err) && locate_where(&t, err);
    batch->products = &t.products;
    ok = ok && (compares || count_labels(&t, err)) && ds_table_survey(batch, &t.products, err) &&
         (!compares || count_labels(&t, err)) && check_rows(&t, err) &&
         ds_tally_judge(&t.tally, batch->source->settings, err);
    if (ok) {
        ds_tally_sum_up(&t.tally, batch->source);
        if (job->expect)
            job->expect(job->context, t.tally.labels * batch->source->settings->copies);
    }
    ok = ok && print_rows(&t, err) &&
         ds_tally_print_left_out(&t.tally, batch->source, batch->labeller.type, err);

    batch->products = NULL;
    ds_products_close(&t.products);
    ds_tally_free(&t.tally);
    ds_buffer_free(&t.chosen);
    free(t.old.items);
    return ok;
}
