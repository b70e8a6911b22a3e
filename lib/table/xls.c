#include "table/xls.h"

#include <glib.h>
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
    const char *text; /* NULL if the cell is a number */
    double number;
} cell;

typedef struct {
    const char *name;
    uint32_t offset;
    bool is_hidden;
} worksheet;

typedef struct {
    ds_buffer stream;
    size_t walked;   /* bytes of it that were read as worksheets */
    bool is_damaged; /* once set, reading stops after the record in hand */
    GStringChunk *texts;
    GPtrArray *shared_texts;
    GArray *worksheets;
    ds_styles styles;
    ds_display display;
    ds_number_cell number;

    /* Of the worksheet last read. */
    GArray *cells;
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

/* It lasts as long as the reader. */
static char *keep_text(reader *r, ds_xls_cursor *c, size_t length_size)
{
    g_autofree char *text = ds_xls_take_text(c, length_size);

    r->is_damaged |= !text;
    return g_string_chunk_insert(r->texts, text ? text : "");
}

static bool read_global(reader *r, ds_xls_cursor *c, const uint8_t *fields, ds_error *err)
{
    if (c->type == PASSWORD)
        return fail_unreadable(err);
    if (c->type == FORMAT)
        return ds_styles_add_format(&r->styles, (int)ds_little_16(fields), keep_text(r, c, 2), err);
    if (c->type == STYLE)
        return ds_styles_add(&r->styles, (int)ds_little_16(fields + 2), err);
    if (c->type == FROM_1904) {
        r->display.from_1904 = fields[0];
    } else if (c->type == WORKSHEET) {
        worksheet sheet = {keep_text(r, c, 1), ds_little_32(fields), fields[4] & 3};

        g_array_append_val(r->worksheets, sheet);
    } else if (c->type == SHARED_TEXTS) {
        /* Some programs count more than they write, so a lack shows only in a cell. */
        while (r->shared_texts->len < ds_little_32(fields + 4) && !r->is_damaged &&
               ds_xls_has_more(c))
            g_ptr_array_add(r->shared_texts, keep_text(r, c, 2));
    }
    return true;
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

static void add_short_numbers(reader *r, ds_xls_cursor *c, cell added)
{
    r->is_damaged |= c->at == c->end;
    for (const uint8_t *each = NULL; (each = ds_xls_take(c, 6)); added.column++) {
        added.style = (uint16_t)ds_little_16(each);
        added.number = short_number(ds_little_32(each + 2));
        g_array_append_val(r->cells, added);
    }
}

/* A formula's result that is no number is marked as one that cannot be. */
static void read_cell(reader *r, ds_xls_cursor *c, const uint8_t *fields)
{
    enum { TRUTH = 1, ERROR = 2 };
    cell added = {(uint16_t)ds_little_16(fields), (uint16_t)ds_little_16(fields + 2)};

    if (c->type == SHORT_NUMBER || c->type == SHORT_NUMBERS) {
        add_short_numbers(r, c, added);
        return;
    }

    const uint8_t *value = fields + 6;
    added.style = (uint16_t)ds_little_16(fields + 4);
    if (c->type == TEXT || c->type == RICH_TEXT)
        added.text = keep_text(r, c, 2);
    else if (c->type == SHARED_TEXT && ds_little_32(value) < r->shared_texts->len)
        added.text = g_ptr_array_index(r->shared_texts, ds_little_32(value));
    else if (c->type == SHARED_TEXT)
        r->is_damaged = true;
    else if (c->type == TRUTH_OR_ERROR)
        added.text = truth_or_error(value[1], value[0]);
    else if (c->type == FORMULA && ds_little_16(value + 6) == 0xFFFF)
        added.text = value[0] == TRUTH || value[0] == ERROR
                         ? truth_or_error(value[0] == ERROR, value[2])
                         : "";
    else
        added.number = double_of(ds_little_32(value + 4), ds_little_32(value));
    g_array_append_val(r->cells, added);
}

static void read_in_worksheet(reader *r, ds_xls_cursor *c, const uint8_t *fields)
{
    if (c->type == ROW && fields[12] & 0x20) {
        r->hidden_rows[ds_little_16(fields) / 8] |= (uint8_t)(1 << fields[0] % 8);
    } else if (c->type == COLUMN_RANGE && fields[8] & 1) {
        for (uint32_t i = ds_little_16(fields); i <= ds_little_16(fields + 2) && i < COLUMNS; i++)
            r->is_column_hidden[i] = true;
    } else if (c->type == FORMULA_TEXT && r->cells->len > 0) {
        g_array_index(r->cells, cell, r->cells->len - 1).text = keep_text(r, c, 2);
    } else if (c->type == SHARED_TEXT || c->type == TEXT || c->type == RICH_TEXT ||
               c->type == NUMBER || c->type == SHORT_NUMBER || c->type == SHORT_NUMBERS ||
               c->type == FORMULA || c->type == TRUTH_OR_ERROR) {
        read_cell(r, c, fields);
    }
}

/* Reads the workbook's own part, which comes first, or a worksheet's. */
static bool read_part(reader *r, size_t offset, bool is_worksheet, ds_error *err)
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
        if (depth == 1 && is_worksheet)
            read_in_worksheet(r, &c, fields);
        else if (depth == 1 && !read_global(r, &c, fields, err))
            return false;
        if (r->is_damaged)
            return fail_damaged(err);
        if (r->cells->len > MOST_CELLS || r->worksheets->len > MOST_WORKSHEETS)
            return ds_fail(
                err, "limit",
                "the .xls workbook is over the limit of %d cells or %d sheets; save it as .xlsx",
                MOST_CELLS, MOST_WORKSHEETS);
    }
    /* Parts that come to more than the whole overlap. */
    r->walked += c.end - offset;
    return r->walked <= r->stream.size ? true : fail_damaged(err);
}

