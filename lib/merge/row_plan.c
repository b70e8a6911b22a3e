#include "merge/row_plan.h"

#include <stdlib.h>

#include "columns/bare_words.h"
#include "columns/missing.h"
#include "fields/checks.h"
#include "merge/changes.h"
#include "merge/chosen_rows.h"
#include "merge/column_uses.h"
#include "merge/order.h"
#include "merge/repeats.h"
#include "merge/row_report.h"
#include "merge/selection.h"
#include "merge/table.h"
#include "merge/track.h"
#include "product/row_lines.h"

typedef struct {
    ds_maker *maker;
    ds_products *products;
    ds_tally *tally;
    ds_old_labels old;
    ds_where where;
    ds_chosen_rows chosen;
    ds_row_order order;
    ds_repeats repeats;
    const ds_field_uses *uses;
    bool is_shown[DS_MOST_COLUMNS];

    ds_picker picker;
    ds_row_report problems;
} planning;

/* A template with columns of the user's own may be whole with just those. */
static bool is_nothing(const planning *p)
{
    const ds_columns *columns = &p->products->columns;

    if (!ds_field_is_required(p->uses, DS_FIELD_NAME) &&
        !(ds_wants_bare_words(p->uses) && p->uses->needs[DS_FIELD_TEXT]) &&
        !ds_field_is_required(p->uses, DS_FIELD_BARCODE))
        return false;
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (p->uses->needs[field] &&
            (ds_field_is(field, DS_SUBJECT) || field == DS_FIELD_SKU || field == DS_FIELD_QR) &&
            ds_field_given(&p->maker->fields, field))
            return false;
    for (int i = 0; i < columns->width; i++)
        if (p->is_shown[i] && *ds_rows_cell(&p->products->rows, i) &&
            ds_field_find(ds_columns_heading(columns, i)) == DS_OWN_FIELD &&
            ds_template_names(&p->maker->template, ds_columns_heading(columns, i)))
            return false;
    return true;
}

static bool check_cells(planning *p)
{
    ds_report report = {ds_row_report_layout, &p->problems};
    ds_error error;

    ds_fields_check(&p->maker->fields, &report);
    ds_row_lines_check(&p->products->columns, &p->products->rows, &p->products->rules, &report);
    if (p->products->row.sold == DS_BY_DOUBTFUL_WEIGHT && p->uses->needs[DS_FIELD_PRICE] &&
        !p->uses->needs[DS_FIELD_PACK_PRICE])
        ds_refuse(&report, "by-weight", NULL, NULL,
                  "it is sold by weight, and its price may or may not be for its size, %s; name "
                  "the weight that prices are for with unit-price-per=",
                  DS_QUOTED(ds_product_text(&p->products->row, DS_FIELD_SIZE)));
    if (p->problems.is_bad || !is_nothing(p))
        return !p->problems.is_bad;
    ds_error_set(&error, DS_FAULT_INPUT, "empty-row", NULL,
                 "it has neither a name nor a barcode; fill one in, or remove the row");
    ds_row_report_cell(&p->problems, &error);
    return false;
}

/* Counts the row's labels and adds them to the index; or if it is bad, leaves all as it was. Only
 * the system's failures are errors here. */
