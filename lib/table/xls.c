#include "table/xls.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "table/compound_file.h"
#include "table/number_cell.h"
#include "table/styles.h"
#include "table/xls_records.h"

enum { MOST_FILE_MB = 64, MOST_WORKSHEETS = 1000, MOST_CELLS = 8000000 };
enum { ROWS = 65536, COLUMNS = 256 };

enum {
    FORMULA = 0x06,
    END = 0x0A,
    FROM_1904 = 0x22,
    PASSWORD = 0x2F,
    COLUMN_RANGE = 0x7D,
    WORKSHEET = 0x85,
    SHORT_NUMBERS = 0xBD,
    RICH_TEXT = 0xD6,
    STYLE = 0xE0,
    SHARED_TEXTS = 0xFC,
    SHARED_TEXT = 0xFD,
    NUMBER = 0x203,
    TEXT = 0x204,
    TRUTH_OR_ERROR = 0x205,
    FORMULA_TEXT = 0x207,
    ROW = 0x208,
    SHORT_NUMBER = 0x27E,
    FORMAT = 0x41E,
    BEGIN = 0x809,
};

typedef struct {
    uint16_t row, column, style;
    bool is_number;
    int order; /* among cells in one place, of which the last counts */
    union {
        double number;
        const char *text;
    };
} cell;

typedef struct {
    const char *name;
    uint32_t offset;
    bool is_hidden;
} worksheet;

typedef struct {
    ds_buffer stream;
    size_t walked; /* bytes of it that were read as worksheets */
    GStringChunk *texts;
    DS_ARRAY(const char *) shared_texts;
    DS_ARRAY(worksheet) worksheets;
    ds_styles styles;
    ds_display display;
    ds_number_cell number;

    /* Of the worksheet last read. */
    DS_ARRAY(cell) cells;
    uint8_t hidden_rows[ROWS / 8];
    bool is_column_hidden[COLUMNS];
} reader;

static bool fail_damaged(ds_error *err)
{
    return ds_fail(err, "damaged-file",
                   "the workbook is damaged or cut short; copy or export it again, or open it, "
                   "check its rows and save it as .xlsx");
}

static bool fail_unreadable(ds_error *err)
{
    return ds_fail(
        err, "unknown-format",
        "this Office file has a password, is older than Excel 97, or is no workbook; use "
        "File > Save As to save it as .xlsx without a password, or a document as PDF");
}

static bool fail_too_large(ds_error *err)
{
    return ds_fail(err, "limit",
                   "the .xls workbook is over the limit of %d cells or %d sheets; save it as .xlsx",
                   MOST_CELLS, MOST_WORKSHEETS);
}

/* The fields that a record opens with, which must all be there: none, if it is of no use to us.
 * NULL if the record is damaged. */
static const uint8_t *take_fields(ds_xls_cursor *c)
{
    static const struct {
        uint32_t type, size;
    } kinds[] = {{SHARED_TEXT, 10}, {NUMBER, 14},      {SHORT_NUMBER, 4}, {SHORT_NUMBERS, 4},
                 {ROW, 13},         {FORMULA, 14},     {FORMULA_TEXT, 0}, {TEXT, 6},
                 {RICH_TEXT, 6},    {COLUMN_RANGE, 9}, {FROM_1904, 1},    {TRUTH_OR_ERROR, 8},
                 {WORKSHEET, 6},    {SHARED_TEXTS, 8}, {FORMAT, 2},       {STYLE, 4}};

    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (kinds[i].type == c->type)
            return ds_xls_has_hole(c) ? NULL : ds_xls_take(c, kinds[i].size);
    return ds_xls_take(c, 0);
}

/* It lasts as long as the reader. NULL if it is damaged. */
static const char *keep_text(reader *r, ds_xls_cursor *c, size_t length_size)
{
    g_autofree char *text = ds_xls_take_text(c, length_size);

    return text ? g_string_chunk_insert(r->texts, text) : NULL;
}

/* Some programs count more texts than they write, so a lack shows only in a cell that names one. */
static bool read_shared_texts(reader *r, ds_xls_cursor *c, uint32_t count, ds_error *err)
{
    for (; count > 0 && ds_xls_has_more(c); count--) {
        const char *text = keep_text(r, c, 2);

        if (!text)
            return fail_damaged(err);
        if (!DS_APPEND(&r->shared_texts, text))
            return ds_fail_memory(err);
    }
    return true;
}

static bool add_worksheet(reader *r, worksheet sheet, ds_error *err)
{
    if (!sheet.name)
        return fail_damaged(err);
    if (r->worksheets.count == MOST_WORKSHEETS)
        return fail_too_large(err);
    return DS_APPEND(&r->worksheets, sheet) ? true : ds_fail_memory(err);
}

