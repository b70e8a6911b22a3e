#include "columns/panel.h"

#include <stdlib.h>

#include "base/arith.h"
#include "base/cleanup.h"
#include "base/file.h"
#include "base/value.h"
#include "columns/bare_words.h"
#include "columns/claims.h"
#include "columns/panel_shape.h"
#include "fields/cables.h"

/* A word joiner, which prints as nothing, and which a cell keeps at its ends. */
#define NO_NAME "\u2060"

/* As in "7", "A07" and "Gi1/0/7". */
typedef struct {
    int prefix_size;
    int number; /* -1 if it ends in none */
} port;

static port read_port(const char *text)
{
    enum { MOST_DIGITS = 6 };
    int size = (int)strlen(text);
    int start = size;

    while (start > 0 && size - start < MOST_DIGITS && ds_is_digit(text[start - 1]))
        start--;
    return (port){start, start < size ? (int)strtol(text + start, NULL, 10) : -1};
}

static bool has_only_numbers(const ds_columns *columns, ds_rows *rows, int column)
{
    int count = 0;

    DS_EACH_ROW (columns, rows) {
        const char *cell = ds_rows_cell(rows, column);

        if (*cell && read_port(cell).prefix_size == 0)
            count++;
        /* The first may be a heading that is not known. */
        else if (*cell && (!first_ || columns->heading_row))
            return false;
    }
    return count > 0;
}

static bool find_ports(const ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                       int *column, ds_error *err)
{
    const char *chosen = ds_options_get_named(hints->options, "column-", "port");
    int filled = 0;

    if (chosen)
        return ds_value_is(chosen, "none|off") || ds_columns_locate(columns, chosen, column, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        filled += columns->filled[i] > 0;
    for (int i = 0; i < columns->count && filled > 1; i++) {
        if (ds_text_is_listed("port", ds_columns_heading(columns, i))) {
            *column = i;
            return true;
        }
    }
    for (int i = 0; i < DS_MOST_COLUMNS && filled > 1; i++) {
        if (columns->filled[i] == 0 || ds_heads_bare_words(ds_columns_heading(columns, i)) ||
            !has_only_numbers(columns, rows, i))
            continue;
        ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                     "%s may have the numbers of the ports; say that it has, or that none has",
                     ds_columns_title(columns, i).text);
        ds_columns_name_option(err, "port");
        ds_error_suggest(err, ds_column_letters(i).text);
        ds_error_suggest(err, "none");
        return false;
    }
    return true;
}

static bool find_names(const ds_columns *columns, const ds_column_hints *hints, int ports,
                       int *column, ds_error *err)
{
    const char *chosen = ds_options_get_named(hints->options, "column-", "port_names");
    int filled = 0;
    int headed = 0;

    if (chosen)
        return ds_columns_locate(columns, chosen, column, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++) {
        if (columns->filled[i] == 0 || i == ports)
            continue;
        filled++;
        if (ds_heads_bare_words(ds_columns_heading(columns, i)) ? ++headed : !headed)
            *column = i;
    }
    return filled == 1 || headed == 1 ? true : ds_bare_words_ask(columns, DS_FIELD_PORT_NAMES, err);
}

typedef struct {
    ds_panel_shape shape;
    char *measures[DS_MOST_COLUMNS]; /* NULL for any other column */
    const char *first;               /* the first port's number, or NULL */
    char *prefix;                    /* that all the ports share */
    char *names[DS_MOST_PORTS];
    int rows[DS_MOST_PORTS]; /* that gave them */
    int count;
} panel;

static bool place_of_port(panel *p, const char *cell, int *place, ds_error *err)
{
    port given = read_port(cell);
    int first = p->first ? read_port(p->first).number : 1;
    g_autofree char *prefix = g_strndup(cell, (gsize)given.prefix_size);

    if (!p->prefix)
        p->prefix = g_strdup(prefix);
    if (given.number < 0)
        return ds_fail(err, "bad-value", "%s is no port's number; give each name one",
                       DS_QUOTED(cell));
    if (!ds_text_equal(prefix, p->prefix))
        return ds_fail(err, "bad-value",
                       "port %s is of another panel than those above it; print each by itself",
                       DS_QUOTED(cell));
    *place = given.number - first;
    if (*place < 0 || *place >= DS_MOST_PORTS)
        return ds_fail_option(err, "bad-value", "field-first_port",
                              "port %s is not on a strip that starts at port %d; give the number "
                              "of the first port",
                              DS_QUOTED(cell), first);
    if (p->rows[*place])
        return ds_fail(err, "bad-value", "port %s is also in row %d; give each port once",
                       DS_QUOTED(cell), p->rows[*place]);
    return true;
}

static bool read_names(panel *p, const ds_columns *columns, ds_rows *rows, int names, int ports,
                       ds_error *err)
{
    DS_EACH_ROW (columns, rows) {
        const char *name = ds_rows_cell(rows, names);
        int place = rows->number - ds_max(0, columns->heading_row) - 1;

        if (ports != DS_NO_COLUMN && !*name && !*ds_rows_cell(rows, ports))
            continue;
        if (ports != DS_NO_COLUMN && !place_of_port(p, ds_rows_cell(rows, ports), &place, err))
            return ds_fail_in_row(err, rows->number);
        if (place >= DS_MOST_PORTS)
            return ds_fail(err, "limit", "a strip is over the limit of %d ports; print it in parts",
                           DS_MOST_PORTS);
        p->names[place] = g_strdelimit(g_strdup(name), "\n", ' ');
        p->rows[place] = rows->number;
        p->count = ds_max(p->count, place + 1);
    }
    return true;
}