static bool lay_out_row(planning *p, int copies, bool *is_good, ds_error *err)
{
    ds_report report = {ds_row_report_layout, &p->problems};
    ds_errors errors = {&report, err};
    ds_picker picker = p->picker;
    int64_t steps_before = p->maker->index.count;
    bool numbers_copies = p->maker->setup.settings->serial_each == DS_SERIAL_A_COPY;
    int serials = ds_maker_serials(p->maker);
    int steps_a_serial = p->uses->names[DS_FIELD_INDEX] && !numbers_copies ? copies : 1;

    if (!ds_maker_within_limit(p->maker, (int64_t)serials * copies, err))
        return false;
    serials *= numbers_copies ? copies : 1;
    picker.copies = p->uses->names[DS_FIELD_INDEX] || numbers_copies ? 1 : copies;
    p->problems.rows_laid_out++;
    ds_repeats_start_row(&p->repeats);
    for (int i = 0; i < serials * steps_a_serial && errors.count == 0; i++) {
        ds_step step = {.labels_before = picker.counted,
                        .serial = p->maker->serials_used + i / steps_a_serial,
                        .index = i,
                        .count = serials * steps_a_serial,
                        .row = ds_products_mark(p->products)};

        /* The first of a run speaks for all. */
        if (!ds_maker_template(p->maker, &step, &picker, i == 0 ? &report : NULL, &errors))
            continue;
        step.words = p->repeats.words;
        step.barcode = p->repeats.barcode;
        ds_maker_add_step(p->maker, step, &picker, &errors);
    }
    if (errors.count == 0 && !p->problems.is_bad &&
        !ds_repeats_check_row(&p->repeats, &report, err))
        return false;
    *is_good = errors.count == 0 && !p->problems.is_bad;
    if (*is_good) {
        if (p->maker->shelf)
            ds_shelf_plan_row(p->maker->shelf, p->products->rows.number, p->picker.counted + 1,
                              picker.counted);
        p->picker = picker;
        p->maker->serials_used += serials;
        return ds_maker_within_limit(p->maker, picker.counted, err);
    }
    p->maker->index.count = steps_before;
    if (errors.count > 0 && err->fault != DS_FAULT_INPUT)
        return false;
    if (errors.count > 0)
        ds_tell(&report, err);
    return true;
}

static void note_if(planning *p, ds_row_fate fate, bool condition)
{
    if (condition)
        ds_tally_add(p->tally, fate, p->products->rows.number,
                     p->problems.only_template ? NULL : p->problems.report);
}

static bool lacks(const planning *p, ds_field field)
{
    const char *value = ds_field_get(&p->maker->fields, field).text;

    return (value ? !*value : field == DS_FIELD_BARCODE) && ds_field_is_required(p->uses, field);
}

static void note_remarks(planning *p)
{
    const ds_product *row = &p->products->row;
    bool has_price = p->uses->needs[DS_FIELD_PRICE] && ds_product_has(row, DS_FIELD_PRICE);
    bool wants_code = row->sold == DS_BY_THE_PIECE &&
                      ds_columns_have(&p->products->columns, DS_FIELD_BARCODE) &&
                      p->products->columns.filled[p->products->columns.of[DS_FIELD_BARCODE]] > 0;

    note_if(p, DS_ROWS_NO_NAME, lacks(p, DS_FIELD_NAME));
    note_if(p, wants_code ? DS_ROWS_NO_BARCODE : DS_ROWS_UNCODED, lacks(p, DS_FIELD_BARCODE));
    note_if(p, DS_ROWS_NO_PRICE, lacks(p, DS_FIELD_PRICE));
    note_if(p, DS_ROWS_BY_USUAL_WEIGHT, has_price && row->sold == DS_BY_USUAL_WEIGHT);
    note_if(p, DS_ROWS_BY_SOME_WEIGHT, has_price && row->sold == DS_BY_SOME_WEIGHT);
    note_if(p, DS_ROWS_ZEROS, row->zeros_restored && p->uses->needs[DS_FIELD_BARCODE]);
    note_if(p, DS_ROWS_ON_SALE, has_price && row->is_on_sale);
}

static bool is_picked(const planning *p)
{
    return ds_chosen_rows_find(&p->chosen, p->products->rows.number) &&
           ds_where_picks(&p->where, p->maker);
}

/* Of a row that is picked. */
static bool count_copies(const planning *p, int *copies, ds_error *err)
{
    *copies = ds_chosen_rows_find(&p->chosen, p->products->rows.number)->copies;
    return *copies > 0 ? true : ds_row_copies(p->maker, copies, err);
}

static bool plan_product(planning *p, ds_error *err)
{
    bool is_good = false;
    int copies = 0;

    if (!count_copies(p, &copies, err)) {
        ds_row_report_cell(&p->problems, err);
    } else if (copies == 0) {
        note_if(p, DS_ROWS_NO_COPIES, true);
        return true;
    } else if (check_cells(p) && !lay_out_row(p, copies, &is_good, err)) {
        return false;
    }
    note_if(p, DS_ROWS_BAD, !is_good);
    if (is_good)
        note_remarks(p);
    return true;
}

