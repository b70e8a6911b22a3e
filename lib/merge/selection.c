#include "merge/selection.h"

#include <glib.h>

#include "base/text.h"
#include "fields/compare.h"
#include "merge/sort_key.h"

static bool has_value(const ds_row_condition *c, const char *value, const ds_maker *maker)
{
    const ds_products *p = maker->values.products;
    const ds_price_style *prices = &maker->fields.prices;
    ds_field meant = ds_field_find(c->field);

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        const char *text = ds_product_as_printed(p, field, c->column);

        meant = text ? field : meant;
        if (text && ds_field_has_value(field, text, value, prices))
            return true;
    }

    /* Spacing does not count in words; in a number, a minus does. */
    const char *cell = ds_rows_cell(&p->rows, c->column);
    if (!strpbrk(value, "0123456789"))
        return ds_text_same_name(cell, value);
    return ds_field_has_value(meant, cell, value, prices) ||
           ds_field_has_value(meant, ds_rows_value(&p->rows, c->column), value, prices);
}

static bool has_any_value(const ds_row_condition *c, const ds_maker *maker)
{
    const char *separators = c->has_commas_between ? "|," : "|";
    bool found = has_value(c, c->value, maker);

    if (found || !strpbrk(c->value, separators))
        return found;

    char **values = g_strsplit_set(c->value, separators, -1);
    for (char **value = values; *value && !found; value++)
        found = has_value(c, g_strstrip(*value), maker);
    g_strfreev(values);
    return found;
}

/* A cell of another kind than the value, such as a word for a number, is neither more nor less. */
static bool compares(const ds_row_condition *c, const ds_maker *maker)
{
    ds_price_style typed = {.currency = maker->fields.prices.currency, .decimal_mark = '.'};
    ds_buffer keys = {0};
    char today[16];

    strftime(today, sizeof today, "%Y-%m-%d", &maker->fields.today);
    ds_sort_key_add(ds_text_equal(c->value, "today") ? today : c->value, &typed, &maker->locale,
                    &keys);

    size_t cell_at = keys.size;
    ds_sort_key_of_cell(maker, c->column, &keys);

    const char *value = ds_buffer_text(&keys);
    const char *cell = keys.failed ? "" : value + cell_at;
    int difference = strcmp(cell, value);
    bool holds = *cell == *value && strchr(c->relation, difference < 0   ? '<'
                                                        : difference > 0 ? '>'
                                                                         : '=');
    ds_buffer_free(&keys);
    return holds;
}

static bool holds(const ds_row_condition *c, const ds_maker *maker)
{
    if (strchr("<>", c->relation[0]))
        return compares(c, maker);
    return has_any_value(c, maker) == (c->relation[0] == '=');
}

bool ds_where_picks(const ds_where *where, const ds_maker *maker)
{
    for (const ds_row_condition *c = where->items; c < where->items + where->count; c++) {
        bool any = c->relation[0] != '=' && holds(c, maker);

        for (int j = 0; j < where->count && !any && c->relation[0] == '='; j++)
            any = where->items[j].column == c->column && where->items[j].relation[0] == '=' &&
                  holds(&where->items[j], maker);
        if (!any)
            return false;
    }
    return true;
}

/* Reads a heading and the sign after it, and gives what follows; NULL if there is no such column. A
 * heading may hold a < or an =, so the first colon is tried first. */
static const char *read_heading(ds_row_condition *c, const char *text, const ds_columns *columns,
                                ds_error *err)
{
    const size_t sizes[] = {strcspn(text, ":\n"), strcspn(text, "<>=:\n")};

    for (int i = 0; i < DS_COUNT(sizes); i++) {
        const char *sign = text + sizes[i];

        sign -= i > 0 && *sign == '=' && sign > text && sign[-1] == '!';
        snprintf(c->field, sizeof c->field, "%.*s", (int)(sign - text), text);
        g_strstrip(c->field);
        if (!ds_column_named(columns, c->field, &c->column, err) || !*sign || *sign == '\n')
            continue;

        int size = *sign == ':' ? 1 : 1 + (sign[1] == '=');
        snprintf(c->relation, sizeof c->relation, "%.*s", size, *sign == ':' ? "=" : sign);
        return sign + size + strspn(sign + size, " ");
    }
    return NULL;
}

