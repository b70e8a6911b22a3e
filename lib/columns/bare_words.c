#include "columns/bare_words.h"

#include <glib.h>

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
    bool has_one_heading =
        columns->heading_row
            ? columns->count == 1
            : (rows->filled[1] < rows->total && rows->is_ragged) || rows->total == 1;

    return ds_wants_bare_words(hints->uses) && rows->separator != '\t' && rows->filled[1] > 0 &&
           has_one_heading && !columns->row_under_title && !has_chosen_column(hints->options);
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

bool ds_heads_prices(const char *heading)
{
    return ds_claims_of_cell(heading).weights[DS_FIELD_PRICE] > DS_POSSIBLE;
}

static bool is_given_by_job(const ds_options *options, const char *name)
{
    for (int i = 0; i < options->count; i++)
        if (options->items[i].origin == DS_FROM_JOB &&
            ds_text_same_name(options->items[i].name, name))
            return true;
    return false;
}

/* Of up to two whole digits, as in 6, 4.5 mm and 1/4". */
static bool has_lengths(const ds_columns *columns, ds_rows *rows, int column)
{
    g_autoptr(GRegex) length = g_regex_new("^(\\d\\d?([.,/]\\d+)? ?(mm|cm|in|\")?)?$", 0, 0, NULL);

    DS_EACH_ROW (columns, rows)
        if (!g_regex_match(length, ds_rows_cell(rows, column), 0, NULL))
            return false;
    return true;
}

/* The usual diameter must not stand in for one that the list has under a heading of its own. */
static bool check_diameter(const ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                           ds_error *err)
{
    const ds_field field = DS_FIELD_CABLE_DIAMETER;
    int numbers = DS_NO_COLUMN;
    int left = 0;

    if (!hints->uses->needs[field] || columns->of[field] != DS_NO_COLUMN ||
        columns->is_chosen[field] || is_given_by_job(hints->options, "field-cable_diameter"))
        return true;
    for (int i = 0; i < columns->width; i++) {
        if (!is_free(columns, hints, i))
            continue;
        left++;
        if (!ds_columns_fill(columns, DS_FIELD_TEXT, i) && has_lengths(columns, rows, i))
            numbers = i;
    }
    if (numbers == DS_NO_COLUMN || left < 2)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "%s may have the diameters of the cables; say that it has, or that none has",
                 ds_columns_title(columns, numbers).text);
    return ds_columns_offer(err, ds_field_name(field), numbers);
}

bool ds_bare_words_find(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                        ds_error *err)
{
    int price = columns->of[DS_FIELD_PRICE];
    /* Outlets such as 1.01 look like prices too, so only a heading makes them that. */
    bool has_prices =
        ds_columns_have(columns, DS_FIELD_PRICE) &&
        (columns->is_chosen[DS_FIELD_PRICE] || ds_heads_prices(ds_columns_heading(columns, price)));
    int headed = columns->of[DS_FIELD_TEXT];
    int left[DS_MOST_COLUMNS];
    int count = 0;

    if (!ds_wants_bare_words(hints->uses) || !hints->uses->needs[DS_FIELD_TEXT])
        return true;
    if (!check_diameter(columns, rows, hints, err))
        return false;
    if (columns->is_chosen[DS_FIELD_TEXT] || (headed != DS_NO_COLUMN && !hints->is_for_tape))
        return true;
    for (int i = 0; i < columns->width; i++)
        if (is_free(columns, hints, i) && (!rows->is_column_hidden[i] || i == headed))
            left[count++] = i;
    /* Beside a name and a price, a third line with no caption might be taken for another price. */
    for (int i = 0; i < count; i++)
        has_prices &= columns->all[left[i]].date == DS_OWN_FIELD;
    if (count <= (hints->has_one_line ? 1 : MOST_JOINED_COLUMNS - has_prices))
        return join(columns, left, count, err);
    if (columns->of[DS_FIELD_NAME] == DS_NO_COLUMN || hints->is_for_tape)
        return ds_bare_words_ask(columns, DS_FIELD_TEXT, err);
    return join(columns, &columns->of[DS_FIELD_NAME], 1, err);
}