static int compare_places(const void *a, const void *b)
{
    const cell *one = a;
    const cell *other = b;

    return one->row != other->row ? one->row - other->row : one->column - other->column;
}

static bool write_cell(reader *r, const cell *c, ds_rows *rows, ds_error *err)
{
    if (c->text)
        return !*c->text || ds_rows_add_cell(rows, c->column, c->text, strlen(c->text), NULL, err);
    return ds_number_cell_format(&r->number, c->number, ds_styles_code(&r->styles, c->style),
                                 &r->display, err) &&
           ds_rows_add_cell(rows, c->column, ds_buffer_text(&r->number.shown), r->number.shown.size,
                            ds_buffer_text(&r->number.value), err);
}

/* A place may be written twice. Its first number stands, or else its last text. */
static bool write_rows(reader *r, ds_rows *rows, ds_error *err)
{
    const cell *chosen = NULL;

    memcpy(rows->is_column_hidden, r->is_column_hidden, sizeof r->is_column_hidden);
    g_array_sort(r->cells, compare_places);
    for (guint i = 0; i < r->cells->len; i++) {
        const cell *c = &g_array_index(r->cells, cell, i);
        bool ends_row = i + 1 == r->cells->len || c[1].row != c->row;

        rows->number = c->row + 1;
        rows->is_hidden = r->hidden_rows[c->row / 8] >> c->row % 8 & 1;
        if (!chosen || chosen->text || compare_places(chosen, c) != 0)
            chosen = c;
        if ((ends_row || c[1].column != c->column) && !write_cell(r, chosen, rows, err))
            return false;
        if (ends_row && !ds_rows_end_row(rows, 1, err))
            return false;
    }
    return true;
}

static bool visit_worksheet(reader *r, int index, ds_worksheet_choice *choice, ds_rows *rows,
                            ds_error *err)
{
    const worksheet *sheet = &g_array_index(r->worksheets, worksheet, index);
    ds_worksheet_use use =
        ds_worksheet_begin(choice, rows, sheet->name, index + 1, sheet->is_hidden);

    if (use == DS_WORKSHEET_PASS)
        return true;
    g_array_set_size(r->cells, 0);
    memset(r->hidden_rows, 0, sizeof r->hidden_rows);
    memset(r->is_column_hidden, 0, sizeof r->is_column_hidden);
    if (!read_part(r, sheet->offset, true, err))
        return false;
    if (use == DS_WORKSHEET_READ)
        return write_rows(r, rows, err);
    for (guint i = 0; i < r->cells->len; i++)
        if (g_strcmp0(g_array_index(r->cells, cell, i).text, "") != 0) {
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
    g_autoptr(GPtrArray) shared = g_ptr_array_new();
    g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(worksheet));
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(cell));
    reader r = {.texts = texts,
                .shared_texts = shared,
                .worksheets = sheets,
                .cells = cells,
                .display = choice->display};
    bool ok = open_stream(file, &r.stream, err) && read_part(&r, 0, false, err);

    for (int i = 0; ok && i < (int)sheets->len; i++)
        ok = visit_worksheet(&r, i, choice, rows, err);
    ds_styles_free(&r.styles);
    ds_number_cell_free(&r.number);
    ds_buffer_free(&r.stream);
    return ok;
}
