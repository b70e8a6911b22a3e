#include "columns/bare_words.h"

#include <stdlib.h>

#include "base/arith.h"
#include "base/cleanup.h"
#include "base/text.h"
#include "columns/claims.h"

/* A word joiner, which prints as nothing, and which a cell keeps at its ends. */
#define DS_NO_NAME "\u2060"

static bool heads_words(const char *cell)
{
    ds_heading_claims claims = ds_claims_of_cell(cell);
    ds_heading meaning = ds_heading_read(cell);

    return claims.weights[DS_FIELD_TEXT] || claims.weights[DS_FIELD_PORT_NAMES] ||
           (claims.weights[DS_FIELD_NAME] && ds_heading_says(&meaning, DS_SENSE(NAME)));
}

static bool has_chosen_column(const ds_options *options)
{
    for (int i = 0; i < options->count; i++)
        if (ds_text_starts(options->items[i].name, "column-") &&
            options->items[i].origin == DS_FROM_JOB)
            return true;
    return false;
}

bool ds_bare_words_may_head(const ds_rows *rows, const ds_column_hints *hints, bool is_first,
                            int known)
{
    if (known > 1 || has_chosen_column(hints->options))
        return true;
    for (int i = 0; i < rows->count && is_first; i++) {
        ds_heading_claims claims = ds_claims_of_cell(rows->cells[i]);

        for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
            if (claims.weights[field] >= DS_SURE && hints->uses->needs[field] &&
                field != DS_FIELD_COPIES)
                return true;
        if (heads_words(rows->cells[i]) || hints->is_named(hints->context, rows->cells[i]))
            return true;
    }
    return false;
}

bool ds_bare_words_are_split(const ds_columns *columns, const ds_rows *rows,
                             const ds_column_hints *hints)
{
    bool has_one_heading = columns->heading_row ? columns->count == 1
                                                : rows->filled[1] < rows->total || rows->total == 1;

    return ds_wants_bare_words(hints->uses) && rows->separator != '\t' && rows->filled[1] > 0 &&
           has_one_heading && !has_chosen_column(hints->options);
}

/* A table that says how its ports lie has a panel in each row. */
static bool has_panels(const ds_columns *columns)
{
    for (int i = 0; i < columns->count && columns->heading_row; i++) {
        ds_heading_claims claims = ds_claims_of_cell(columns->headings[i]);

        if (claims.weights[DS_FIELD_PORTS] || claims.weights[DS_FIELD_PORT_PITCH] ||
            claims.weights[DS_FIELD_FIRST_PORT])
            return true;
    }
    return false;
}

static bool fail_without_column(const ds_columns *columns, ds_field field, ds_error *err)
{
    char list[500] = "";

    ds_columns_list(columns, list, sizeof list);
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "no heading says which column has the words; choose one of %s", list);
    ds_columns_name_option(err, ds_field_name(field));
    for (int i = 0, count = 0; i < DS_MOST_COLUMNS && count < DS_MOST_SUGGESTIONS; i++)
        if (columns->filled[i] > 0 && ++count)
            ds_error_suggest(err, ds_column_letters(i).text);
    return false;
}

static bool find_names(ds_columns *columns, const ds_rows *rows, const ds_column_hints *hints,
                       int *column, ds_error *err)
{
    const char *chosen = ds_options_get_named(hints->options, "column-", "port_names");
    int filled = 0;
    int headed = 0;

    memcpy(columns->filled, rows->filled, sizeof columns->filled);
    if (chosen)
        return ds_columns_locate(columns, chosen, column, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++) {
        if (rows->filled[i] == 0)
            continue;
        filled++;
        if (heads_words(ds_columns_heading(columns, i)) ? ++headed : !headed)
            *column = i;
    }
    return filled == 1 || headed == 1 ? true
                                      : fail_without_column(columns, DS_FIELD_PORT_NAMES, err);
}

bool ds_bare_words_gather(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                          const char *scratch_folder, ds_error *err)
{
    g_auto(ds_buffer) names = {0};
    int column = 0;
    int number = ds_max(0, columns->heading_row);

    if (!hints->uses->needs[DS_FIELD_PANEL_PORTS] || rows->total == 0 || has_panels(columns))
        return true;
    if (!find_names(columns, rows, hints, &column, err))
        return false;
    /* An empty row is a port with no name. */
    DS_EACH_ROW (columns, rows) {
        g_autofree char *name = g_strdelimit(g_strdup(ds_rows_cell(rows, column)), "\n", ' ');

        while (++number < rows->number)
            ds_buffer_add_text(&names, DS_NO_NAME "\n");
        ds_buffer_format(&names, "%s\n", *name ? name : DS_NO_NAME);
    }
    ds_rows_close(rows);
    ds_columns_free(columns);
    columns->heading_row = -1;
    columns->count = column + 1;
    for (int i = 0; i <= column; i++)
        if (!(columns->headings[i] = strdup(i < column ? "" : ds_field_name(DS_FIELD_PORT_NAMES))))
            return ds_fail_memory(err);
    if (!ds_buffer_check(&names, err) || !ds_rows_open(rows, scratch_folder, names.size, err))
        return false;
    rows->number = 1;
    return ds_rows_add_cell(rows, column, ds_buffer_text(&names), names.size, NULL, err) &&
           ds_rows_end_row(rows, 1, err);
}

static bool is_free(const ds_columns *columns, const ds_field_uses *uses, int column)
{
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (uses->needs[field] && ds_columns_fill(columns, field, column) && columns->heading_row)
            return false;
    return columns->filled[column] > 0;
}

bool ds_bare_words_find(ds_columns *columns, const ds_column_hints *hints, const ds_report *report,
                        ds_error *err)
{
    int *text = &columns->of[DS_FIELD_TEXT];
    int free_count = 0;
    int last_free = DS_NO_COLUMN;

    if (!ds_wants_bare_words(hints->uses) || !hints->uses->needs[DS_FIELD_TEXT])
        return true;
    if (ds_columns_have(columns, DS_FIELD_PRICE) && !ds_options_get(hints->options, "template"))
        ds_refuse(report, "column-unused", "template", "product",
                  "the table has prices, and a line of words leaves them off; name the template "
                  "line, or print product labels");
    if (*text != DS_NO_COLUMN || columns->is_chosen[DS_FIELD_TEXT])
        return true;
    for (int i = 0; i < columns->width; i++)
        if (is_free(columns, hints->uses, i) && ++free_count)
            last_free = i;
    *text = free_count > 1 ? columns->of[DS_FIELD_NAME] : last_free;
    if (*text == DS_NO_COLUMN && free_count > 1)
        return fail_without_column(columns, DS_FIELD_TEXT, err);
    /* Without a heading, numbers are words too. */
    if (!columns->heading_row && !columns->is_chosen[DS_FIELD_BARCODE])
        columns->of[DS_FIELD_BARCODE] = DS_NO_COLUMN;
    return true;
}
