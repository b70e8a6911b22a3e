#include "table/stray_quotes.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "table/rows.h"

enum { EMPTY = 'e', WORDS = 'w', FIGURE = 'f' };

/* A figure is a price or a code: 1.99, 1,99 € or S157, but not Flat 2. */
static int shape_of(const char *text, size_t size)
{
    bool has_digit = false;
    bool has_letter = false;
    bool has_space = false;

    for (size_t i = 0; i < size && !(has_letter && has_space); i++) {
        has_digit |= ds_is_digit(text[i]);
        has_letter |= ds_is_letter(text[i]);
        has_space |= i > 0 && text[i] == ' ';
    }
    if (size == 0)
        return EMPTY;
    return has_digit && !(has_letter && has_space) ? FIGURE : WORDS;
}

/* In prose a space follows the mark. */
static bool parts_cells(const ds_stray_quotes *q, const char *at)
{
    return *at == q->separator && (at[1] != ' ' || q->is_spaced || *at == '\t');
}

void ds_stray_quotes_add_cell(ds_stray_quotes *q, const char *text, bool is_spaced, bool runs_on)
{
    bool has_lines = strchr(text, '\n') != NULL;

    /* A row with more is empty from here on, or is refused. */
    if (q->cells == DS_MOST_COLUMNS)
        return;
    q->spaced_cells += q->cells++ > 0 && is_spaced;
    q->is_badly_closed |= has_lines && runs_on;
    for (const char *at = text; has_lines && *at; at++) {
        if (*at != '\n' && !parts_cells(q, at))
            continue;
        ds_buffer_add_byte(&q->shape, shape_of(text, (size_t)(at - text)));
        text = at + 1;
        if (*at == '\n') {
            ds_buffer_add_byte(&q->shape, '\n');
            q->has_lines = true;
        } else {
            q->separators_inside++;
            q->separators_in_first_line += !q->has_lines;
        }
    }
    ds_buffer_add_byte(&q->shape, shape_of(text, strlen(text)));
}

static bool is_usual_width(const ds_stray_quotes *q, int cells)
{
    return cells > 1 && (cells == q->widest || cells == q->latest);
}

typedef struct {
    int count;       /* without the blank ones */
    int first, last; /* their widths */
    int usual;       /* how many are as wide as a row */
    int figures;     /* the most that have a figure in the same column */
} lines;

static lines survey_lines(ds_stray_quotes *q)
{
    int figures[DS_MOST_COLUMNS] = {0};
    const char *at = ds_buffer_text(&q->shape);
    lines l = {.first = (int)strcspn(at, "\n")};

    /* The headings have no row to be compared with. */
    if (q->widest < 2)
        q->latest = l.first;
    for (; *at; at += l.last + (at[l.last] == '\n')) {
        l.last = (int)strcspn(at, "\n");
        l.count += l.last > 1 || *at != EMPTY;
        l.usual += is_usual_width(q, l.last);
        for (int i = 0; i < ds_min(l.last, DS_MOST_COLUMNS) && l.last > 1; i++) {
            figures[i] += at[i] == FIGURE;
            l.figures = ds_max(l.figures, figures[i]);
        }
    }
    return l;
}

/* Figures stand below each other. Rows may then be short, as when empty cells are left off. */
static bool has_column_of_figures(const ds_stray_quotes *q, const lines *l)
{
    return q->separators_inside >= ds_max(1, l->figures - 1) && l->figures > 1 &&
           2 * l->figures >= l->count &&
           (is_usual_width(q, l->first) || q->separators_in_first_line > 0) &&
           (is_usual_width(q, l->last) || !is_usual_width(q, q->cells));
}

/* Most lines are as wide as a row. An address of two lines may be so by a comma or two. */
static bool has_whole_rows(const ds_stray_quotes *q, const lines *l)
{
    return l->usual > 1 && 2 * l->usual > l->count &&
           q->separators_inside >= (l->usual - 1) * (int64_t)ds_max(1, q->latest - 1) &&
           (l->usual > 2 || q->separator != ',' || q->separators_inside > 2);
}

int ds_stray_quotes_end_row(ds_stray_quotes *q)
{
    int joined = 0;

    if (q->has_lines) {
        lines l = survey_lines(q);

        if (q->is_badly_closed || has_column_of_figures(q, &l) || has_whole_rows(q, &l))
            joined = ds_max(2, l.count);
    }
    if (q->cells > q->widest) {
        q->widest = q->cells;
        q->is_spaced = q->cells > 1 && q->spaced_cells == q->cells - 1;
    }
    ds_buffer_truncate(&q->shape, 0);
    *q = (ds_stray_quotes){q->separator, q->widest, q->cells > 1 ? q->cells : q->latest,
                           q->is_spaced, q->shape};
    return joined;
}
