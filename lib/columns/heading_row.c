#include "columns/heading_row.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "columns/bare_words.h"
#include "columns/claims.h"
#include "columns/first_row.h"
#include "value/quantity.h"

enum { ROWS_SEARCHED = 30, MOST_TITLE_ROWS = 4, LONGEST_QUALIFIER = 24 };

static bool keep_headings(ds_columns *columns, const ds_rows *rows)
{
    ds_columns_free(columns);
    for (; columns->count < rows->count; columns->count++)
        if (!(columns->headings[columns->count] = strdup(rows->cells[columns->count])))
            return false;
    return true;
}

static bool is_number(const char *cell)
{
    const char *digits = cell + strcspn(cell, "0123456789");

    return *digits && digits - cell <= 4 && strlen(digits + strspn(digits, "0123456789.,' ")) <= 4;
}

/* Words such as "net", "gross" or "€", with one of them under a price. */
static bool qualifies_headings(const ds_columns *columns, const ds_rows *rows)
{
    bool is_under_price = false;

    for (int i = 0; i < rows->count; i++) {
        if (!*rows->cells[i])
            continue;
        if (strpbrk(rows->cells[i], "0123456789") || strlen(rows->cells[i]) > LONGEST_QUALIFIER)
            return false;

        ds_heading word = ds_heading_read(rows->cells[i]);
        if (word.has_unknown_word && !ds_is_quantity(rows->cells[i]))
            return false;
        is_under_price |= i < columns->count &&
                          (word.currency.sign[0] || word.senses > DS_SENSE(NOTHING)) &&
                          ds_claims_of_cell(columns->headings[i]).weights[DS_FIELD_PRICE];
    }
    return is_under_price;
}

/* A heading that is merged over several columns stands in the first of them. */
static bool join_second_row(ds_columns *columns, const ds_rows *rows)
{
    for (; columns->count < rows->count; columns->count++)
        if (!(columns->headings[columns->count] = strdup("")))
            return false;
    for (int i = rows->count - 1; i >= 0; i--) {
        char *joined = NULL;
        int above = i;

        if (!*rows->cells[i])
            continue;
        while (above > 0 && !*columns->headings[above] && *rows->cells[above - 1])
            above--;
        if (asprintf(&joined, "%s (%s)", columns->headings[above], rows->cells[i]) < 0)
            return false;
        free(columns->headings[i]);
        columns->headings[i] = joined;
    }
    columns->heading_row = rows->number;
    return true;
}

/* As in "All prices plus VAT". Netto by itself is the name of a chain of shops. */
static bool title_excludes_tax(const char *text)
{
    ds_heading h = ds_heading_read(text);

    if (ds_heading_says(&h, DS_SENSE(WITH) | DS_SENSE(GROSS) | DS_SENSE(COST)))
        return false;
    if (ds_heading_says(&h, DS_SENSE(TAX)))
        return ds_heading_excludes_tax(&h);
    return ds_heading_says(&h, DS_SENSE(NET)) && ds_heading_says(&h, DS_SENSE(PRICE)) &&
           !h.has_unknown_word;
}

/* As in "All prices per 100 g". */
static void read_notice(ds_columns *columns, const char *text, int row)
{
    static const char *const words[] = {" per ", " pro ", " je ", " par ", " por ",
                                        " au ",  " al ",  " za ", "/"};

    if (title_excludes_tax(text))
        columns->net_title_row = row;
    for (int i = 0; i < DS_COUNT(words); i++) {
        const char *at = strcasestr(text, words[i]);
        g_autofree char *per =
            at ? g_strstrip(g_strdelimit(g_strdup(at + strlen(words[i])), ")!", ' ')) : NULL;

        if (per && strlen(per) < DS_PER_SIZE && ds_is_quantity(per) &&
            ds_heading_read(text).senses & DS_SENSE(PRICE))
            g_strlcpy(columns->prices_per, per, sizeof columns->prices_per);
    }
}

