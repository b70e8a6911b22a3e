#include "table/csv.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "table/stray_quotes.h"

enum { SAMPLE_BYTES = 65536, SAMPLE_ROWS = 40 };

static const char separators[] = "\t;,|";

typedef struct {
    FILE *file;
    char separator;
    ds_buffer cell;
    int end;        /* what ended the latest cell: the separator, a line feed or EOF */
    int width;      /* in cells, of the latest row that was stored */
    bool left_open; /* its quote was never closed */
    bool is_spaced; /* a space came before it */
    bool runs_on;   /* text followed its closing quote */
} parser;

static int read_quoted(parser *p)
{
    for (int c = 0; p->cell.size <= DS_MOST_ROW_BYTES && (c = getc_unlocked(p->file)) != EOF;) {
        if (c == '"' && (c = getc_unlocked(p->file)) != '"')
            return c;
        ds_buffer_add_byte(&p->cell, c);
    }
    p->left_open = true;
    return EOF;
}

/* A quote means something only at the start of a cell: 12" pizza is text. */
static void read_cell(parser *p)
{
    int c = 0;

    ds_buffer_truncate(&p->cell, 0);
    p->is_spaced = p->runs_on = false;
    while ((c = getc_unlocked(p->file)) == ' ')
        p->is_spaced = true;

    bool is_quoted = c == '"';
    if (is_quoted)
        c = read_quoted(p);
    for (; c != EOF && c != '\n' && c != p->separator && p->cell.size <= DS_MOST_ROW_BYTES;
         c = getc_unlocked(p->file)) {
        ds_buffer_add_byte(&p->cell, c);
        p->runs_on |= is_quoted && !ds_is_space(c);
    }
    p->end = c;
}

typedef struct {
    int headings; /* the most that one row has */
    int steady;   /* rows with the same number of cells as the one before, if that is over one */
    bool alone;   /* the first row is one heading that makes a table by itself */
} trial;

static trial try_separator(FILE *file, char separator, const ds_known_headings *known)
{
    off_t start = ftello(file);
    parser p = {.file = file, .separator = separator};
    trial t = {0};

    for (int row = 0, before = 0;
         row < SAMPLE_ROWS && p.end != EOF && ftello(file) - start < SAMPLE_BYTES; row++) {
        unsigned meanings = 0;
        int cells = 0;

        do {
            read_cell(&p);
            meanings |= known->meanings(ds_buffer_text(&p.cell));
        } while (++cells < DS_MOST_COLUMNS && p.end == separator);
        t.headings = ds_max(t.headings, __builtin_popcount(meanings));
        t.steady += cells > 1 && (cells == before || before == 0);
        t.alone |= row == 0 && cells == 1 && meanings == known->enough_alone;
        before = cells > 1 || p.cell.size > 0 ? cells : before;
    }
    ds_buffer_free(&p.cell);
    fseeko(file, start, SEEK_SET);
    return t;
}

/* The one that gives known headings, or else steady rows. A comma is the last resort, since it
 * is also in names and prices. */
static char choose_separator(FILE *file, const ds_known_headings *known, trial *best)
{
    char chosen = ',';

    *best = (trial){0};
    for (const char *s = separators; *s; s++) {
        trial t = try_separator(file, *s, known);

        if ((t.headings > best->headings && t.headings > 1) ||
            (best->headings <= ds_max(1, t.headings) &&
             t.steady > best->steady + best->steady / 4)) {
            *best = t;
            chosen = *s;
        }
        best->alone = t.alone;
    }
    return chosen;
}

/* Excel reads and writes a first line such as "sep=;", and does not show it as a row. */
static char declared_separator(FILE *file)
{
    off_t start = ftello(file);
    char line[16] = "";

    while (fgets(line, sizeof line, file) && line[0] == '\n')
        continue;

    const char *text = line + (line[0] == '"');
    if (ds_text_starts(text, "sep=") && text[4] && text[4] != '\n' && strchr(line, '\n'))
        return (char)(text[4] == '\\' && text[5] == 't' ? '\t' : text[4]);
    fseeko(file, start, SEEK_SET);
    return 0;
}

bool ds_csv_has_headings(FILE *file, const ds_known_headings *known)
{
    off_t start = ftello(file);
    trial best = {0};

    if (declared_separator(file))
        best.alone = true;
    else
        choose_separator(file, known, &best);
    fseeko(file, start, SEEK_SET);
    return best.headings > 1 || best.alone;
}

static bool has_steady_rows(FILE *file, char separator)
{
    off_t start = ftello(file);
    parser p = {.file = file, .separator = separator};
    int width = 0;
    int full_rows = 0;
    bool is_steady = true;
    bool has_gap = false;

    for (int row = 0; row < SAMPLE_ROWS && is_steady && p.end != EOF; row++) {
        int cells = 0;
        int filled = 0;

        do {
            read_cell(&p);
            filled += p.cell.size > 0;
        } while (++cells < DS_MOST_COLUMNS && p.end == p.separator);

        bool is_empty_line = cells == 1 && filled == 0;
        width = row == 0 ? cells : width;
        is_steady = is_empty_line || (cells == width && !has_gap);
        has_gap |= is_empty_line;
        full_rows += filled > 1;
    }
    ds_buffer_free(&p.cell);
    fseeko(file, start, SEEK_SET);
    return is_steady && full_rows > 1;
}

