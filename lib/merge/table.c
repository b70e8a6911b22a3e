#include "merge/table.h"

#include "base/file.h"
#include "base/text.h"
#include "base/value.h"
#include "shop/columns.h"
#include "shop/heading_row.h"
#include "shop/survey.h"
#include "table/json.h"
#include "table/workbook.h"
#include "value/dates.h"

enum { MOST_WORKSHEETS_TRIED = 9 };

static const char *chosen_column(const void *context, const char *field)
{
    return ds_options_get_named(((const ds_maker *)context)->setup.options, "column-", field);
}

static bool is_used(const void *context, const char *field)
{
    const ds_maker *maker = context;

    return ds_template_needs(&maker->template, field) &&
           !ds_options_get_named(maker->setup.options, "field-", field);
}

static bool is_required(const void *context, const char *field)
{
    return is_used(context, field) &&
           ds_template_requires(&((const ds_maker *)context)->template, field);
}

static bool is_named(const void *context, const char *heading)
{
    const ds_maker *maker = context;
    const ds_options *options = maker->setup.options;

    for (int i = 0; i < options->count; i++)
        if (ds_text_starts(options->items[i].name, "column-") && strlen(heading) > 2 &&
            ds_text_same_name(options->items[i].value, heading))
            return true;
    if (!maker->template.markup.is_built_in)
        return ds_template_uses(&maker->template, heading);

    /* These templates have no product, whose headings would show which row has them. */
    return !ds_template_requires(&maker->template, "name") && ds_extra_headed(heading).extra >= 0;
}

static bool read_worksheet(FILE *file, ds_worksheet_choice *choice, ds_products *products,
                           const ds_column_hints *hints, ds_error *err)
{
    ds_rows_close(&products->rows);
    ds_columns_free(&products->columns);
    return ds_rows_open(&products->rows, choice->scratch_folder, DS_UNKNOWN_SIZE, err) &&
           ds_workbook_read(file, choice, &products->rows, err) &&
           ds_columns_find_headings(&products->columns, &products->rows, hints, err);
}

static bool write_date(void *context, const struct tm *date, const char *format, bool has_day,
                       ds_buffer *out, ds_error *err)
{
    ds_locale *locale = context;

    return ds_date_format(date, *format ? format : locale->date_format, has_day, locale, out, err);
}

/* With no worksheet asked for, the first that has headings; or if none has, the first. */
static bool read_workbook(const ds_maker *maker, FILE *file, ds_products *products,
                          const ds_column_hints *hints, const ds_report *report, ds_error *err)
{
    ds_locale *locale = maker->fields.locale;
    const ds_worksheet_choice first = {
        maker->setup.settings->worksheet,
        0,
        maker->setup.scratch_folder,
        {locale->decimal_mark == ',' ? ',' : '.', write_date, locale}};
    ds_worksheet_choice choice;
    bool has_headings = false;
    int tried = 0;

    do {
        choice = first;
        choice.skip = tried++;
        if (!read_worksheet(file, &choice, products, hints, err))
            return false;
        has_headings = products->columns.heading_row && products->columns.count > 1;
    } while (!has_headings && choice.next_name[0] && tried < MOST_WORKSHEETS_TRIED);
    if (!has_headings && tried > 1) {
        choice = first;
        if (!read_worksheet(file, &choice, products, hints, err))
            return false;
    }
    if (choice.next_name[0] || tried > 1)
        ds_warn_option(report, "other-sheets", "sheet",
                       "only the sheet %s is printed; sheet= picks another",
                       DS_QUOTED(choice.name));
    return true;
}

static bool read_json(const ds_maker *maker, const ds_content *table, ds_products *products,
                      ds_error *err)
{
    const ds_template *template = &maker->template;
    bool has_loop = ds_template_has_loop(template);
    ds_json_keys keys = {.count = 0};
    bool ok = ds_rows_open(&products->rows, maker->setup.scratch_folder, ds_file_size(table->text),
                           err) &&
              ds_json_read(table->text, table->data_line, !has_loop, &products->rows, &keys, err);

    products->columns.heading_row = -1;
    products->columns.count = keys.count;
    memcpy(products->columns.headings, keys.names, sizeof keys.names);
    if (!ok || !keys.has_lists || has_loop || maker->setup.settings->template_name ||
        !template->markup.is_built_in ||
        ds_columns_headed(&products->columns, "price") != DS_NO_COLUMN)
        return ok;
    ds_error_set(err, DS_FAULT_INPUT, "unknown-template", "template",
                 "the JSON has a list inside its rows, as an order has; print it as a receipt");
    ds_error_suggest(err, "receipt");
    return false;
}

static bool read_csv(const ds_merge_setup *setup, const ds_content *table, ds_products *products,
                     const ds_column_hints *hints, ds_error *err)
{
    return ds_rows_open(&products->rows, setup->scratch_folder, ds_file_size(table->text), err) &&
           ds_csv_read(table->text, table->data_line, &ds_shop_headings, &products->rows, err) &&
           ds_columns_find_headings(&products->columns, &products->rows, hints, err);
}