static const char *lone_text(const ds_rows *rows)
{
    const char *text = NULL;

    for (int i = 0; i < rows->count; i++) {
        if (text && *rows->cells[i])
            return NULL;
        text = *rows->cells[i] ? rows->cells[i] : text;
    }
    return text;
}

static bool read_around_headings(ds_columns *columns, ds_rows *rows, ds_error *err)
{
    if (!ds_rows_rewind(rows, err))
        return false;
    while (ds_rows_next(rows) && rows->number < columns->heading_row)
        for (int i = 0; i < rows->count; i++)
            if (*rows->cells[i])
                read_notice(columns, rows->cells[i], rows->number);
    if (ds_rows_next(rows) && qualifies_headings(columns, rows) && !join_second_row(columns, rows))
        return ds_fail_memory(err);
    while (ds_rows_next(rows) && !columns->net_title_row)
        if (lone_text(rows) && title_excludes_tax(lone_text(rows)))
            columns->net_title_row = rows->number;
    return true;
}

static bool is_chosen_by_an_option(const ds_options *options, const char *cell)
{
    for (int i = 0; i < options->count; i++)
        if (ds_text_starts(options->items[i].name, "column-") && strlen(cell) > 2 &&
            ds_text_same_name(options->items[i].value, cell))
            return true;
    return false;
}

static bool is_known(const ds_column_hints *hints, const char *cell)
{
    ds_heading_claims claims = ds_claims_of_cell(cell);

    if (hints->is_hand_labeller && (claims.weights[DS_FIELD_FIRST_NAME] >= DS_SURE ||
                                    claims.weights[DS_FIELD_LAST_NAME] >= DS_SURE))
        return true;
    /* Words such as "Milk" or "Variation" are in the cells as often as above them. */
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (claims.weights[field] && (ds_field_is(field, DS_BASIC) ||
                                      (hints->uses->needs[field] && field != DS_FIELD_ATTRIBUTE)))
            return true;
    return is_chosen_by_an_option(hints->options, cell) || hints->is_named(hints->context, cell);
}

typedef struct {
    int texts, numbers, known;
} row_counts;

static row_counts count_row(const ds_rows *rows, const ds_column_hints *hints, int known_to_beat)
{
    row_counts row = {0};

    for (int i = 0; i < rows->count; i++) {
        row.texts += *rows->cells[i] != '\0';
        row.numbers += is_number(rows->cells[i]);
    }
    for (int i = 0; i < rows->count && row.texts - row.numbers >= known_to_beat; i++)
        row.known +=
            *rows->cells[i] && !is_number(rows->cells[i]) && is_known(hints, rows->cells[i]);
    return row;
}

/* Where no heading is known, a row of words right above the first numbers is the headings. */
static bool find_unknown_headings(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                                  int64_t top, ds_error *err)
{
    bool is_bare = ds_wants_bare_words(hints->uses);
    int64_t words_at = -1;
    row_counts row = {0};

    if (!ds_rows_go_to(rows, top, err))
        return false;
    for (int seen = 0;
         seen < ROWS_SEARCHED && !(row.texts > 1 && row.numbers > 0) && ds_rows_next(rows);
         seen++) {
        row = count_row(rows, hints, DS_MOST_COLUMNS + 1);
        if ((row.texts > 1 && row.numbers == 0 && words_at >= 0) || (is_bare && row.texts < 2))
            return true;
        if (row.texts > 1 && row.numbers == 0)
            words_at = rows->offset;
    }
    if (words_at < 0 || row.numbers == 0 || !ds_rows_go_to(rows, words_at, err) ||
        !ds_rows_next(rows))
        return true;
    if (!keep_headings(columns, rows))
        return ds_fail_memory(err);
    columns->heading_row = rows->number;
    return true;
}

/* Whether most rows below the one last read have several cells, and none shares a word with it. */
static bool stands_above_columns(ds_rows *rows)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    int lead = 0;

    for (int i = 0; i < rows->count; i++)
        g_ptr_array_add(words, g_strdup(rows->cells[i]));
    for (int seen = 0; seen < ROWS_SEARCHED && ds_rows_next(rows); seen++) {
        int shared = 0;

        for (guint i = 0; i < words->len; i++)
            shared += *ds_rows_cell(rows, (int)i) &&
                      ds_text_equal(ds_rows_cell(rows, (int)i), words->pdata[i]);
        /* With more, it is the headings once again. */
        if (shared == 1)
            return false;
        lead += lone_text(rows) ? -1 : 1;
    }
    return lead > 0;
}

