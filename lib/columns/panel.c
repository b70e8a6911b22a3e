#include "columns/panel.h"

#include <limits.h>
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

enum { MOST_PANELS = 500, SMALLEST_GROUP = 6 };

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
        return ds_columns_offer(err, "port", i);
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

/* A rack may as well be where a port leads to. */
static bool find_panels(const ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                        int *column, ds_error *err)
{
    const char *chosen = ds_options_get_named(hints->options, "column-", "panel");
    int racks = DS_NO_COLUMN;
    int filled = 0;

    if (chosen)
        return ds_value_is(chosen, "none|off") || ds_columns_locate(columns, chosen, column, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        filled +=
            columns->filled[i] > 0 && !ds_text_is_listed("port", ds_columns_heading(columns, i));
    for (int i = 0; i < columns->count && filled > 1; i++) {
        if (ds_text_is_listed("panel", ds_columns_heading(columns, i)))
            *column = i;
        else if (ds_text_is_listed("rack", ds_columns_heading(columns, i)))
            racks = i;
    }
    if (*column != DS_NO_COLUMN || racks == DS_NO_COLUMN || !ds_column_varies(columns, rows, racks))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "%s may tell the panels apart; say that it does, for a strip each, or that none "
                 "does",
                 ds_columns_title(columns, racks).text);
    return ds_columns_offer(err, "panel", racks);
}

typedef struct {
    char *title;
    char *prefix; /* that all the ports share */
    char *names[DS_MOST_PORTS];
    int rows[DS_MOST_PORTS]; /* that gave them */
    int lowest, highest;     /* of its ports' numbers */
    int first, count;        /* the number of the strip's first place, and how many it has */
} panel;

typedef struct {
    ds_panel_shape shape;
    int names, ports, titles;        /* columns */
    char *measures[DS_MOST_COLUMNS]; /* NULL for any other column */
    const char *first;               /* the first port's number, or NULL */
    const char *size;                /* how many ports a panel has, or NULL */
    GPtrArray *panels;
} port_list;

static void free_panel(void *freed)
{
    panel *p = freed;

    for (int i = 0; i < p->count; i++)
        g_free(p->names[i]);
    g_free(p->prefix);
    g_free(p->title);
    g_free(p);
}

/* NULL if there are too many. */
static panel *panel_titled(port_list *list, const char *title)
{
    for (guint i = 0; i < list->panels->len; i++)
        if (ds_text_equal(((panel *)list->panels->pdata[i])->title, title))
            return list->panels->pdata[i];
    if (list->panels->len == MOST_PANELS)
        return NULL;

    panel *added = g_new0(panel, 1);
    added->title = g_strdup(title);
    added->lowest = INT_MAX;
    g_ptr_array_add(list->panels, added);
    return added;
}

/* Moves *p on to the panel of the row, which may be named only in its first row. */
static bool follow_panel(port_list *list, const ds_rows *rows, panel **p, ds_error *err)
{
    const char *title = ds_rows_cell(rows, list->titles);

    if (*title || !*p)
        *p = panel_titled(list, title);
    if (*p)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "limit", NULL,
                 "the list is over the limit of %d panels; print it in parts", MOST_PANELS);
    return false;
}

static bool is_within_a_panel(const port_list *list, int number)
{
    for (guint i = 0; i < list->panels->len; i++) {
        const panel *p = list->panels->pdata[i];

        if (p->lowest < number && number <= p->highest)
            return true;
    }
    return false;
}

/* Numbers may run on from panel to panel. A strip then starts where the panel above ends, or else
 * after so many whole panels. A first port that only a later panel has tells how large they are. */
static bool find_starts(port_list *list, const ds_columns *columns, ds_rows *rows, ds_error *err)
{
    int first = list->first ? read_port(list->first).number : 1;
    int size = list->size ? read_port(list->size).number : DS_USUAL_PORTS;
    int lowest = INT_MAX;
    panel *p = NULL;

    DS_EACH_ROW (columns, rows) {
        int number = read_port(ds_rows_cell(rows, list->ports)).number;

        if (!follow_panel(list, rows, &p, err))
            return false;
        if (number < 0)
            continue;
        p->lowest = ds_min(p->lowest, number);
        p->highest = ds_max(p->highest, number);
        lowest = ds_min(lowest, number);
    }
    if (list->panels->len > 1 && lowest < first && first > SMALLEST_GROUP) {
        size = first - 1;
        first = 1;
    }
    for (guint i = 0; i < list->panels->len; i++) {
        const panel *above = i > 0 ? list->panels->pdata[i - 1] : NULL;

        p = list->panels->pdata[i];
        p->first = first;
        if (list->panels->len == 1 || p->lowest == INT_MAX || p->lowest - first < SMALLEST_GROUP)
            continue;

        int start = above && above->highest + 1 == p->lowest
                        ? p->lowest
                        : p->lowest - (p->lowest - first) % ds_max(1, size);
        if (!is_within_a_panel(list, start))
            p->first = start;
    }
    return true;
}

