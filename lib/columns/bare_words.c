#include "columns/bare_words.h"

#include "base/text.h"
#include "columns/claims.h"

enum { MOST_JOINED_COLUMNS = 3 };

bool ds_heads_bare_words(const char *cell)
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
        /* As in "Jar, Best before". */
        bool is_beside_words = i > 0 && rows->total > 1 && rows->filled[i] > 1;

        for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
            if (claims.weights[field] >= DS_SURE && field != DS_FIELD_COPIES &&
                (hints->uses->needs[field] ||
                 (is_beside_words && ds_field_specs[field].type == DS_DATE)))
                return true;
        if (ds_heads_bare_words(rows->cells[i]) ||
            (hints->uses->needs[DS_FIELD_PANEL_PORTS] && rows->count > 1 &&
             ds_text_is_listed("port", rows->cells[i])) ||
            hints->is_named(hints->context, rows->cells[i]))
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

bool ds_bare_words_ask(const ds_columns *columns, ds_field field, ds_error *err)
{
    char list[500] = "";

    ds_columns_list(columns, list, sizeof list);
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "several columns could have the words; choose one of %s", list);
    ds_columns_name_option(err, ds_field_name(field));
    for (int i = 0, count = 0; i < DS_MOST_COLUMNS && count < DS_MOST_SUGGESTIONS; i++)
        if (columns->filled[i] > 0 && ++count)
            ds_error_suggest(err, ds_column_letters(i).text);
    return false;
}

static bool is_free(const ds_columns *columns, const ds_column_hints *hints, int column)
{
    const char *heading = ds_columns_heading(columns, column);

    if (ds_columns_fill(columns, DS_FIELD_TEXT, column))
        return true;
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (hints->uses->needs[field] && ds_columns_fill(columns, field, column) &&
            (columns->heading_row || columns->is_chosen[field]))
            return false;
    return columns->filled[column] > 0 && !(*heading && hints->is_named(hints->context, heading));
}

static bool join(ds_columns *columns, const int *left, int count, ds_error *err)
{
    columns->of[DS_FIELD_TEXT] = count ? left[0] : DS_NO_COLUMN;
    columns->more[DS_FIELD_TEXT].count = 0;
    for (int i = 1; i < count; i++)
        if (!DS_APPEND(&columns->more[DS_FIELD_TEXT], left[i]))
            return ds_fail_memory(err);
    /* Without a heading, numbers are words too. */
    if (!columns->heading_row && !columns->is_chosen[DS_FIELD_BARCODE])
        columns->of[DS_FIELD_BARCODE] = DS_NO_COLUMN;
    return true;
}

bool ds_bare_words_find(ds_columns *columns, const ds_rows *rows, const ds_column_hints *hints,
                        const ds_report *report, ds_error *err)
{
    bool has_prices = ds_columns_have(columns, DS_FIELD_PRICE);
    int headed = columns->of[DS_FIELD_TEXT];
    int left[DS_MOST_COLUMNS];
    int count = 0;

    if (!ds_wants_bare_words(hints->uses) || !hints->uses->needs[DS_FIELD_TEXT])
        return true;
    if (has_prices && !ds_options_get(hints->options, "template"))
        ds_refuse(report, "column-unused", "template", "product",
                  "the table has prices, and a line of words leaves them off; name the template "
                  "line, or print product labels");
    if (columns->is_chosen[DS_FIELD_TEXT] ||
        (headed != DS_NO_COLUMN && (!hints->is_usual_template || has_prices)))
        return true;
    for (int i = 0; i < columns->width; i++)
        if (is_free(columns, hints, i) && (!rows->is_column_hidden[i] || i == headed))
            left[count++] = i;
    if (count <= (has_prices ? 1 : MOST_JOINED_COLUMNS))
        return join(columns, left, count, err);
    if (columns->of[DS_FIELD_NAME] == DS_NO_COLUMN || (hints->is_usual_template && !has_prices))
        return ds_bare_words_ask(columns, DS_FIELD_TEXT, err);
    return join(columns, &columns->of[DS_FIELD_NAME], 1, err);
}
