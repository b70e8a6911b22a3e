#include "worker/ending.h"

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
    return last.tail < least.tail ? "short-cell" : "whole";
}