static bool read_global(reader *r, ds_xls_cursor *c, const uint8_t *fields, ds_error *err)
{
    const char *code = NULL;

    switch (c->type) {
    case PASSWORD:
        return fail_unreadable(err);
    case FROM_1904:
        r->display.from_1904 = fields[0];
        return true;
    case FORMAT:
        code = keep_text(r, c, 2);
        return code ? ds_styles_add_format(&r->styles, (int)ds_little_16(fields), code, err)
                    : fail_damaged(err);
    case STYLE:
        return ds_styles_add(&r->styles, (int)ds_little_16(fields + 2), err);
    case WORKSHEET:
        return add_worksheet(
            r, (worksheet){keep_text(r, c, 1), ds_little_32(fields), fields[4] & 3}, err);
    case SHARED_TEXTS:
        return read_shared_texts(r, c, ds_little_32(fields + 4), err);
    default:
        return true;
    }
}

static double double_of(uint32_t high, uint32_t low)
{
    uint64_t bits = (uint64_t)high << 32 | low;
    double number = 0;

    memcpy(&number, &bits, sizeof number);
    return number;
}

/* 30 bits of a whole number or of a double, which may count hundredths. */
static double short_number(uint32_t bits)
{
    double number = bits & 2 ? (double)(int32_t)(bits & ~3U) / 4 : double_of(bits & ~3U, 0);

    return bits & 1 ? number / 100 : number;
}

static const char *truth_or_error(bool is_error, bool is_true)
{
    return is_error ? "#VALUE!" : is_true ? "TRUE" : "FALSE";
}

/* Every cell's record opens with its row and column. */
static bool add_cell(reader *r, const uint8_t *fields, cell added, ds_error *err)
{
    added.row = (uint16_t)ds_little_16(fields);
    added.column = (uint16_t)(added.column + ds_little_16(fields + 2));
    /* A place may be written twice. Its first number stands, or else its last text. */
    added.order = added.is_number ? 2 * MOST_CELLS - r->cells.count : r->cells.count;
    if (!added.is_number && !added.text)
        return fail_damaged(err);
    if (r->cells.count == MOST_CELLS)
        return fail_too_large(err);
    return DS_APPEND(&r->cells, added) ? true : ds_fail_memory(err);
}

static bool add_text(reader *r, const uint8_t *fields, const char *text, ds_error *err)
{
    return add_cell(r, fields, (cell){.text = text}, err);
}

static cell number_cell(const uint8_t *style, double number, uint16_t columns_on)
{
    return (cell){.column = columns_on,
                  .style = (uint16_t)ds_little_16(style),
                  .is_number = true,
                  .number = number};
}

static bool add_short_numbers(reader *r, ds_xls_cursor *c, const uint8_t *fields, ds_error *err)
{
    const uint8_t *each = NULL;
    uint16_t count = 0;

    for (; (each = ds_xls_take(c, 6)); count++)
        if (!add_cell(r, fields, number_cell(each, short_number(ds_little_32(each + 2)), count),
                      err))
            return false;
    return count > 0 ? true : fail_damaged(err);
}

/* A formula's result that is no number is marked as one that cannot be. A text follows in a record
 * of its own. */
static bool add_number_or_result(reader *r, uint32_t type, const uint8_t *fields, ds_error *err)
{
    enum { TRUTH = 1, ERROR = 2 };
    const uint8_t *value = fields + 6;
    double number = double_of(ds_little_32(value + 4), ds_little_32(value));

    if (type == NUMBER || ds_little_16(value + 6) != 0xFFFF)
        return add_cell(r, fields, number_cell(fields + 4, number, 0), err);
    if (value[0] == TRUTH || value[0] == ERROR)
        return add_text(r, fields, truth_or_error(value[0] == ERROR, value[2]), err);
    return add_text(r, fields, "", err);
}

static bool set_result(reader *r, const char *text, ds_error *err)
{
    if (!text)
        return fail_damaged(err);
    if (r->cells.count > 0) {
        r->cells.items[r->cells.count - 1].is_number = false;
        r->cells.items[r->cells.count - 1].text = text;
    }
    return true;
}

static const char *shared_text(const reader *r, uint32_t index)
{
    return index < (uint32_t)r->shared_texts.count ? r->shared_texts.items[index] : NULL;
}

static bool read_in_worksheet(reader *r, ds_xls_cursor *c, const uint8_t *fields, ds_error *err)
{
    switch (c->type) {
    case ROW:
        if (fields[12] & 0x20)
            r->hidden_rows[ds_little_16(fields) / 8] |= (uint8_t)(1 << fields[0] % 8);
        return true;
    case COLUMN_RANGE:
        for (uint32_t i = ds_little_16(fields); i <= ds_little_16(fields + 2) && i < COLUMNS; i++)
            r->is_column_hidden[i] |= fields[8] & 1;
        return true;
    case SHARED_TEXT:
        return add_text(r, fields, shared_text(r, ds_little_32(fields + 6)), err);
    case TEXT:
    case RICH_TEXT:
        return add_text(r, fields, keep_text(r, c, 2), err);
    case TRUTH_OR_ERROR:
        return add_text(r, fields, truth_or_error(fields[7], fields[6]), err);
    case SHORT_NUMBER:
    case SHORT_NUMBERS:
        return add_short_numbers(r, c, fields, err);
    case NUMBER:
    case FORMULA:
        return add_number_or_result(r, c->type, fields, err);
    case FORMULA_TEXT:
        return set_result(r, keep_text(r, c, 2), err);
    default:
        return true;
    }
}