/* "Cable, red" and "Size 1,5" are words, though each starts with a heading. */
static bool starts_with_headings(FILE *file, char separator, bool (*is_heading)(const char *text))
{
    off_t start = ftello(file);
    parser p = {.file = file, .separator = separator};
    bool is_spaced = false;
    bool has_number = false;
    int headings = 0;
    int cells = 0;

    do {
        read_cell(&p);
        headings += is_heading(ds_buffer_text(&p.cell));
        has_number |= ds_is_digit(*ds_buffer_text(&p.cell));
        is_spaced |= cells > 0 && p.is_spaced;
    } while (++cells < DS_MOST_COLUMNS && p.end == separator);
    ds_buffer_free(&p.cell);
    fseeko(file, start, SEEK_SET);
    return !has_number && headings > (is_spaced ? 1 : 0);
}

bool ds_csv_has_steady_rows(FILE *file, bool (*is_heading)(const char *text))
{
    for (const char *s = separators; *s; s++)
        if (has_steady_rows(file, *s) && (*s == '\t' || starts_with_headings(file, *s, is_heading)))
            return true;
    return false;
}

bool ds_csv_encloses(FILE *file, const ds_known_headings *known, bool is_expected,
                     bool (*is_doubtful)(const char *text))
{
    off_t start = ftello(file);
    parser p = {.file = file, .separator = declared_separator(file)};
    bool has_headings = false;
    bool encloses = true;
    trial best;

    if (!p.separator)
        p.separator = choose_separator(file, known, &best);
    while (encloses && p.end != EOF) {
        unsigned meanings = 0;
        bool in_doubt = false;
        int cells = 0;

        do {
            read_cell(&p);
            in_doubt |= cells == 0 && is_doubtful(ds_buffer_text(&p.cell));
            meanings |= has_headings ? 0 : known->meanings(ds_buffer_text(&p.cell));
        } while (++cells < DS_MOST_COLUMNS && p.end == p.separator);
        encloses = !in_doubt || (has_headings && cells > 1);
        has_headings |= cells > 1 && (is_expected || __builtin_popcount(meanings) > 1);
    }
    ds_buffer_free(&p.cell);
    fseeko(file, start, SEEK_SET);
    return encloses && has_headings;
}

static bool read_row(parser *p, ds_stray_quotes *quotes, ds_rows *rows, ds_error *err)
{
    int column = 0;

    do {
        read_cell(p);
        if (p->left_open) {
            ds_error_set(err, DS_FAULT_INPUT, "open-quote", NULL,
                         "a quote is opened and never closed; close it, or remove it");
            return ds_fail_in_row(err, rows->number);
        }
        if (!ds_buffer_check(&p->cell, err) ||
            !ds_rows_add_cell(rows, column, ds_buffer_text(&p->cell), p->cell.size, NULL, err))
            return false;
        ds_stray_quotes_add_cell(quotes, ds_buffer_text(&p->cell), p->is_spaced, p->runs_on);
        rows->has_spaced_commas |= column > 0 && p->is_spaced && p->separator == ',';
        column += column < DS_MOST_COLUMNS;
    } while (p->end == p->separator);

    if (column > 1 || p->cell.size > 0) {
        rows->is_ragged |= p->width && p->width != column;
        p->width = column;
    }

    int joined = ds_stray_quotes_end_row(quotes);
    if (joined) {
        ds_error_set(
            err, DS_FAULT_INPUT, "open-quote", NULL,
            "a stray quote joins %d lines into this one row; close the quote or remove it, "
            "or save the list as XLSX if they do belong together",
            joined);
        return ds_fail_in_row(err, rows->number);
    }
    return ds_buffer_check(&quotes->shape, err) && ds_rows_end_row(rows, 1, err);
}

bool ds_csv_read(FILE *file, int rows_before, const ds_known_headings *known, ds_rows *rows,
                 ds_error *err)
{
    parser p = {.file = file, .separator = declared_separator(file)};
    bool ok = true;
    trial best;

    if (!p.separator)
        p.separator = rows->separator;
    if (!p.separator)
        p.separator = choose_separator(file, known, &best);
    rows->separator = p.separator;

    ds_stray_quotes quotes = {p.separator};
    for (rows->number = rows_before + 1; ok && p.end != EOF;
         rows->number += rows->number < INT32_MAX) {
        ok = read_row(&p, &quotes, rows, err);
    }
    ds_buffer_free(&quotes.shape);
    ds_buffer_free(&p.cell);
    return ok;
}
