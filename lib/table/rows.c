/* A stored row is its number, its size, whether it is hidden, and each cell as a letter for its
 * kind, its text and a zero. After the letter v its value and a zero follow too, and after m its
 * text with marks for bold. */
#include "table/rows.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"

bool ds_rows_open(ds_rows *rows, const char *scratch_folder, uint64_t expected_bytes, ds_error *err)
{
    *rows = (ds_rows){0};
    return ds_file_scratch(scratch_folder, expected_bytes, &rows->file, err);
}

void ds_rows_close(ds_rows *rows)
{
    if (rows->file)
        fclose(rows->file);
    ds_buffer_free(&rows->bytes);
    ds_rows_restore(rows);
    rows->file = NULL;
}

/* The bytes of white space that the text starts or ends with. Web pages leave invisible kinds. */
static size_t space_at(const char *text, size_t size, bool at_end)
{
    static const char *const spaces[] = {"\u00A0", "\u200B", "\uFEFF", "\u202F", "\u3000",
                                         "\u200E", "\u200F", "\u202A", "\u202C", "\u202D"};

    if (size == 0 || !(text[at_end ? size - 1 : 0] & 0x80))
        return size > 0 && ds_is_space(text[at_end ? size - 1 : 0]);
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++) {
        size_t length = strlen(spaces[i]);

        if (size >= length && memcmp(at_end ? text + size - length : text, spaces[i], length) == 0)
            return length;
    }
    return 0;
}

static bool add_cell(ds_rows *rows, int column, const char *text, size_t size, char kind,
                     const char *value, ds_error *err)
{
    for (size_t length = 0; (length = space_at(text, size, false)) > 0; size -= length)
        text += length;
    while (space_at(text, size, true) > 0)
        size -= space_at(text, size, true);
    if (column >= DS_MOST_COLUMNS || column < rows->count) {
        if (size == 0)
            return true;
        return ds_fail(err, "limit",
                       "it has over %d columns, or has them out of order; remove some",
                       DS_MOST_COLUMNS);
    }
    if (rows->bytes.size + size > DS_MOST_ROW_BYTES)
        return ds_fail(err, "limit", "it is over the limit of %d MB; is a quote left open?",
                       DS_MOST_ROW_BYTES >> 20);
    for (; rows->count < column; rows->count++)
        ds_buffer_add(&rows->bytes, "t", 2);
    ds_buffer_add_byte(&rows->bytes, value ? kind : 't');
    ds_buffer_add(&rows->bytes, text, strnlen(text, size));
    ds_buffer_add_byte(&rows->bytes, 0);
    if (value)
        ds_buffer_add(&rows->bytes, value, strlen(value) + 1);
    rows->count++;
    rows->has_text |= size > 0;

    return true;
}

bool ds_rows_add_cell(ds_rows *rows, int column, const char *text, size_t size, const char *value,
                      ds_error *err)
{
    if (!add_cell(rows, column, text, size, 'v', value, err))
        return ds_fail_in_row(err, rows->number);
    return true;
}

bool ds_rows_add_marked_cell(ds_rows *rows, int column, const char *marked, bool starts_bold,
                             ds_error *err)
{
    ds_buffer plain = {0};
    ds_buffer whole = {0};

    if (!starts_bold && !strchr(marked, DS_BOLD_STARTS) && !strchr(marked, DS_BOLD_ENDS))
        return ds_rows_add_cell(rows, column, marked, strlen(marked), NULL, err);
    for (const char *c = marked; *c; c++)
        if (*c != DS_BOLD_STARTS && *c != DS_BOLD_ENDS)
            ds_buffer_add_byte(&plain, *c);
    ds_buffer_format(&whole, "%c%s%c", starts_bold ? DS_BOLD_STARTS : DS_BOLD_ENDS, marked,
                     DS_BOLD_ENDS);

    bool ok = ds_buffer_check(&plain, err) && ds_buffer_check(&whole, err) &&
              add_cell(rows, column, ds_buffer_text(&plain), plain.size, 'm',
                       ds_buffer_text(&whole), err);
    ds_buffer_free(&plain);
    ds_buffer_free(&whole);
    return ok ? true : ds_fail_in_row(err, rows->number);
}

static const char *next_cell(const char *cell)
{
    const char *next = cell + strlen(cell) + 1;

    return *cell != 't' ? next + strlen(next) + 1 : next;
}

static void count_filled(int filled[], const ds_rows *row, int times)
{
    const char *at = ds_buffer_text(&row->bytes);

    for (int column = 0; column < row->count && !row->bytes.failed; column++, at = next_cell(at))
        filled[column] += at[1] ? times : 0;
}