static bool is_left_out_as_hidden(const planning *p)
{
    return p->products->rows.is_hidden && p->maker->setup.settings->hidden_rows == DS_SKIP_HIDDEN;
}

static bool is_wanted(const void *context)
{
    return !is_left_out_as_hidden(context) && is_picked(context);
}

static bool is_unchanged(const planning *p)
{
    return p->maker->shelf ? ds_shelf_has(p->maker->shelf, p->products->rows.number)
                           : ds_changes_is_old(p->maker, p->products, &p->old);
}

/* The current one, which is of that kind. */
static bool plan_row(planning *p, ds_row_kind kind, const ds_error *problem, ds_error *err)
{
    bool is_product = kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD;

    ds_row_report_start(&p->problems, p->products->rows.number);
    note_if(p, DS_ROWS_NOTES, kind == DS_ROW_NOTE && p->where.count + p->chosen.count == 0);
    note_if(p, DS_ROWS_PARTS, kind == DS_ROW_PART && p->where.count + p->chosen.count == 0);
    note_if(p, DS_ROWS_TOTALS, kind == DS_ROW_TOTAL && is_picked(p));
    p->tally->product_rows += is_product;
    if (!is_product || !is_picked(p))
        return true;
    p->tally->picked++;
    if (is_left_out_as_hidden(p)) {
        note_if(p, DS_ROWS_HIDDEN, true);
    } else if (kind == DS_ROW_BAD) {
        ds_row_report_cell(&p->problems, problem);
        note_if(p, DS_ROWS_BAD, true);
    } else if (is_unchanged(p)) {
        p->tally->unchanged++;
    } else {
        return plan_product(p, err);
    }
    return true;
}

static bool plan_rows(planning *p, ds_error *err)
{
    ds_error problem;

    if (!ds_row_order_start(&p->order, p->maker, p->products, err))
        return false;
    for (ds_row_kind kind;
         (kind = ds_row_order_next(&p->order, p->products, &problem)) != DS_ROW_END;)
        if (!plan_row(p, kind, &problem, err))
            return false;
    return !p->maker->shelf || ds_shelf_check(p->maker->shelf, err);
}

/* Laying rows out takes a hundred times as long as counting them, so a large table that could have
 * too many labels is counted first. Rows that would turn out to be bad then count too. */
