#include "worker/ending.h"

#include <glib.h>
#include <limits.h>

#include "base/arith.h"

typedef struct {
    int cells;
    int tail; /* of the last cell: 0 if it is empty, and else 1 more than its decimals */
} shape;

static shape shape_of(const ds_rows *rows)
{
    const char *cell = ds_rows_cell(rows, rows->count - 1);
    int start = (int)strlen(cell);
    int end = start;

    while (start > 0 && cell[start - 1] >= '0' && cell[start - 1] <= '9')
        start--;
    return (shape){rows->count,
                   (end > 0) + (start > 0 && strchr(".,", cell[start - 1]) ? end - start : 0)};
}

/* Gives the last row's, and the least that any other row has. A row with one cell is a title. */
static shape measure(ds_products *table, shape *least)
{
    shape last = {0};
    ds_error ignored;

    *least = (shape){INT_MAX, INT_MAX};
    if (!table || !table->rows.separator || !ds_rows_rewind(&table->rows, &ignored))
        return last;
    while (ds_rows_next(&table->rows)) {
        if (last.cells > 1)
            *least = (shape){ds_min(least->cells, last.cells), ds_min(least->tail, last.tail)};
        if (table->rows.number > table->columns.heading_row)
            last = shape_of(&table->rows);
    }
    return last;
}

/* Whether the older table has that row with more in its last cell. The cells are decoded, so the
 * two files' encodings and separators may differ. */
static bool cuts_old_cell(ds_rows *older, ds_rows *newer)
{
    g_autofree char *first = NULL;
    g_autofree char *last = NULL;
    int column = 0;
    bool is_cut = false;
    ds_error ignored;

    if (!ds_rows_rewind(older, &ignored) || !ds_rows_rewind(newer, &ignored))
        return false;
    while (ds_rows_next(newer)) {
        column = newer->count - 1;
        g_free(first);
        g_free(last);
        first = g_strdup(ds_rows_cell(newer, 0));
        last = g_strdup(ds_rows_cell(newer, column));
    }
    while (last && ds_rows_next(older)) {
        if (column > 0 && strcmp(ds_rows_cell(older, 0), first) != 0)
            continue;
        if (strcmp(ds_rows_cell(older, column), last) == 0)
            return false;
        is_cut |= g_str_has_prefix(ds_rows_cell(older, column), last);
    }
    return is_cut;
}

const char *ending_of(ds_products *older, ds_products *newer)
{
    shape least;
    shape before = measure(older, &least);
    shape last = measure(newer, &least);

    if (least.cells == INT_MAX)
        return "whole";
    /* The older one's last row shows what a footer looks like. */
    if (last.cells < least.cells)
        return last.cells == before.cells ? "whole" : "short-row";
    return last.tail < least.tail || (older && cuts_old_cell(&older->rows, &newer->rows))
               ? "short-cell"
               : "whole";
}
