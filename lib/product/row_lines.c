#include "product/row_lines.h"

#include "base/cleanup.h"
#include "fields/checks.h"
#include "fields/dates.h"

typedef struct {
    const ds_columns *columns;
    const ds_rows *rows;
    int column;
} dated_cell;

/* The date itself, and the day of making that "3 days" counts from. */
static ds_field_value get_date(const void *context, ds_field_ref field)
{
    const dated_cell *cell = context;
    int column = field.id == cell->columns->all[cell->column].date ? cell->column
                 : field.id == DS_FIELD_MADE_ON                    ? cell->columns->of[field.id]
                                                                   : DS_NO_COLUMN;

    if (column == DS_NO_COLUMN)
        return (ds_field_value){0};

    const char *text = ds_rows_cell(cell->rows, column);
    return (ds_field_value){text, ds_rows_value(cell->rows, column), text,
                            ds_columns_heading(cell->columns, column), true};
}

static bool is_dated(const ds_columns *columns, int column)
{
    return column != DS_NO_COLUMN && columns->all[column].date != DS_OWN_FIELD;
}

static void add_date(const dated_cell *cell, const ds_product_rules *rules, ds_buffer *out,
                     const ds_report *report)
{
    ds_field field = cell->columns->all[cell->column].date;
    const char *heading = ds_columns_heading(cell->columns, cell->column);
    ds_field_uses uses = {0};
    ds_fields fields = {.get = get_date,
                        .context = cell,
                        .uses = &uses,
                        .locale = rules->locale,
                        .today = rules->today};
    ds_error error;

    uses.needs[field] = true;
    ds_buffer_format(out, "%s ", *heading ? heading : ds_field_specs[field].title);
    if (!ds_date_add_for_shoppers(&fields, field, &(ds_filling){.out = out, .err = &error}))
        ds_tell(report, &error);
    else if (report)
        ds_fields_check(&fields, report);
}

bool ds_row_has_lines(const ds_columns *columns)
{
    return columns->more[DS_FIELD_TEXT].count > 0 || is_dated(columns, columns->of[DS_FIELD_TEXT]);
}

void ds_row_lines_read(const ds_columns *columns, const ds_rows *rows,
                       const ds_product_rules *rules, ds_buffer *lines)
{
    ds_buffer_truncate(lines, 0);
    for (int n = 0, i; (i = ds_columns_nth(columns, DS_FIELD_TEXT, n)) != DS_NO_COLUMN; n++) {
        if (!*ds_rows_cell(rows, i))
            continue;
        if (lines->size)
            ds_buffer_add_byte(lines, '\n');
        if (is_dated(columns, i))
            add_date(&(dated_cell){columns, rows, i}, rules, lines, NULL);
        else
            ds_buffer_format(lines, "%s", ds_rows_cell(rows, i));
    }
}

void ds_row_lines_check(const ds_columns *columns, const ds_rows *rows,
                        const ds_product_rules *rules, const ds_report *report)
{
    g_auto(ds_buffer) unused = {0};

    for (int n = 0, i; (i = ds_columns_nth(columns, DS_FIELD_TEXT, n)) != DS_NO_COLUMN; n++)
        if (is_dated(columns, i) && *ds_rows_cell(rows, i))
            add_date(&(dated_cell){columns, rows, i}, rules, &unused, report);
}