static bool start_next_row(ds_rows *rows, ds_error *err)
{
    ds_buffer_truncate(&rows->bytes, 0);
    rows->count = 0;
    rows->has_text = rows->is_hidden = false;
    return ds_buffer_check(&rows->bytes, err);
}

bool ds_rows_end_row(ds_rows *rows, int times, ds_error *err)
{
    if (rows->has_text && times > DS_MOST_ROWS - rows->total)
        return ds_fail(err, "limit", "the table is over the limit of %d rows; print it in parts",
                       DS_MOST_ROWS);
    rows->total_bytes += rows->has_text ? (uint64_t)times * rows->bytes.size : 0;
    if (rows->most_bytes && rows->total_bytes > rows->most_bytes)
        return ds_fail(err, "limit",
                       "the workbook unpacks to over %llu MB, which is the limit for its size; "
                       "save the worksheet as CSV",
                       (unsigned long long)rows->most_bytes >> 20);
    count_filled(rows->filled, rows, times);
    for (int i = 0; rows->has_text && i < times; i++, rows->total++) {
        const int head[3] = {rows->number + i, (int)rows->bytes.size, rows->is_hidden};

        fwrite(head, sizeof head, 1, rows->file);
        fwrite(rows->bytes.bytes, 1, rows->bytes.size, rows->file);
    }
    return start_next_row(rows, err);
}

bool ds_rows_replace(ds_rows *rows, ds_rows *with, ds_error *err)
{
    ds_replaced_row row = {rows->number, rows->replacing.size,
                           with->has_text ? with->bytes.size : 0};

    if (rows->replaced.count == 0)
        memcpy(rows->filled_in_file, rows->filled, sizeof rows->filled);
    if (!DS_APPEND(&rows->replaced, row))
        return ds_fail_memory(err);
    count_filled(rows->filled, rows, -1);
    count_filled(rows->filled, with, 1);
    ds_buffer_add(&rows->replacing, ds_buffer_text(&with->bytes), row.size);
    return start_next_row(with, err) && ds_buffer_check(&rows->replacing, err);
}

void ds_rows_restore(ds_rows *rows)
{
    if (rows->replaced.count > 0)
        memcpy(rows->filled, rows->filled_in_file, sizeof rows->filled);
    free(rows->replaced.items);
    memset(&rows->replaced, 0, sizeof rows->replaced);
    ds_buffer_free(&rows->replacing);
}

bool ds_rows_rewind(ds_rows *rows, ds_error *err)
{
    if (fflush(rows->file) != 0 || ferror(rows->file))
        return ds_fail_system(err, "cannot spool the table: %s", strerror(errno));
    rewind(rows->file);
    rows->next_offset = 0;
    return true;
}

bool ds_rows_go_to(ds_rows *rows, int64_t offset, ds_error *err)
{
    if (offset != rows->next_offset && fseeko(rows->file, offset, SEEK_SET) != 0)
        return ds_fail_system(err, "cannot read the spooled table: %s", strerror(errno));
    rows->next_offset = offset;
    return true;
}

static int by_number(const void *number, const void *row)
{
    return *(const int *)number - ((const ds_replaced_row *)row)->number;
}

const ds_replaced_row *ds_rows_replacement(const ds_rows *rows, int number)
{
    if (rows->replaced.count == 0)
        return NULL;
    return bsearch(&number, rows->replaced.items, (size_t)rows->replaced.count,
                   sizeof *rows->replaced.items, by_number);
}

static bool read_bytes(ds_rows *rows)
{
    int head[3];

    ds_buffer_truncate(&rows->bytes, 0);
    if (fread(head, sizeof head, 1, rows->file) != 1)
        return false;

    char *at = (char *)ds_buffer_extend(&rows->bytes, (size_t)head[1]);
    if (!at || fread(at, (size_t)head[1], 1, rows->file) != 1)
        return false;
    rows->number = head[0];
    rows->is_hidden = head[2];
    rows->offset = rows->next_offset;
    rows->next_offset += (int64_t)sizeof head + head[1];

    const ds_replaced_row *other =
        rows->reads_originals ? NULL : ds_rows_replacement(rows, rows->number);
    if (other) {
        ds_buffer_truncate(&rows->bytes, 0);
        ds_buffer_add(&rows->bytes, ds_buffer_text(&rows->replacing) + other->at, other->size);
    }
    return !rows->bytes.failed;
}

bool ds_rows_next(ds_rows *rows)
{
    rows->count = 0;
    do {
        if (!read_bytes(rows))
            return false;
    } while (rows->bytes.size == 0);

    const char *at = ds_buffer_text(&rows->bytes);
    for (const char *cell = at; cell < at + rows->bytes.size; cell = next_cell(cell))
        rows->cells[rows->count++] = cell + 1;
    return true;
}
