#include "columns/first_row.h"

#include <glib.h>

#include "columns/bare_words.h"
#include "columns/claims.h"

#define DIGITS "0123456789"

/* What speaks for a heading, from the least to the most. */
typedef enum { NO_SIGN, UNLIKE_THE_REST, HEADS_THE_REST } sign;

/* The same for "Office 1" and "Office 12". */
static char *pattern_of(const char *text)
{
    GString *pattern = g_string_new("");

    for (; *text; text++)
        if (!ds_is_digit(text[0]) || !ds_is_digit(text[1]))
            g_string_append_c(pattern, ds_is_digit(*text) ? '0' : *text);
    return g_string_free(pattern, false);
}

/* Not any field's heading: "Server", "Store" and "Salt" are as often on a label. */
bool ds_names_a_kind(const char *cell)
{
    ds_heading_claims claims = ds_claims_of_cell(cell);
    ds_heading meaning = ds_heading_read(cell);

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (claims.weights[field] >= DS_SURE && ds_field_is(field, DS_BASIC | DS_SUBJECT) &&
            field != DS_FIELD_COPIES)
            return true;
    return ds_heading_says(&meaning, DS_SENSE(NAME) | DS_SENSE(DESCRIPTION) | DS_SENSE(CODE) |
                                         DS_SENSE(NUMBER) | DS_SENSE(SKU)) ||
           ds_text_is_listed("labelled", cell) || ds_text_is_listed("port", cell) ||
           ds_text_is_listed("panel", cell);
}

bool ds_heads_a_list(const char *cell)
{
    ds_heading_claims claims = ds_claims_of_cell(cell);

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (claims.weights[field] >= DS_SURE &&
            (ds_field_dates_goods(field) || field == DS_FIELD_QR || field == DS_FIELD_FIRST_NAME ||
             field == DS_FIELD_LAST_NAME))
            return true;
    return *cell && !strpbrk(cell, DIGITS) && ds_names_a_kind(cell);
}

/* Sets *has_its_like if the first cell differs from a later one in no more than its numbers. */
static sign weigh_column(const ds_columns *columns, ds_rows *rows, int column, bool *has_its_like)
{
    const char *first = columns->headings[column];
    g_autofree char *own = pattern_of(first);
    g_autofree char *second = NULL;
    int cells = 0;
    int codes = 0; /* one word with a digit */
    int numbered = 0;

    DS_EACH_ROW (columns, rows) {
        if (first_ || rows->number <= columns->row_under_title || !*ds_rows_cell(rows, column))
            continue;

        g_autofree char *pattern = pattern_of(ds_rows_cell(rows, column));
        if (!second)
            second = g_strdup(pattern);
        *has_its_like |= strcmp(pattern, own) == 0;
        codes += strchr(pattern, '0') && !strchr(pattern, ' ');
        numbered += strchr(pattern, '0') && strcmp(pattern, second) == 0;
        if (++cells == DS_PROFILED_CELLS)
            break;
    }
    codes = MAX(codes, numbered > 1 ? numbered : 0);
    if (!*first || strpbrk(first, DIGITS) || 2 * codes <= cells)
        return NO_SIGN;
    if (ds_names_a_kind(first))
        return codes == cells ? HEADS_THE_REST : UNLIKE_THE_REST;
    return codes == cells && cells > 1 ? UNLIKE_THE_REST : NO_SIGN;
}

/* Headings are words, so a number makes a row like the others, unless it stands alone as a title.
 */
static bool may_head_columns(const ds_columns *columns, const ds_rows *rows)
{
    int cells = 0;
    int numbered = 0;
    int full_columns = 0;

    for (int i = 0; i < DS_MOST_COLUMNS; i++)
        full_columns += 2 * rows->filled[i] > rows->total;
    for (int i = 0; i < columns->count; i++) {
        cells += *columns->headings[i] != '\0';
        numbered += strpbrk(columns->headings[i], DIGITS) != NULL;
    }
    return full_columns > 1 && !rows->has_spaced_commas && (cells == 1 || numbered == 0);
}

/* Nothing tells "Spices" from "Cumin", and a mistake costs only one label. */
static void note_that_it_prints(const char *first, const ds_report *report)
{
    ds_diagnostic note;

    ds_error_set(&note, DS_FAULT_INPUT, "first-row", "first-row",
                 "every row is a label, and so is the first, %s; say so if it is a heading",
                 DS_QUOTED(first));
    ds_error_suggest(&note, "heading");
    note.level = DS_NOTE;
    ds_tell(report, &note);
}

bool ds_first_row_weigh(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                        const ds_report *report, ds_error *err)
{
    bool has_its_like = false;
    sign most = NO_SIGN;
    int telling = 0;

    if (columns->heading_row || hints->first_row_prints || !hints->is_for_tape ||
        !ds_wants_bare_words(hints->uses) || rows->total < 2)
        return true;
    for (int i = 0; i < columns->count; i++) {
        sign found = weigh_column(columns, rows, i, &has_its_like);

        if (found > most || !*columns->headings[telling])
            telling = i;
        most = MAX(most, found);
    }
    if (has_its_like && !columns->row_under_title)
        return true;
    if (most == NO_SIGN && !hints->uses->needs[DS_FIELD_PANEL_PORTS] && !columns->row_under_title &&
        !may_head_columns(columns, rows)) {
        note_that_it_prints(columns->headings[telling], report);
        return true;
    }
    if (most != HEADS_THE_REST) {
        ds_error_set(err, DS_FAULT_INPUT, "first-row", "first-row",
                     "the list starts with %s, which may be a heading; say whether it is one, or "
                     "is to print",
                     DS_QUOTED(columns->headings[telling]));
        ds_error_suggest(err, "heading");
        ds_error_suggest(err, "label");
        return false;
    }

    ds_diagnostic note;
    ds_error_set(&note, DS_FAULT_INPUT, "first-row", "first-row",
                 "%s is taken for a heading, and does not print; say so if it is a label",
                 DS_QUOTED(columns->headings[telling]));
    ds_error_suggest(&note, "label");
    note.level = DS_NOTE;
    ds_tell(report, &note);
    if (ds_columns_next_row(columns, rows, true))
        columns->heading_row = MAX(rows->number, columns->row_under_title);
    return true;
}