static void explain_repeat(const port_list *list, const ds_columns *columns, const char *cell,
                           int other_row, ds_error *err)
{
    ds_error_set(err, DS_FAULT_INPUT, "bad-value", NULL,
                 "port %s is also in row %d; give each port once", DS_QUOTED(cell), other_row);
    if (list->titles != DS_NO_COLUMN)
        return;
    ds_error_extend_hint(err, "column-panel", ", or if a column names the panel, say which");
    for (int i = 0, count = 0; i < DS_MOST_COLUMNS && count < DS_MOST_SUGGESTIONS; i++)
        if (columns->filled[i] > 0 && i != list->ports && i != list->names && ++count)
            ds_error_suggest(err, ds_column_letters(i).text);
}

static bool place_of_port(panel *p, const char *cell, int *place, ds_error *err)
{
    port given = read_port(cell);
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
    *place = given.number - p->first;
    if (*place < 0 || *place >= DS_MOST_PORTS)
        return ds_fail_option(err, "bad-value", "field-first_port",
                              "port %s is not on a strip that starts at port %d; give the number "
                              "of the first port",
                              DS_QUOTED(cell), p->first);
    return true;
}

static bool read_names(port_list *list, const ds_columns *columns, ds_rows *rows, ds_error *err)
{
    int row_above = ds_max(0, columns->heading_row);
    panel *p = NULL;

    DS_EACH_ROW (columns, rows) {
        const char *name = ds_rows_cell(rows, list->names);
        const char *number = ds_rows_cell(rows, list->ports);
        const panel *above = p;

        if (!follow_panel(list, rows, &p, err))
            return false;

        int place = p->count + (!above || above == p ? rows->number - row_above - 1 : 0);
        row_above = rows->number;
        if (list->ports != DS_NO_COLUMN && !*name && !*number)
            continue;
        if (list->ports != DS_NO_COLUMN && !place_of_port(p, number, &place, err))
            return ds_fail_in_row(err, rows->number);
        if (place >= DS_MOST_PORTS)
            return ds_fail(err, "limit", "a strip is over the limit of %d ports; print it in parts",
                           DS_MOST_PORTS);
        if (p->rows[place]) {
            explain_repeat(list, columns, number, p->rows[place], err);
            return ds_fail_in_row(err, rows->number);
        }
        p->names[place] = g_strdelimit(g_strdup(name), "\n", ' ');
        p->rows[place] = rows->number;
        p->count = ds_max(p->count, place + 1);
    }
    return true;
}

/* A few ports may just have no name, but a whole group of them more likely lies on another strip.
 */
static bool check_start(const panel *p, ds_error *err)
{
    int empty = p->count > 0 ? p->lowest - p->first : 0;
    char lowest[12];

    if (empty < SMALLEST_GROUP)
        return true;
    g_snprintf(lowest, sizeof lowest, "%d", p->lowest);
    ds_error_set(err, DS_FAULT_INPUT, "bad-value", "field-first_port",
                 "the ports start at %s, so the strip would begin with %d empty places; give the "
                 "number of the panel's first port",
                 lowest, empty);
    ds_error_suggest(err, lowest);
    ds_error_suggest(err, "1");
    return false;
}

/* A measure may stand in one row or in all, but a strip has only one of each. */
static bool read_measure(port_list *p, const ds_columns *columns, ds_rows *rows, int column,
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
    if (claims.weights[DS_FIELD_PORTS] && p->measures[column])
        p->size = p->measures[column];
    return true;
}