static bool refuse_too_many(planning *p, ds_error *err)
{
    enum { QUICKLY_LAID_OUT = 5000 };
    const ds_maker *maker = p->maker;
    int64_t each = (int64_t)ds_max(1, maker->template.sections.count) * ds_maker_serials(maker);
    int64_t most = each * p->products->rows.total;
    bool has_copies = p->products->columns.of[DS_FIELD_COPIES] != DS_NO_COLUMN ||
                      maker->values.given[DS_FIELD_COPIES];
    int64_t labels = 0;
    int copies = 0;
    ds_error ignored;

    if (most <= QUICKLY_LAID_OUT || (!has_copies && ds_maker_within_limit(maker, most, &ignored)))
        return true;
    if (!ds_products_rewind(p->products, err))
        return false;
    for (ds_row_kind kind; labels <= DS_MOST_LABELS &&
                           (kind = ds_products_next(p->products, &ignored)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT && is_wanted(p) && !is_unchanged(p) &&
            count_copies(p, &copies, &ignored))
            labels += each * copies;
    return ds_maker_within_limit(maker, labels, err);
}

static bool check_fallback(const ds_maker *maker, ds_error *err)
{
    ds_field_ref field = maker->values.barcode_fallback;

    if (field.name && ds_values_column(&maker->values, field) == DS_NO_COLUMN &&
        field.id != DS_FIELD_SERIAL)
        return ds_fail_option(
            err, "missing-column", "barcode-fallback",
            "no column fills %s; give barcode-fallback= a field or a heading, such as sku",
            DS_QUOTED(field.name));
    return true;
}

static void suggest_fallback(const planning *p, const ds_report *report)
{
    const ds_row_list *lists = p->tally->lists;
    ds_diagnostic advice;

    if (2 * (lists[DS_ROWS_NO_BARCODE].count + lists[DS_ROWS_UNCODED].count) <= p->tally->picked ||
        p->maker->setup.settings->barcode_fallback ||
        !ds_columns_have(&p->products->columns, DS_FIELD_SKU))
        return;
    ds_error_set(&advice, DS_FAULT_INPUT, "fallback-suggested", "barcode-fallback",
                 "most rows have no barcode; print their SKUs as Code 128");
    ds_error_suggest(&advice, "sku");
    advice.level = lists[DS_ROWS_NO_BARCODE].count > 0 ? DS_WARNING : DS_NOTE;
    ds_tell(report, &advice);
}

static bool open_table(planning *p, const ds_content *table, ds_merge_plan *plan,
                       const ds_report *report, ds_error *err)
{
    ds_maker *maker = p->maker;
    const ds_settings *settings = maker->setup.settings;

    if (settings->changed_since && !ds_changes_load(maker, &p->old, report, err))
        return false;
    if (!ds_table_open(maker, table, settings->mends, p->products, report, err) ||
        !ds_chosen_rows_read(&p->chosen, settings->rows, err))
        return false;
    memcpy(&maker->unsurveyed, &p->products->rules, sizeof maker->unsurveyed);

    /* Only what has changed is counted, and to know that takes the survey. */
    bool ok = check_fallback(maker, err) && ds_where_read(&p->where, maker, p->products, err);
    if (settings->changed_since || settings->track)
        ok = ok && ds_table_survey(maker, p->products, err) &&
             (!settings->track || ds_track_compare(maker, p->products, (ds_row_test){is_wanted, p},
                                                   &plan->shelf, report, err)) &&
             refuse_too_many(p, err);
    else
        ok = ok && refuse_too_many(p, err) && ds_table_survey(maker, p->products, err);
    if (ok && p->products->rules.names_have_sizes && p->uses->needs[DS_FIELD_UNIT_PRICE])
        ds_say(report, DS_NOTE, "size-from-name", "column-size",
               "no column has the sizes, so unit prices go by the size that ends a name; "
               "column-size=none leaves them off");
    return ok && ds_column_uses_list(maker, plan, p->is_shown, err) &&
           ds_repeats_open(&p->repeats, maker, p->products, p->is_shown, err) &&
           ds_label_index_open(&maker->index, maker->setup.scratch_folder,
                               p->uses->names[DS_FIELD_INDEX] || settings->serial_each
                                   ? DS_MOST_LABELS
                                   : (uint64_t)p->products->rows.total *
                                         (uint64_t)ds_maker_serials(maker),
                               err);
}

static bool check_any_row(const planning *p, ds_error *err)
{
    if (p->tally->product_rows == 0)
        return ds_table_fail_without_rows(err);
    if (p->tally->picked > 0 && p->tally->picked == p->tally->lists[DS_ROWS_HIDDEN].count) {
        ds_error_set(
            err, DS_FAULT_INPUT, "no-row-picked", "hidden-rows",
            "the workbook hides every row that would print; show them, or print them as they are");
        ds_error_suggest(err, "print");
        return false;
    }
    if (p->tally->picked == 0 && p->chosen.count > 0)
        return ds_fail_option(err, "no-row-picked", "rows",
                              "none of the rows named is a product that may print; check rows=");
    if (p->tally->picked == 0)
        return ds_fail_option(err, "no-row-picked", "where", "no row has %s; check where=",
                              DS_QUOTED(p->maker->setup.settings->where));
    return true;
}

static void sum_up(const planning *p, const ds_report *report)
{
    int unpriced = p->tally->lists[DS_ROWS_NO_PRICE].count;

    if (2 * unpriced > p->problems.rows_laid_out &&
        ds_columns_have(&p->products->columns, DS_FIELD_PRICE))
        ds_refuse(report, "no-price", NULL, NULL,
                  "%d of %d rows have no price (%s); fill them in, or name another column with "
                  "column-price=",
                  unpriced, p->problems.rows_laid_out,
                  ds_row_list_words(&p->tally->lists[DS_ROWS_NO_PRICE], DS_NAME_SIZE).text);
    suggest_fallback(p, report);
    ds_tally_sum_up(p->tally, p->maker->shelf || p->maker->setup.settings->changed_since,
                    p->problems.warnings - DS_MOST_ROW_WARNINGS, report);
}

static void conclude(planning *p, ds_errors *errors)
{
    ds_row_report *problems = &p->problems;
    bool refused = p->tally->lists[DS_ROWS_BAD].count > 0 &&
                   (!problems->skips_bad_rows || p->tally->labels == 0);
    ds_error error;

    ds_row_report_end(problems, refused || problems->only_template);
    if (problems->only_template ||
        (refused && (problems->row_errors == 0 || p->tally->picked == 1))) {
        /* There is nothing to sum up. */
        if (problems->errors > 0)
            ds_errors_add(errors, &problems->last_error);
        return;
    }
    ds_row_report_flush(problems);
    if (refused)
        ds_tally_refuse(p->tally, &error);
    if (refused || !check_any_row(p, &error))
        ds_errors_add(errors, &error);
    else
        sum_up(p, errors->report);
}

static void start(planning *p, ds_maker *maker, ds_products *products, ds_tally *tally,
                  const ds_report *report)
{
    const ds_settings *settings = maker->setup.settings;

    *p = (planning){.maker = maker,
                    .products = products,
                    .tally = tally,
                    .uses = &maker->template.uses,
                    .problems = {report, &maker->fields, settings->allow,
                                 settings->on_error == DS_SKIP_BAD_ROWS}};
}

static void finish(planning *p)
{
    free(p->old.items);
    free(p->chosen.items);
    ds_row_order_free(&p->order);
    ds_repeats_close(&p->repeats);
}

void ds_rows_plan(ds_maker *maker, const ds_content *table, ds_products *products, ds_tally *tally,
                  ds_merge_plan *plan, ds_errors *errors)
{
    planning p;
    ds_error error;

    start(&p, maker, products, tally, errors->report);

    bool ok = open_table(&p, table, plan, errors->report, &error);

    if (ok)
        ds_maker_check_conditions(maker, errors);
    p.problems.only_template = errors->count > 0;
    ok = ok && plan_rows(&p, &error);
    plan->labels = tally->labels = p.picker.counted;
    if (ok) {
        conclude(&p, errors);
        if (errors->count == 0 && tally->picked > 1)
            ds_column_uses_check_alike(maker, products, p.is_shown, errors->report);
    } else {
        ds_row_report_end(&p.problems, true);
        ds_row_report_flush(&p.problems);
        ds_errors_add(errors, &error);
    }
    finish(&p);
}

bool ds_rows_plan_again(ds_maker *maker, ds_products *products, const ds_row_mark *rows, int count,
                        int64_t *labels, const ds_report *report, ds_error *err)
{
    ds_merge_plan unwanted = {0};
    ds_tally tally = {0};
    planning p;
    ds_error problem;

    start(&p, maker, products, &tally, report);
    p.picker.counted = p.picker.reached = *labels;
    /* What these few rows share is not for that the template's fault. */
    p.problems.rows_laid_out = products->rows.total;

    bool ok = ds_chosen_rows_read(&p.chosen, maker->setup.settings->rows, err) &&
              ds_where_read(&p.where, maker, products, err) &&
              ds_column_uses_list(maker, &unwanted, p.is_shown, err) &&
              ds_repeats_open(&p.repeats, maker, products, p.is_shown, err);
    for (int i = 0; ok && i < count; i++)
        ok = ds_products_go_before(products, rows[i], err) &&
             plan_row(&p, ds_products_next(products, &problem), &problem, err);
    ds_row_report_end(&p.problems, false);
    ds_row_report_flush(&p.problems);
    *labels = p.picker.counted;
    free(unwanted.columns.items);
    ds_tally_free(&tally);
    finish(&p);
    return ok;
}
