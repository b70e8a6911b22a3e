#include "table/mends.h"

#include <glib.h>
#include <stdlib.h>

#include "base/arith.h"
#include "base/text.h"

typedef struct {
    int row, column;
    const char *text;
    size_t size;
} mend;

typedef DS_ARRAY(mend) mend_list;

const char *ds_cell_address_read(const char *text, int *row, int *column)
{
    int letters = 0;

    for (; ds_is_letter(*text) && letters <= DS_MOST_COLUMNS; text++)
        letters = 26 * letters + ds_lower(*text) - 'a' + 1;
    for (*row = 0; ds_is_digit(*text) && *row < 10 * DS_MOST_ROWS; text++)
        *row = 10 * *row + *text - '0';
    *column = letters - 1;
    return letters >= 1 && letters <= DS_MOST_COLUMNS && *row >= 1 ? text : NULL;
}

static bool read_mend(const char *line, mend *m, ds_error *err)
{
    const char *at = ds_cell_address_read(line, &m->row, &m->column);

    if (!at || *at != ':')
        return ds_fail_option(err, "bad-option", "mend",
                              "%s names no cell; write its column, row and text as in C12:1.99",
                              DS_QUOTED(line));
    m->text = at + 1;
    m->size = strcspn(m->text, "\n");
    return true;
}

static int by_place(const void *one, const void *other)
{
    const mend *a = one;
    const mend *b = other;

    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

static bool read_mends(const char *text, mend_list *mends, ds_error *err)
{
    for (mend m; *text; text = m.text + m.size + (m.text[m.size] != '\0')) {
        if (!read_mend(text, &m, err))
            return false;
        if (!DS_APPEND(mends, m))
            return ds_fail_memory(err);
    }
    if (mends->count > 1)
        qsort(mends->items, (size_t)mends->count, sizeof *mends->items, by_place);
    for (int i = 1; i < mends->count; i++)
        if (by_place(&mends->items[i - 1], &mends->items[i]) == 0)
            return ds_fail_option(err, "conflicting-options", "mend",
                                  "a cell of row %d is mended twice; leave one out",
                                  mends->items[i].row);
    return true;
}

static bool copy_cell(const ds_rows *from, ds_rows *to, int column, ds_error *err)
{
    const char *text = ds_rows_cell(from, column);

    if (ds_rows_has_value(from, column))
        return ds_rows_add_cell(to, column, text, strlen(text), ds_rows_value(from, column), err);
    return ds_rows_add_marked_cell(to, column, ds_rows_marked(from, column), false, err);
}

static bool add_mended_cell(ds_rows *to, const mend *m, ds_error *err)
{
    g_autofree char *text = g_strdelimit(g_strndup(m->text, m->size), "\v", '\n');

    return ds_rows_add_cell(to, m->column, text, m->size, NULL, err);
}

/* *next is the first mend that has not been used, and is of the current row. */
static bool mend_row(ds_rows *rows, ds_rows *draft, const mend_list *mends, int *next, int columns,
                     ds_error *err)
{
    int count = rows->count;
    bool ok = true;

    for (int i = *next; i < mends->count && mends->items[i].row == rows->number; i++)
        count = ds_max(count, mends->items[i].column + 1);
    draft->number = rows->number;
    for (int column = 0; ok && column < count; column++) {
        const mend *m = &mends->items[*next];

        if (*next < mends->count && by_place(m, &(mend){rows->number, column}) == 0) {
            ++*next;
            if (m->size > 0 || column < columns)
                ok = add_mended_cell(draft, m, err);
        } else if (*ds_rows_cell(rows, column) || column < columns) {
            ok = copy_cell(rows, draft, column, err);
        }
    }
    return ok && ds_rows_replace(rows, draft, err);
}

bool ds_rows_mend(ds_rows *rows, const char *text, int columns, ds_error *err)
{
    mend_list mends = {0};
    ds_rows draft = {0};
    int next = 0;

    ds_rows_restore(rows);
    if (!text)
        return true;

    bool ok = read_mends(text, &mends, err) && ds_rows_rewind(rows, err);
    while (ok && next < mends.count && ds_rows_next(rows))
        if (rows->number == mends.items[next].row)
            ok = mend_row(rows, &draft, &mends, &next, columns, err);
    if (ok && mends.items && next < mends.count)
        ok = ds_fail_option(err, "bad-option", "mend",
                            "row %d is empty or is not there; mend only rows that the table has",
                            mends.items[next].row);
    free(mends.items);
    ds_rows_close(&draft);
    return ok;
}