static bool add_strip(const port_list *list, const panel *p, int width, ds_rows *rows,
                      ds_error *err)
{
    g_autoptr(GString) lines = g_string_new("");

    for (int i = 0; i < p->count; i++)
        g_string_append_printf(lines, "%s\n", p->names[i] && *p->names[i] ? p->names[i] : NO_NAME);
    for (int i = 0; i < width; i++) {
        const char *cell = i == list->names    ? lines->str
                           : i == list->titles ? p->title
                                               : list->measures[i];

        if (cell && !ds_rows_add_cell(rows, i, cell, strlen(cell), NULL, err))
            return false;
    }
    return ds_rows_end_row(rows, 1, err);
}

int ds_panel_last_row(const ds_columns *columns, ds_rows *rows)
{
    int last = 1;

    DS_EACH_ROW (columns, rows)
        last = rows->number;
    return last;
}

/* The columns keep their places, and any heading by which an option may name them. */
static bool rewrite(const port_list *list, ds_columns *columns, ds_rows *rows,
                    const ds_options *options, const char *scratch_folder, ds_error *err)
{
    g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);
    bool names_are_chosen = ds_options_get_named(options, "column-", "port_names");
    bool ports_are_chosen = ds_options_get_named(options, "column-", "port");
    int last = ds_panel_last_row(columns, rows);
    int width = ds_max(ds_max(list->names, list->ports), list->titles) + 1;

    for (int i = 0; i < ds_max(columns->count, width); i++) {
        bool stays = i == list->names   ? names_are_chosen
                     : i == list->ports ? ports_are_chosen
                                        : i == list->titles || list->measures[i];

        g_ptr_array_add(headings, g_strdup(stays              ? ds_columns_heading(columns, i)
                                           : i == list->names ? "Port names"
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
    if (!ds_rows_open(rows, scratch_folder, DS_UNKNOWN_SIZE, err))
        return false;
    for (guint i = 0; i < list->panels->len; i++) {
        const panel *p = list->panels->pdata[i];

        rows->number = i == 0 ? 1 : last + (int)i;
        if (p->count > 0 && !add_strip(list, p, columns->count, rows, err))
            return false;
    }
    return true;
}

static bool find_columns(port_list *list, ds_columns *columns, ds_rows *rows,
                         const ds_column_hints *hints, const ds_report *report, ds_error *err)
{
    for (int i = 0; i < columns->count; i++)
        if (list->shape.is_measure[i])
            columns->filled[i] = 0;
    if (!find_panels(columns, rows, hints, &list->titles, err))
        return false;
    if (list->titles != DS_NO_COLUMN)
        columns->filled[list->titles] = 0;
    if (!find_ports(columns, rows, hints, &list->ports, err) ||
        !find_names(columns, hints, list->ports, &list->names, err))
        return false;
    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        if (columns->filled[i] > (columns->heading_row > 0) && i != list->ports && i != list->names)
            ds_note(report, "column-unused", "%s is not on the strip, which has one name a port",
                    ds_columns_title(columns, i).text);
    return true;
}

bool ds_panel_gather(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                     const char *scratch_folder, const ds_report *report, ds_error *err)
{
    const char *first = ds_options_get_named(hints->options, "field-", "first_port");
    const char *size = ds_options_get_named(hints->options, "field-", "ports");
    g_autoptr(GPtrArray) panels = g_ptr_array_new_with_free_func(free_panel);
    port_list list = {.ports = DS_NO_COLUMN,
                      .titles = DS_NO_COLUMN,
                      .first = first && *first ? first : NULL,
                      .size = size && *size ? size : NULL,
                      .panels = panels};

    if (!hints->uses->needs[DS_FIELD_PANEL_PORTS] || rows->total == 0)
        return true;
    memcpy(columns->filled, rows->filled, sizeof columns->filled);
    if (!ds_panel_shape_find(&list.shape, columns, rows, hints->options, err))
        return false;
    if (list.shape.has_panel_rows)
        return true;

    bool ok = find_columns(&list, columns, rows, hints, report, err);
    for (int i = 0; ok && i < columns->count; i++)
        ok = !list.shape.is_measure[i] || i == list.ports || i == list.names ||
             read_measure(&list, columns, rows, i, err);
    ok = ok && find_starts(&list, columns, rows, err) && read_names(&list, columns, rows, err);
    for (guint i = 0; ok && list.ports != DS_NO_COLUMN && !list.first && i < panels->len; i++)
        ok = check_start(panels->pdata[i], err);
    ok = ok && rewrite(&list, columns, rows, hints->options, scratch_folder, err);
    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        g_free(list.measures[i]);
    return ok;
}