/* Those for the fields that we know have been looked for already. */
static bool check_chosen_columns(const ds_options *options, const ds_columns *columns,
                                 ds_error *err)
{
    for (int i = 0; i < options->count; i++) {
        const ds_option *option = &options->items[i];
        int column = 0;

        if (option->origin != DS_FROM_JOB || !ds_text_starts(option->name, "column-"))
            continue;

        const char *field = option->name + strlen("column-");
        if (ds_field_find(field) == DS_FIELD_COUNT && !ds_value_is(option->value, "none|off") &&
            !ds_columns_locate_chosen(columns, field, option->value, &column, err))
            return false;
    }
    return true;
}

static ds_product_rules rules_of_job(const ds_maker *maker)
{
    const ds_settings *settings = maker->setup.settings;
    const ds_encoding *encoding = &settings->symbol.encoding;

    return (ds_product_rules){
        .today = maker->fields.today,
        .locale = &maker->locale,
        .unit_price_per = settings->unit_price_per,
        .prices = {settings->currency, maker->locale.decimal_mark},
        .reads_prices = ds_template_needs(&maker->template, "price"),
        .reads_sizes = is_used(maker, "size"),
        .reads_addresses = ds_template_uses(&maker->template, "street_line"),
        .reads_gtins = encoding->symbology == DS_AUTO && !encoding->in_store[0] &&
                       !ds_options_get_named(maker->setup.options, "field-", "symbology") &&
                       !ds_template_names_symbology(&maker->template),
        .size_is_chosen = chosen_column(maker, "size")};
}

bool ds_table_open(const ds_maker *maker, const ds_content *table, ds_products *products,
                   const ds_report *report, ds_error *err)
{
    ds_column_hints hints = {chosen_column, is_used, is_required,
                             is_named,      maker,   maker->setup.settings->currency};
    bool ok = table->workbook ? read_workbook(maker, table->workbook, products, &hints, report, err)
              : ds_json_opens(table->text) ? read_json(maker, table, products, err)
                                           : read_csv(&maker->setup, table, products, &hints, err);

    if (!ok)
        return false;
    products->rules = rules_of_job(maker);
    if (products->rows.total == 0)
        return ds_fail(err, "empty-job",
                       "the table is empty; give it a row of headings and a row for each label");
    return ds_columns_assign(&products->columns, &products->rows, &hints, report, err) &&
           check_chosen_columns(maker->setup.options, &products->columns, err);
}

bool ds_table_survey(ds_maker *maker, ds_products *products, ds_error *err)
{
    bool ok = ds_products_survey(products, err);

    if (ds_options_get_named(maker->setup.options, "field-", "size"))
        products->rules.names_have_sizes = false;
    maker->fields.prices = products->rules.prices;
    return ok;
}

typedef struct {
    const ds_values *values;
    ds_merge_plan *plan;
    bool *failed;
} listing;

static void list_column(const listing *l, const char *field, int column)
{
    const ds_columns *columns = &l->values->products->columns;
    ds_column_use use = {""};

    if (column == DS_NO_COLUMN)
        return;
    for (int i = 0; i < l->plan->columns.count; i++)
        if (ds_text_same_name(l->plan->columns.items[i].field, field))
            return;
    ds_text_copy_line(use.field, sizeof use.field, field);
    if (columns->heading_row && column < columns->count)
        ds_text_copy_line(use.heading, sizeof use.heading, columns->headings[column]);
    memcpy(use.letters, ds_column_letters(column).text, sizeof use.letters);
    if (!DS_APPEND(&l->plan->columns, use))
        *l->failed = true;
}

static bool list_field(const char *field, const void *context)
{
    const listing *l = context;

    const ds_derived_field *derived = ds_derived_field_find(field);
    ds_choice_name source;

    list_column(l, field, ds_values_column(l->values, field));
    for (int i = 0; derived && *(source = ds_value_choice_name(derived->sources, i)).text; i++)
        list_column(l, source.text, ds_values_column(l->values, source.text));
    return false;
}

static bool list_element(const ds_element *element, const void *context)
{
    return ds_element_any_field(element, list_field, context);
}

bool ds_table_list_columns(const ds_maker *maker, ds_merge_plan *plan, ds_error *err)
{
    const ds_products *products = maker->values.products;
    bool failed = false;
    listing l = {&maker->values, plan, &failed};

    for (int field = 0; field < DS_FIELD_COUNT; field++)
        list_field(ds_field_name((ds_field)field), &l);
    if (products->rules.names_have_sizes && ds_template_needs(&maker->template, "unit_price"))
        list_column(&l, "size", products->columns.of[DS_FIELD_NAME]);
    for (int i = 0; i < DS_SIDE_COLUMNS; i++)
        if (ds_side_column_name((ds_side_column)i))
            list_column(&l, ds_side_column_name((ds_side_column)i), products->columns.side[i]);
    for (int i = 0; i < maker->template.sections.count; i++)
        ds_section_any(&maker->template.sections.items[i], list_element, &l);
    if (failed)
        return ds_fail_memory(err);
    return true;
}