/* A semicolon ends a value only if another condition follows it. */
static size_t value_size(const char *value, const ds_columns *columns)
{
    size_t size = strcspn(value, ";\n");
    ds_row_condition next;
    ds_error no_column;

    while (value[size] == ';' && size < sizeof next.value &&
           !read_heading(&next, value + size + 1, columns, &no_column))
        size += 1 + strcspn(value + size + 1, ";\n");
    return size;
}

/* "2,3" is a list, unless some row has just that or the column holds money. */
static bool settle_commas(ds_row_condition *c, const ds_maker *maker, ds_products *products,
                          ds_error *err)
{
    bool is_whole = !strchr(c->value, ',') || strchr("<>", c->relation[0]) ||
                    c->column == products->columns.of[DS_FIELD_PRICE];
    ds_error ignored;

    if (!is_whole && !ds_products_rewind(products, err))
        return false;
    while (!is_whole && ds_products_next(products, &ignored) != DS_ROW_END)
        is_whole = has_any_value(c, maker);
    c->has_commas_between = !is_whole;
    return true;
}

bool ds_where_read(ds_where *where, const ds_maker *maker, ds_products *products, ds_error *err)
{
    const char *text = maker->setup.settings->where;

    for (where->count = 0; text && *text; text += *text != '\0') {
        ds_row_condition c = {0};

        text = read_heading(&c, text, &products->columns, err);
        if (!text) {
            ds_error_prefix(err, "where: ");
            ds_text_copy_line(err->option, sizeof err->option, "where");
            return false;
        }

        size_t size = value_size(text, &products->columns);
        if (where->count == DS_MOST_ROW_CONDITIONS || size >= sizeof c.value)
            return ds_fail_option(err, "limit", "where",
                                  "where= takes %d conditions of up to %zu bytes; give fewer",
                                  DS_MOST_ROW_CONDITIONS, sizeof c.value - 1);
        memcpy(c.value, text, size);
        if (!settle_commas(&c, maker, products, err))
            return false;
        where->items[where->count++] = c;
        text += size;
    }
    return true;
}

static bool refuse_copies(const ds_columns *columns, const char *cell, ds_error *err)
{
    int column = columns->of[DS_FIELD_COPIES];
    char source[DS_MESSAGE_SIZE / 4] = "";

    if (column != DS_NO_COLUMN && column < columns->count && columns->heading_row)
        ds_text_append(source, sizeof source, " in the column %s",
                       DS_QUOTED(columns->headings[column]));
    ds_error_set(err, DS_FAULT_INPUT, "bad-copies", NULL,
                 "copies %s%s is not a whole number from 0 to %d; correct it", DS_QUOTED(cell),
                 source, DS_MOST_COPIES);
    if (column != DS_NO_COLUMN) {
        ds_error_extend_hint(err, "column-copies", ", or ignore that column");
        ds_error_suggest(err, "none");
    }
    return ds_fail_in_field(err, "copies");
}

bool ds_row_copies(const ds_maker *maker, int *copies, ds_error *err)
{
    const char *cell = ds_field_given(&maker->fields, DS_FIELD_COPIES);
    const char *end = cell;
    double count = 1;

    /* Stock counts come as 3.00, but 1.000 may be a thousand. */
    if (cell && (!ds_number_scan(&end, &count) || *end || count < 0 || count > DS_MOST_COPIES ||
                 count != (int)count || strlen(cell + strcspn(cell, ".,")) == 4))
        return refuse_copies(&maker->values.products->columns, cell, err);
    *copies = (int)count;
    return true;
}