/* A few ports may just have no name, but a whole panel of them is more likely another panel. */
static bool check_start(const panel *p, ds_error *err)
{
    int empty = 0;
    char lowest[12];

    while (empty < p->count && !p->rows[empty])
        empty++;
    if (p->first || empty < DS_USUAL_PORTS)
        return true;
    g_snprintf(lowest, sizeof lowest, "%d", empty + 1);
    ds_error_set(err, DS_FAULT_INPUT, "bad-value", "field-first_port",
                 "the ports start at %s, so the strip would begin with %d empty places; give the "
                 "number of the panel's first port",
                 lowest, empty);
    ds_error_suggest(err, lowest);
    ds_error_suggest(err, "1");
    return false;
}

/* A measure may stand in one row or in all, but a strip has only one of each. */
static bool read_measure(panel *p, const ds_columns *columns, ds_rows *rows, int column,
                         ds_error *err)
{
    ds_heading_claims claims = ds_claims_of_cell(ds_columns_heading(columns, column));

    if (ds_column_varies(columns, rows, column)) {
        ds_error_set(err, DS_FAULT_INPUT, "bad-value", NULL,
                     "%s differs from the rows above, and the ports of one strip share it; make "
                     "them the same, or print each panel by itself",
                     ds_columns_title(columns, column).text);
        if (claims.weights[DS_FIELD_PORTS]) {
            ds_error_extend_hint(err, "column-port", ", or take it for the ports' numbers");
            ds_error_suggest(err, ds_column_letters(column).text);
        }
        return ds_fail_in_row(err, rows->number);
    }
    DS_EACH_ROW (columns, rows)
        if (!p->measures[column] && *ds_rows_value(rows, column))
            p->measures[column] = g_strdup(ds_rows_value(rows, column));
    if (claims.weights[DS_FIELD_FIRST_PORT] && p->measures[column])
        p->first = p->measures[column];
    return true;
}

/* The columns keep their places, and any heading by which an option may name them. */
static bool rewrite(const panel *p, ds_columns *columns, ds_rows *rows, const ds_options *options,
                    int names, int ports, const ds_buffer *lines, const char *scratch_folder,
                    ds_error *err)
{
    g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);
    bool names_are_chosen = ds_options_get_named(options, "column-", "port_names");
    bool ports_are_chosen = ds_options_get_named(options, "column-", "port");

    for (int i = 0; i < columns->count || i <= ds_max(names, ports); i++) {
        bool stays = i == names   ? names_are_chosen
                     : i == ports ? ports_are_chosen
                                  : !!p->measures[i];

        g_ptr_array_add(headings, g_strdup(stays        ? ds_columns_heading(columns, i)
                                           : i == names ? "Port names"
                                                        : ""));
    }
    ds_rows_close(rows);
    ds_columns_free(columns);
    columns->heading_row = -1;
    columns->is_gathered = true;
    columns->count = (int)headings->len;
    for (int i = 0; i < columns->count; i++)
        if (!(columns->headings[i] = strdup(headings->pdata[i])))
            return ds_fail_memory(err);
    if (!ds_buffer_check(lines, err) || !ds_rows_open(rows, scratch_folder, DS_UNKNOWN_SIZE, err))
        return false;
    rows->number = 1;
    for (int i = 0; i < columns->count; i++) {
        const char *cell = i == names ? ds_buffer_text(lines) : p->measures[i];

        if (cell && !ds_rows_add_cell(rows, i, cell, strlen(cell), NULL, err))
            return false;
    }
    return ds_rows_end_row(rows, 1, err);
}

bool ds_panel_gather(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                     const char *scratch_folder, ds_error *err)
{
    const char *first = ds_options_get_named(hints->options, "field-", "first_port");
    g_auto(ds_buffer) lines = {0};
    panel p = {.first = first && *first ? first : NULL};
    int ports = DS_NO_COLUMN;
    int names = 0;

    if (!hints->uses->needs[DS_FIELD_PANEL_PORTS] || rows->total == 0)
        return true;
    memcpy(columns->filled, rows->filled, sizeof columns->filled);
    if (!ds_panel_shape_find(&p.shape, columns, rows, hints->options, err))
        return false;
    if (p.shape.has_panel_rows)
        return true;
    for (int i = 0; i < columns->count; i++)
        if (p.shape.is_measure[i])
            columns->filled[i] = 0;

    bool ok = find_ports(columns, rows, hints, &ports, err) &&
              find_names(columns, hints, ports, &names, err);
    for (int i = 0; ok && i < columns->count; i++)
        ok = !p.shape.is_measure[i] || i == ports || i == names ||
             read_measure(&p, columns, rows, i, err);
    ok = ok && read_names(&p, columns, rows, names, ports, err) &&
         (ports == DS_NO_COLUMN || check_start(&p, err));
    for (int i = 0; i < p.count; i++) {
        ds_buffer_format(&lines, "%s\n", p.names[i] && *p.names[i] ? p.names[i] : NO_NAME);
        g_free(p.names[i]);
    }
    g_free(p.prefix);
    ok =
        ok && rewrite(&p, columns, rows, hints->options, names, ports, &lines, scratch_folder, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        g_free(p.measures[i]);
    return ok;
}
