#include "columns/columns.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

ds_letters ds_column_letters(int column)
{
    ds_letters l = {""};
    int length = 1 + (column >= 26) + (column >= 26 * 27);

    for (column++; length > 0; column = (column - 1) / 26)
        l.text[--length] = (char)('A' + (column - 1) % 26);
    return l;
}

void ds_columns_free(ds_columns *columns)
{
    for (int i = 0; i < columns->count; i++)
        free(columns->headings[i]);
    for (int i = 0; i < DS_FIELD_COUNT; i++)
        free(columns->more[i].items);
    free(columns->all);
    ds_options_free(&columns->remembered);
    memset(columns, 0, sizeof *columns);
}

int ds_columns_headed(const ds_columns *columns, const char *heading)
{
    for (int i = 0; i < columns->count && columns->heading_row; i++)
        if (*columns->headings[i] && ds_text_same_name(columns->headings[i], heading))
            return i;
    return DS_NO_COLUMN;
}

void ds_columns_list(const ds_columns *columns, char *list, size_t size)
{
    for (int i = 0; i < columns->count && strlen(list) + 60 < size; i++)
        if (columns->filled[i] > 0)
            ds_text_append(list, size, "%s%s %.30s", *list ? ", " : "", ds_column_letters(i).text,
                           *columns->headings[i] ? columns->headings[i] : "(no heading)");
}

bool ds_columns_locate(const ds_columns *columns, const char *name, int *column, ds_error *err)
{
    char list[500] = "";

    *column = ds_columns_headed(columns, name);
    for (int i = 0; i < DS_MOST_COLUMNS && *column == DS_NO_COLUMN; i++)
        if ((i < columns->count || columns->filled[i]) &&
            ds_text_equal(name, ds_column_letters(i).text))
            *column = i;
    if (*column != DS_NO_COLUMN)
        return true;
    ds_columns_list(columns, list, sizeof list);
    return ds_fail(err, "unknown-column",
                   "the table has no column %s; give a heading or a letter: %s", DS_QUOTED(name),
                   list);
}

void ds_columns_name_option(ds_error *err, const char *field)
{
    snprintf(err->option, sizeof err->option, "column-%s", field);
    ds_text_make_line(err->option);
    ds_place_in_field(&err->place, field);
}

bool ds_columns_offer(ds_error *err, const char *field, int column)
{
    ds_columns_name_option(err, field);
    ds_error_suggest(err, ds_column_letters(column).text);
    ds_error_suggest(err, "none");
    return false;
}

const char *ds_columns_heading(const ds_columns *columns, int column)
{
    return columns->heading_row && column >= 0 && column < columns->count
               ? columns->headings[column]
               : "";
}

const ds_heading *ds_columns_meaning(const ds_columns *columns, int column)
{
    static const ds_heading none;

    return column >= 0 && column < columns->width ? &columns->all[column].meaning : &none;
}

ds_excerpt ds_columns_title(const ds_columns *columns, int column)
{
    ds_excerpt title = ds_text_excerpt(ds_columns_heading(columns, column));

    if (!*ds_columns_heading(columns, column))
        snprintf(title.text, sizeof title.text, "column %s", ds_column_letters(column).text);
    return title;
}

bool ds_columns_fill(const ds_columns *columns, ds_field field, int column)
{
    for (int n = 0; ds_columns_nth(columns, field, n) != DS_NO_COLUMN; n++)
        if (ds_columns_nth(columns, field, n) == column)
            return true;
    return false;
}

bool ds_columns_have(const ds_columns *columns, ds_field field)
{
    return columns->of[field] != DS_NO_COLUMN && columns->filled[columns->of[field]] > 0;
}

bool ds_columns_have_sale(const ds_columns *columns)
{
    return ds_columns_have(columns, DS_FIELD_SALE_PRICE) ||
           ds_columns_have(columns, DS_FIELD_DISCOUNT) ||
           ds_columns_have(columns, DS_FIELD_DISCOUNT_PERCENT) ||
           ds_columns_have(columns, DS_FIELD_DISCOUNT_AMOUNT);
}

bool ds_columns_next_row(const ds_columns *columns, ds_rows *rows, bool is_first)
{
    ds_error met_again_later;

    if (is_first && !ds_rows_rewind(rows, &met_again_later))
        return false;
    while (ds_rows_next(rows))
        if (rows->number > columns->heading_row)
            return true;
    return false;
}

bool ds_column_varies(const ds_columns *columns, ds_rows *rows, int column)
{
    g_autofree char *first = NULL;

    DS_EACH_ROW (columns, rows) {
        const char *value = ds_rows_value(rows, column);

        if (*value && !first)
            first = g_strdup(value);
        else if (*value && strcmp(value, first) != 0)
            return true;
    }
    return false;
}
