#include "columns/panel_shape.h"

#include "base/value.h"
#include "columns/bare_words.h"
#include "columns/claims.h"

/* What the headings and cells have to say. */
typedef struct {
    bool has_measures, measures_vary;
    bool counts_ports; /* or says where they start */
    bool has_port_column;
    int names; /* that are headed as those of ports */
    int words; /* the likeliest of the other columns */
} survey;

static survey survey_columns(ds_panel_shape *shape, const ds_columns *columns, ds_rows *rows)
{
    survey s = {.names = DS_NO_COLUMN, .words = DS_NO_COLUMN};

    for (int i = 0; i < columns->count && columns->heading_row; i++) {
        const char *heading = columns->headings[i];
        ds_heading_claims claims = ds_claims_of_cell(heading);
        bool counts = claims.weights[DS_FIELD_PORTS] || claims.weights[DS_FIELD_FIRST_PORT];

        shape->is_measure[i] = counts || claims.weights[DS_FIELD_PORT_PITCH] ||
                               claims.weights[DS_FIELD_GROUP_PORTS] ||
                               claims.weights[DS_FIELD_GROUP_GAP];
        if (shape->is_measure[i]) {
            s.has_measures = true;
            s.counts_ports |= counts;
            s.measures_vary |= ds_column_varies(columns, rows, i);
        } else if (claims.weights[DS_FIELD_PORT_NAMES]) {
            s.names = i;
        } else if (columns->filled[i] <= (columns->heading_row > 0) ||
                   claims.weights[DS_FIELD_COPIES] || ds_text_is_listed("panel", heading) ||
                   ds_text_is_listed("rack", heading)) {
            continue;
        } else if (ds_text_is_listed("port", heading)) {
            s.has_port_column = true;
        } else if (s.words == DS_NO_COLUMN || ds_heads_bare_words(heading)) {
            s.words = i;
        }
    }
    return s;
}

/* Words such as "Office" and "Rack A" may name ports or panels, and a panel's name never prints. */
static bool judge_words(ds_panel_shape *shape, const ds_columns *columns, const survey *s,
                        ds_error *err)
{
    shape->has_panel_rows =
        s->words == DS_NO_COLUMN ||
        (s->measures_vary && !ds_heads_bare_words(ds_columns_heading(columns, s->words)));
    if (shape->has_panel_rows)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "%s may have the names of the ports; say that it has, or that none has, for a "
                 "numbered strip from each row",
                 ds_columns_title(columns, s->words).text);
    return ds_columns_offer(err, "port_names", s->words);
}

/* A panel's cell has a list of names, and a port's has one. */
static bool judge_names(ds_panel_shape *shape, const ds_columns *columns, ds_rows *rows,
                        const survey *s, bool is_chosen, ds_error *err)
{
    int lists = 0;
    int singles = 0;

    DS_EACH_ROW (columns, rows) {
        const char *cell = ds_rows_cell(rows, s->names);

        if (strpbrk(cell, "\n;,"))
            lists++;
        else if (*cell)
            singles++;
    }
    if (lists == 0)
        shape->has_panel_rows = singles < 2 || (s->measures_vary && !is_chosen);
    else
        shape->has_panel_rows = singles == 0 || s->measures_vary || s->counts_ports;
    if (lists == 0 || shape->has_panel_rows)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", "column-port",
                 "%s has one name in some rows and several in others; say that each row is a port, "
                 "or if each is a panel, add a column \"Ports\" with how many it has",
                 ds_columns_title(columns, s->names).text);
    ds_error_suggest(err, "none");
    return false;
}

bool ds_panel_shape_find(ds_panel_shape *shape, const ds_columns *columns, ds_rows *rows,
                         const ds_options *options, ds_error *err)
{
    const char *names = ds_options_get_named(options, "column-", "port_names");
    survey s = survey_columns(shape, columns, rows);

    shape->has_panel_rows = names && ds_value_is(names, "none|off");
    if (shape->has_panel_rows || !s.has_measures || s.has_port_column ||
        ds_options_get_named(options, "column-", "port"))
        return true;
    if (names && !ds_columns_locate(columns, names, &s.names, err))
        return false;
    return s.names == DS_NO_COLUMN ? judge_words(shape, columns, &s, err)
                                   : judge_names(shape, columns, rows, &s, names, err);
}
