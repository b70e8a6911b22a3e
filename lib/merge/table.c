#include "merge/table.h"

#include "base/file.h"
#include "base/value.h"
#include "columns/bare_words.h"
#include "columns/claims.h"
#include "columns/first_row.h"
#include "columns/heading_row.h"
#include "columns/match.h"
#include "columns/missing.h"
#include "columns/panel.h"
#include "input/shop_file.h"
#include "product/survey.h"
#include "table/json.h"
#include "table/mends.h"
#include "table/workbook.h"
#include "value/dates.h"

enum { MOST_WORKSHEETS_TRIED = 9 };

static bool is_named(const void *template, const char *heading)
{
    return ds_template_names(template, heading);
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

/* A sheet of instructions may have such headings too, but none for a price. */
static int known_headings(const ds_columns *columns, const ds_field_uses *uses)
{
    bool lacks_price = ds_field_is_required(uses, DS_FIELD_PRICE);

    for (int i = 0; i < columns->count && lacks_price; i++)
        lacks_price = !ds_claims_of_cell(columns->headings[i]).weights[DS_FIELD_PRICE];
    if (columns->count == 2 && lacks_price)
        return ds_min(columns->known_headings, 1);
    return columns->count > 1 ? columns->known_headings : 0;
}

/* With no worksheet asked for, the first that has two known headings; or else the first with the
 * most. */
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
    int most_known = -1;
    int best = 0;
    int tried = 0;

    do {
        choice = first;
        choice.skip = tried++;
        if (!read_worksheet(file, &choice, products, hints, err))
            return false;

        int known = known_headings(&products->columns, hints->uses);
        best = known > most_known ? tried - 1 : best;
        most_known = ds_max(known, most_known);
    } while (most_known < 2 && choice.next_name[0] && tried < MOST_WORKSHEETS_TRIED);
    if (best + 1 != tried) {
        choice = first;
        choice.skip = best;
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
        table->kind != DS_KIND_TABLE ||
        ds_columns_headed(&products->columns, "price") != DS_NO_COLUMN)
        return ok;
    ds_error_set(err, DS_FAULT_INPUT, "unknown-template", "template",
                 "the JSON has a list inside its rows, as an order has; print it as a receipt");
    ds_error_suggest(err, "receipt");
    return false;
}

/* With a separator of 0, the file's own is found. */
static bool read_csv_by(char separator, const ds_merge_setup *setup, const ds_content *table,
                        ds_products *products, const ds_column_hints *hints, ds_error *err)
{
    if (!ds_rows_open(&products->rows, setup->scratch_folder, ds_file_size(table->text), err))
        return false;
    products->rows.separator = separator;
    return ds_csv_read(table->text, table->data_line, &ds_known_fields, &products->rows, err) &&
           ds_columns_find_headings(&products->columns, &products->rows, hints, err);
}

static bool read_csv(const ds_merge_setup *setup, const ds_content *table, ds_products *products,
                     const ds_column_hints *hints, ds_error *err)
{
    off_t start = ftello(table->text);

    if (!read_csv_by(0, setup, table, products, hints, err))
        return false;
    if (!ds_bare_words_are_split(&products->columns, &products->rows, hints))
        return true;
    ds_rows_close(&products->rows);
    ds_columns_free(&products->columns);
    fseeko(table->text, start, SEEK_SET);
    return read_csv_by('\t', setup, table, products, hints, err);
}

static ds_product_rules rules_of_job(const ds_maker *maker)
{
    const ds_settings *settings = maker->setup.settings;
    const ds_encoding *encoding = &settings->symbol.encoding;

    return (ds_product_rules){.today = maker->fields.today,
                              .locale = maker->fields.locale,
                              .uses = &maker->template.uses,
                              .unit_price_per = settings->unit_price_per,
                              .prices = {settings->currency, maker->locale.decimal_mark},
                              .reads_gtins = encoding->symbology == DS_AUTO &&
                                             !encoding->in_store[0] &&
                                             !maker->values.given[DS_FIELD_SYMBOLOGY] &&
                                             !ds_template_names_symbology(&maker->template),
                              .size_is_given = maker->values.given[DS_FIELD_SIZE]};
}

/* The filter then reads the table as the check did, whatever is answered in between. An older
 * table may have other columns, so with one each finds its own answers. */
static bool send_answers_along(const ds_merge_setup *setup, const ds_options *answers,
                               ds_error *err)
{
    ds_options *attachments = setup->settings->changed_since ? NULL : setup->files->attachments;

    for (int i = 0; attachments && i < answers->count; i++)
        if (!ds_options_add(attachments, answers->items[i].name, answers->items[i].value,
                            DS_FROM_JOB, err))
            return false;
    return true;
}

/* A panel's ports are corrected in their own rows, and the strips that they make in theirs. */
static bool gather_and_mend(ds_products *products, const ds_column_hints *hints, const char *mends,
                            const char *scratch_folder, const ds_report *report, ds_error *err)
{
    ds_columns *columns = &products->columns;
    g_autoptr(GString) of_ports = g_string_new("");
    g_autoptr(GString) of_strip = g_string_new("");
    g_auto(GStrv) lines =
        g_strsplit(mends && hints->uses->needs[DS_FIELD_PANEL_PORTS] ? mends : "", "\n", 0);
    int last = *lines ? ds_panel_last_row(columns, &products->rows) : 0;

    for (char **line = lines; *line && (**line || line[1]); line++) {
        int row = 0;
        int column = 0;

        ds_cell_address_read(*line, &row, &column);
        g_string_append_printf(row == 1 || row > last ? of_strip : of_ports, "%s\n", *line);
    }
    return (of_ports->len == 0 ||
            ds_rows_mend(&products->rows, of_ports->str, columns->count, err)) &&
           ds_panel_gather(columns, &products->rows, hints, scratch_folder, report, err) &&
           (products->rows.total == 0 ||
            ds_rows_mend(&products->rows, columns->is_gathered ? of_strip->str : mends,
                         columns->count, err));
}