/* Reads the workbook's own part or a worksheet's, from the record that begins it to its end. */
static bool read_part(reader *r, size_t offset,
                      bool (*read)(reader *, ds_xls_cursor *, const uint8_t *, ds_error *),
                      ds_error *err)
{
    ds_xls_cursor c = {&r->stream, .end = offset};

    if (!ds_xls_next_record(&c) || c.type != BEGIN)
        return fail_damaged(err);
    /* A chart in a worksheet begins and ends too. */
    for (int depth = 1; depth > 0;) {
        const uint8_t *fields = ds_xls_next_record(&c) ? take_fields(&c) : NULL;

        if (!fields)
            return fail_damaged(err);
        depth += (c.type == BEGIN) - (c.type == END);
        if (depth == 1 && !read(r, &c, fields, err))
            return false;
    }
    /* Parts that come to more than the whole overlap. */
    r->walked += c.end - offset;
    return r->walked <= r->stream.size ? true : fail_damaged(err);
}

static int compare_cells(const void *a, const void *b)
{
    const cell *one = a;
    const cell *other = b;

    if (one->row != other->row)
        return one->row - other->row;
    return one->column != other->column ? one->column - other->column : one->order - other->order;
}

static bool write_cell(reader *r, const cell *c, ds_rows *rows, ds_error *err)
{
    if (!c->is_number)
        return !*c->text || ds_rows_add_cell(rows, c->column, c->text, strlen(c->text), NULL, err);
    return ds_number_cell_format(&r->number, c->number, ds_styles_code(&r->styles, c->style),
                                 &r->display, err) &&
           ds_rows_add_cell(rows, c->column, ds_buffer_text(&r->number.shown), r->number.shown.size,
                            ds_buffer_text(&r->number.value), err);
}

static bool write_rows(reader *r, ds_rows *rows, ds_error *err)
{
    memcpy(rows->is_column_hidden, r->is_column_hidden, sizeof r->is_column_hidden);
    if (r->cells.count > 1)
        qsort(r->cells.items, (size_t)r->cells.count, sizeof(cell), compare_cells);
    for (int i = 0; i < r->cells.count; i++) {
        const cell *c = &r->cells.items[i];
        bool ends_row = i + 1 == r->cells.count || c[1].row != c->row;

        rows->number = c->row + 1;
        rows->is_hidden = r->hidden_rows[c->row / 8] >> c->row % 8 & 1;
        if ((ends_row || c[1].column != c->column) && !write_cell(r, c, rows, err))
            return false;
        if (ends_row && !ds_rows_end_row(rows, 1, err))
            return false;
    }
    return true;
}

static bool visit_worksheet(reader *r, int index, ds_worksheet_choice *choice, ds_rows *rows,
                            ds_error *err)
{
    const worksheet *sheet = &r->worksheets.items[index];
    ds_worksheet_use use =
        ds_worksheet_begin(choice, rows, sheet->name, index + 1, sheet->is_hidden);

    if (use == DS_WORKSHEET_PASS)
        return true;
    r->cells.count = 0;
    memset(r->hidden_rows, 0, sizeof r->hidden_rows);
    memset(r->is_column_hidden, 0, sizeof r->is_column_hidden);
    if (!read_part(r, sheet->offset, read_in_worksheet, err))
        return false;
    if (use == DS_WORKSHEET_READ)
        return write_rows(r, rows, err);
    for (int i = 0; i < r->cells.count; i++)
        if (r->cells.items[i].is_number || *r->cells.items[i].text) {
            ds_worksheet_peeked(choice, sheet->name);
            break;
        }
    return true;
}

static bool open_stream(FILE *file, ds_buffer *stream, ds_error *err)
{
    enum { EXCEL_97 = 0x600 };
    ds_xls_cursor c = {stream};
    ds_buffer bytes = {0};
    bool is_damaged = false;

    rewind(file);

    bool ok = ds_file_read(file, (size_t)MOST_FILE_MB << 20, &bytes, err);
    bool found = ok && ds_compound_file_stream(&bytes, "Workbook", stream, &is_damaged);
    ds_buffer_free(&bytes);
    if (!ok)
        return false;
    if (is_damaged || (found && !ds_xls_next_record(&c)))
        return fail_damaged(err);

    const uint8_t *version = c.type == BEGIN ? ds_xls_take(&c, 2) : NULL;
    return version && ds_little_16(version) == EXCEL_97 ? true : fail_unreadable(err);
}

bool ds_xls_read(FILE *file, ds_worksheet_choice *choice, ds_rows *rows, ds_error *err)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(4096);
    reader r = {.texts = texts, .display = choice->display};
    bool ok = open_stream(file, &r.stream, err) && read_part(&r, 0, read_global, err);

    for (int i = 0; ok && i < r.worksheets.count; i++)
        ok = visit_worksheet(&r, i, choice, rows, err);
    free(r.cells.items);
    free(r.worksheets.items);
    free(r.shared_texts.items);
    ds_styles_free(&r.styles);
    ds_number_cell_free(&r.number);
    ds_buffer_free(&r.stream);
    return ok;
}
