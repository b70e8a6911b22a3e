#include "job/table_source.h"

#include "base/text.h"
#include "base/value.h"
#include "label/unit_price.h"
#include "table/csv.h"
#include "table/workbook.h"

bool ds_table_needs(const ds_batch *batch, const char *field)
{
    return ds_batch_uses(batch, field) || ds_value_is(field, "copies|symbology") ||
           (ds_text_equal(field, "barcode") && ds_batch_uses(batch, "gtin")) ||
           (ds_value_is(field, "price|size|drained_weight") &&
            ds_batch_uses(batch, "unit_price")) ||
           (ds_value_is(field, "price|was_price") &&
            (ds_batch_uses(batch, "saving") || ds_batch_uses(batch, "saving_percent")));
}

static const char *chosen_column(const void *context, const char *field)
{
    return ds_options_get_named(((const ds_batch *)context)->source->job->options, "column-",
                                field);
}

static bool is_used(const void *context, const char *field)
{
    const ds_batch *batch = context;

    return ds_table_needs(batch, field) &&
           !ds_options_get_named(batch->source->job->options, "field-", field);
}

static bool is_named(const void *context, const char *heading)
{
    const ds_batch *batch = context;
    const ds_options *options = batch->source->job->options;

    for (int i = 0; i < options->count; i++)
        if (ds_text_starts(options->items[i].name, "column-") && strlen(heading) > 2 &&
            ds_text_same_name(options->items[i].value, heading))
            return true;
    return !batch->built_in && ds_batch_uses(batch, heading);
}

/* With no sheet asked for, the first that has headings. */
static bool read_workbook(const ds_batch *batch, FILE *file, ds_products *products,
                          const ds_column_hints *hints, const ds_report *report, ds_error *err)
{
    const char *scratch = batch->source->job->scratch_folder;

    for (int skip = 0, last = -1;; skip = last < 0 ? skip + 1 : 0) {
        ds_worksheet_choice choice = {batch->source->settings->sheet, skip, scratch};

        ds_rows_close(&products->rows);
        ds_columns_free(&products->columns);
        if (!ds_rows_open(&products->rows, scratch, err) ||
            !ds_workbook_read(file, &choice, &products->rows, err) ||
            !ds_columns_find_headings(&products->columns, &products->rows, hints, err))
            return false;
        if ((products->columns.heading_row && products->columns.count > 1) || last >= 0 ||
            (skip == 0 && !choice.next_name[0])) {
            if (choice.next_name[0] || skip > 0)
                ds_warn(report, "only the sheet %s is printed; sheet= picks another",
                        DS_QUOTED(choice.name));
            return true;
        }
        /* None has: the first it is, after all. */
        last = choice.next_name[0] && skip < 8 ? -1 : skip;
    }
}

static bool check_chosen_columns(const ds_options *options, const ds_columns *columns,
                                 ds_error *err)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];
        int column = 0;

        if (option->origin == DS_FROM_JOB && ds_text_starts(option->name, "column-") &&
            ds_field_find(option->name + strlen("column-")) == DS_FIELD_COUNT &&
            !ds_columns_locate(columns, option->value, &column, err))
            return ds_fail(err, "%s: %s", option->name, err->text);
    }
    return true;
}

typedef struct {
    int marks[2]; /* prices that are sure to have a decimal point, and a decimal comma */
    ds_currency currency;
    bool mixed;
    int sizes, readable_sizes;
} evidence;

static void count_row(const ds_products *products, const ds_market *given, int size_column,
                      evidence *t)
{
    static const ds_field prices[] = {DS_FIELD_PRICE, DS_FIELD_WAS_PRICE, DS_FIELD_DEPOSIT};
    const char *size = ds_rows_cell(&products->rows, size_column);
    ds_market open = {.locale = given->locale, .decimal_mark = '.'};
    ds_error ignored;

    for (int i = 0; i < DS_COUNT(prices); i++) {
        const char *text = products->fields[prices[i]];
        ds_money money;

        if (!text || !*text || !ds_money_parse(text, &open, &money, &ignored))
            continue;
        if (money.decimal_mark &&
            !ds_rows_is_number(&products->rows, products->columns.of[prices[i]]))
            t->marks[money.decimal_mark == ',']++;
        if (money.currency.sign[0]) {
            t->mixed |= t->currency.sign[0] && strcmp(t->currency.sign, money.currency.sign) != 0;
            money.currency.decimals = ds_max(money.currency.decimals, t->currency.decimals);
            t->currency = money.currency;
        }
    }
    t->sizes += *size != '\0';
    t->readable_sizes += *size && ds_quantity_is_readable(size);
}

static bool survey(const ds_batch *batch, ds_products *products, ds_market *market, ds_error *err)
{
    ds_columns *columns = &products->columns;
    int *size = &columns->of[DS_FIELD_SIZE];
    bool is_sure = chosen_column(batch, "size") ||
                   (*size != DS_NO_COLUMN &&
                    ds_heading_rank((ds_heading[]){ds_heading_read(columns->headings[*size])},
                                    DS_FIELD_SIZE) > 1);
    evidence t = {0};
    ds_error ignored;

    /* "Quantity" or "Weight" is the size only if its cells have units; else it is stock or
     * freight. */
    if (!is_sure && *size == DS_NO_COLUMN && columns->heading_row)
        for (int i = 0; i < columns->count; i++)
            *size = ds_value_is(ds_heading_read(columns->headings[i]).text,
                                "quantity|menge|quantite|cantidad|quantita|hoeveelheid")
                        ? i
                        : *size;
    if (!ds_products_rewind(products, err))
        return false;
    for (ds_row_kind kind; (kind = ds_products_next(products, &ignored)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD)
            count_row(products, market, is_sure ? DS_NO_COLUMN : *size, &t);
    if (!is_sure && 2 * t.readable_sizes <= t.sizes)
        *size = DS_NO_COLUMN;

    /* The rest of the column outranks the locale, which is mostly about how to write. */
    if (t.marks[0] || t.marks[1])
        market->decimal_mark = (char)(t.marks[0] && t.marks[1] ? market->decimal_mark
                                      : t.marks[0]             ? '.'
                                                               : ',');
    if (!market->currency.sign[0] && !t.mixed)
        market->currency = t.currency;
    return true;
}

bool ds_table_open(const ds_batch *batch, const ds_table_file *table, ds_products *products,
                   const ds_report *report, ds_error *err)
{
    const ds_source *source = batch->source;
    ds_column_hints hints = {chosen_column, is_used, is_named, batch};

    if (table->is_workbook
            ? !read_workbook(batch, table->file, products, &hints, report, err)
            : !(ds_rows_open(&products->rows, source->job->scratch_folder, err) &&
                ds_csv_read(table->file, table->rows_before, &products->rows, err) &&
                ds_columns_find_headings(&products->columns, &products->rows, &hints, err)))
        return false;
    if (products->rows.total == 0)
        return ds_fail(err,
                       "the table is empty; give it a row of headings and a row for each label");
    return ds_columns_assign(&products->columns, &products->rows, &hints, report, err) &&
           check_chosen_columns(source->job->options, &products->columns, err);
}

bool ds_table_survey(ds_batch *batch, ds_products *products, ds_error *err)
{
    const ds_encoding *encoding = &batch->source->settings->symbol.encoding;

    batch->fields.market = batch->source->settings->market;
    return ds_products_survey(products, err) &&
           (encoding->symbology != DS_AUTO || encoding->in_store[0] ||
            ds_products_survey_zeros(products, err)) &&
           survey(batch, products, &batch->fields.market, err);
}