static bool asks_for_one_line(const ds_head *head)
{
    for (const ds_element *e = head->questions; e; e = e->next)
        if (ds_field_find(e->declares) == DS_FIELD_TEXT)
            return e->lines < 2;
    return false;
}

static ds_column_hints hints_of_job(const ds_maker *maker)
{
    const ds_merge_setup *setup = &maker->setup;
    const ds_element *label = maker->design.head.label;

    return (ds_column_hints){.options = setup->options,
                             .uses = &maker->template.uses,
                             .is_named = is_named,
                             .context = &maker->template,
                             .currency = setup->settings->currency,
                             .locale = &maker->locale,
                             .is_for_tape = setup->stock->is_tape || (label && label->as_tape),
                             .has_one_line = asks_for_one_line(&maker->design.head),
                             .is_hand_labeller = ds_is_hand_labeller(setup->model, setup->stock),
                             .first_row_heads = setup->settings->first_row == DS_FIRST_ROW_HEADS,
                             .first_row_prints = setup->settings->first_row == DS_FIRST_ROW_PRINTS};
}

static bool read_table(const ds_maker *maker, const ds_content *table, ds_products *products,
                       const ds_column_hints *hints, const ds_report *report, ds_error *err)
{
    if (table->workbook)
        return read_workbook(maker, table->workbook, products, hints, report, err);
    return ds_json_opens(table->text) ? read_json(maker, table, products, err)
                                      : read_csv(&maker->setup, table, products, hints, err);
}

/* By its headings, as a template of products would find them. */
static ds_list_kind kind_of_list(const ds_columns *columns, const ds_rows *rows)
{
    bool has_prices = false;
    bool has_qr = false;

    for (int i = 0; i < columns->count; i++) {
        const char *heading = ds_columns_heading(columns, i);

        if (rows->filled[i] <= (columns->heading_row > 0))
            continue;
        has_prices |= ds_heads_prices(heading);
        has_qr |= ds_claims_of_cell(heading).weights[DS_FIELD_QR] > 0;
    }
    if (has_prices && columns->count > 1)
        return DS_LIST_OF_PRICES;
    return has_qr ? DS_LIST_OF_QR_CODES : DS_OTHER_LIST;
}

ds_list_kind ds_table_kind(const ds_maker *maker, const ds_content *table)
{
    const char *chosen = ds_options_get_named(maker->setup.options, "column-", "price");

    if (!ds_is_hand_labeller(maker->setup.model, maker->setup.stock))
        return DS_OTHER_LIST;
    if (chosen && *chosen && !ds_value_is(chosen, "none|off"))
        return DS_LIST_OF_PRICES;

    g_autofree ds_products *products = g_new0(ds_products, 1);
    FILE *file = table->workbook ? table->workbook : table->text;
    off_t start = ftello(file);
    ds_column_hints hints = hints_of_job(maker);
    ds_field_uses uses = {0};
    ds_error met_again_later;

    ds_field_uses_add(&uses, DS_FIELD_NAME);
    ds_field_uses_add(&uses, DS_FIELD_PRICE);
    ds_field_uses_add(&uses, DS_FIELD_QR);
    hints.uses = &uses;

    ds_list_kind kind = read_table(maker, table, products, &hints, NULL, &met_again_later)
                            ? kind_of_list(&products->columns, &products->rows)
                            : DS_OTHER_LIST;
    ds_products_close(products);
    fseeko(file, start, SEEK_SET);
    return kind;
}

bool ds_table_fail_without_rows(ds_error *err)
{
    return ds_fail(err, "empty-job",
                   "the table has no rows below its headings; add one for each label");
}

bool ds_table_open(ds_maker *maker, const ds_content *table, const char *mends,
                   ds_products *products, const ds_report *report, ds_error *err)
{
    const ds_merge_setup *setup = &maker->setup;
    ds_column_hints hints = hints_of_job(maker);
    json_auto_t *shop = NULL;

    if (!ds_shop_file_read(setup->files->template_folder, &shop, err))
        return false;
    hints.answers = json_object_get(shop, "answers");
    if (!read_table(maker, table, products, &hints, report, err) ||
        !ds_first_row_weigh(&products->columns, &products->rows, &hints, report, err) ||
        !gather_and_mend(products, &hints, mends, setup->scratch_folder, report, err))
        return false;
    products->rules = rules_of_job(maker);
    if (products->rows.total == 0)
        return ds_fail(err, "empty-job",
                       "the table is empty; give it a row of headings and a row for each label");
    if (products->rows.total == 1 && products->columns.heading_row > 0)
        return ds_table_fail_without_rows(err);
    if (!ds_columns_match(&products->columns, &products->rows, &hints, report, err) ||
        !send_answers_along(setup, &products->columns.remembered, err))
        return false;
    ds_products_start(products);
    ds_values_take_from(&maker->values, products);
    return true;
}

bool ds_table_survey(ds_maker *maker, ds_products *products, ds_error *err)
{
    bool ok = ds_products_survey(products, err);

    maker->fields.prices = products->rules.prices;
    maker->fields.by_the_ounce = products->rules.by_the_ounce;
    return ok;
}