/* Reads on from the first row, and gives the offset of the row of words under a title, or else -1.
 * A title's rows have one cell each. */
static int64_t pass_title(ds_rows *rows, const ds_column_hints *hints)
{
    int titles = 0;

    for (; lone_text(rows); titles++)
        if (titles == MOST_TITLE_ROWS || !ds_rows_next(rows))
            return -1;

    int64_t offset = rows->offset;
    bool may_head = titles > 0 && count_row(rows, hints, DS_MOST_COLUMNS + 1).numbers == 0 &&
                    (!rows->has_spaced_commas || count_row(rows, hints, 0).known > 0);
    return may_head && stands_above_columns(rows) ? offset : -1;
}

/* As if the table began with the row at that offset. */
static bool find_from(int64_t top, ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                      ds_error *err)
{
    int best = 0;

    if (!ds_rows_go_to(rows, top, err))
        return false;
    if ((hints->first_row_heads || hints->first_row_prints) && ds_rows_next(rows)) {
        if (!keep_headings(columns, rows))
            return ds_fail_memory(err);
        if (hints->first_row_prints)
            return true;
        columns->heading_row = rows->number;
        columns->known_headings = count_row(rows, hints, 0).known;
        return read_around_headings(columns, rows, err);
    }
    for (int seen = 0; seen < ROWS_SEARCHED && ds_rows_next(rows); seen++) {
        row_counts row = count_row(rows, hints, columns->known_headings);
        /* Among numbers, one such word is a product's; alone in its row, it may be a title. */
        int score =
            row.numbers > 0 && row.known < 2 ? 0 : 2 * row.known + (row.known > 0 && row.texts > 1);

        if (ds_wants_bare_words(hints->uses) &&
            !ds_bare_words_may_head(rows, hints, seen == 0, row.known))
            score = 0;
        if (score <= best && seen > 0)
            continue;
        if (!keep_headings(columns, rows))
            return ds_fail_memory(err);
        columns->heading_row = score > 0 ? rows->number : 0;
        columns->known_headings = score > 0 ? row.known : 0;
        best = score;
    }
    if (!columns->heading_row)
        return find_unknown_headings(columns, rows, hints, top, err);
    return read_around_headings(columns, rows, err);
}

/* A lone "Labels" may be a title, or the only heading that there is. */
static bool outranks_heading(const ds_columns *columns, const ds_rows *rows)
{
    for (int i = 0; i < rows->count && columns->heading_row < rows->number; i++)
        if (rows->number > columns->heading_row + 1 || ds_names_a_kind(rows->cells[i]))
            return true;
    return false;
}

bool ds_columns_find_headings(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                              ds_error *err)
{
    if (!ds_rows_rewind(rows, err))
        return false;
    if (!ds_rows_next(rows))
        return true;

    int64_t first = rows->offset;
    /* Any of a product's headings tells their row, wherever it is. Bare words have no such sign. */
    bool minds_title =
        hints->first_row_heads || (ds_wants_bare_words(hints->uses) && !hints->first_row_prints);
    int64_t under_title = minds_title ? pass_title(rows, hints) : -1;

    if (under_title >= 0 && !find_from(under_title, columns, rows, hints, err))
        return false;
    if (under_title >= 0 && columns->heading_row)
        return true;
    if (!find_from(first, columns, rows, hints, err))
        return false;
    if (under_title < 0 || !hints->is_for_tape)
        return true;
    if (!ds_rows_go_to(rows, under_title, err))
        return false;
    if (!ds_rows_next(rows) || (columns->heading_row && !outranks_heading(columns, rows)))
        return true;
    if (!keep_headings(columns, rows))
        return ds_fail_memory(err);
    columns->row_under_title = rows->number;
    return true;
}
