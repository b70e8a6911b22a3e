#include "worker/carry.h"

#include <string.h>

#include "base/hash.h"
#include "columns/answers.h"
#include "table/mends.h"

/* Where there are no headings, a column can only keep its letter. */
static int find_column(const ds_columns *columns, const char *heading, int former)
{
    if (ds_text_same_name(ds_columns_heading(columns, former), heading))
        return former;
    return *heading ? ds_columns_headed(columns, heading) : DS_NO_COLUMN;
}

json_t *carry_answers(json_t *answers, const ds_columns *older, const ds_columns *newer)
{
    json_t *carried = json_object();
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (answers, name, value) {
        const char *text = json_string_value(value);
        int column = DS_NO_COLUMN;
        ds_error ignored;

        if (ds_answer_is_for_one_file(name, text))
            continue;
        /* Such as "none", and a heading that the older table had too. */
        if (!ds_columns_locate(older, text, &column, &ignored) ||
            (ds_columns_headed(older, text) == column &&
             ds_columns_headed(newer, text) != DS_NO_COLUMN)) {
            json_object_set(carried, name, value);
            continue;
        }
        column = find_column(newer, ds_columns_heading(older, column), column);
        if (column != DS_NO_COLUMN)
            json_object_set_new(carried, name, json_string(ds_column_letters(column).text));
    }
    return carried;
}

enum { BARCODE, SKU, WORDS, MARKS };

/* What a product is known by, as digests; 0 for what it lacks. */
typedef struct {
    ds_row_mark mark;
    int number;
    uint64_t marks[MARKS];
} known_row;

static uint64_t digest_of(const ds_product *product, const ds_field *fields, int count)
{
    uint64_t digest = ds_hash("", 0);
    bool has_any = false;

    for (int i = 0; i < count; i++) {
        digest = ds_hash_text(digest, ds_product_text(product, fields[i]));
        has_any |= ds_product_has(product, fields[i]);
    }
    /* JSON's numbers are signed. */
    return has_any ? digest >> 1 | 1 : 0;
}

/* For a table whose columns are the template's own: the cells that are no amounts. */
static uint64_t digest_of_cells(const ds_rows *rows)
{
    uint64_t digest = 0;

    for (int i = 0; i < rows->count; i++)
        if (rows->cells[i][strspn(rows->cells[i], G_CSET_DIGITS ".,")])
            digest += ds_hash(rows->cells[i], strlen(rows->cells[i]));
    return digest ? digest >> 1 | 1 : 0;
}

static known_row know(const ds_products *products)
{
    static const ds_field words[] = {DS_FIELD_NAME, DS_FIELD_VARIANT, DS_FIELD_SIZE};
    known_row row = {ds_products_mark(products),
                     products->rows.number,
                     {digest_of(&products->row, &(ds_field){DS_FIELD_BARCODE}, 1),
                      digest_of(&products->row, &(ds_field){DS_FIELD_SKU}, 1),
                      digest_of(&products->row, words, DS_COUNT(words))}};

    if (!ds_product_has(&products->row, DS_FIELD_NAME))
        row.marks[WORDS] = digest_of_cells(&products->rows);
    return row;
}

static GArray *know_all(ds_products *products)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(known_row));
    ds_error ignored;

    if (!products || !ds_products_rewind(products, &ignored))
        return all;
    for (ds_row_kind kind; (kind = ds_products_next(products, &ignored)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD)
            g_array_append_vals(all, (known_row[]){know(products)}, 1);
    return all;
}

static int by_number(const void *number, const void *row)
{
    return *(const int *)number - ((const known_row *)row)->number;
}

static const known_row *row_of(const GArray *rows, const json_t *correction, int *column)
{
    const char *cell = wire_text(correction, "cell");
    int number = 0;

    if (!cell || rows->len == 0 || !ds_cell_address_read(cell, &number, column))
        return NULL;
    return bsearch(&number, rows->data, rows->len, sizeof(known_row), by_number);
}

static json_t *text_json(const char *text)
{
    return json_bytes(text, strlen(text));
}

static json_t *marks_json(const known_row *row)
{
    return json_pack("[III]", (json_int_t)row->marks[BARCODE], (json_int_t)row->marks[SKU],
                     (json_int_t)row->marks[WORDS]);
}

/* Notes each correction's product, as the export has it and as the corrections make it. */
static void note_products(json_t *corrections, ds_products *older)
{
    g_autoptr(GArray) rows = know_all(older);
    g_autofree char *mends = wire_mends(corrections);
    int column = 0;
    ds_error ignored;

    if (!older || !ds_rows_mend(&older->rows, mends, older->columns.count, &ignored))
        return;

    g_autoptr(GArray) mended_rows = know_all(older);
    for (size_t i = 0; i < json_array_size(corrections); i++) {
        json_t *each = json_array_get(corrections, i);
        const known_row *row = row_of(rows, each, &column);
        const known_row *mended = row_of(mended_rows, each, &column);

        /* One that asks is still about the product that it was made for. */
        if ((!row && !mended) || g_strcmp0(wire_text(each, "state"), "asks") == 0)
            continue;
        older->rows.reads_originals = true;
        older->variants.named_at = -1;
        ds_products_go_to(older, (row ? row : mended)->mark, &ignored);
        older->rows.reads_originals = false;
        json_object_update_new(
            each,
            json_pack("{s[oo] so so si}", "product", marks_json(row ? row : mended),
                      marks_json(mended ? mended : row), "name",
                      text_json(ds_product_text(&older->row, DS_FIELD_NAME)), "column",
                      text_json(ds_columns_heading(&older->columns, column)), "index", column));
        if (!wire_text(each, "state"))
            json_object_set_new(each, "was", text_json(ds_rows_cell(&older->rows, column)));
    }
}

typedef struct {
    double value;
    gunichar sign; /* of its currency, or 0 */
} amount;

/* A workbook may show 2.5 where the clerk has typed £2,50. A cent is no currency. */
static bool read_amount(const char *text, amount *read)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar each = g_utf8_get_char(at);
        bool is_at_an_end = at == valid || !*g_utf8_next_char(at);

        if (is_at_an_end && !read->sign && each != U'¢' &&
            g_unichar_type(each) == G_UNICODE_CURRENCY_SYMBOL)
            read->sign = each;
        else
            g_string_append_unichar(plain, each == ','               ? '.'
                                           : g_unichar_isspace(each) ? ' '
                                                                     : each);
    }
    read->value = g_ascii_strtod(plain->str, NULL);
    return g_regex_match_simple("^ ?(0|[1-9][0-9]{0,5})(\\.[0-9]{1,2})? ?\\z", plain->str, 0, 0);
}

static bool says_the_same(const char *a, const char *b)
{
    amount one = {0};
    amount other = {0};

    return g_strcmp0(a, b) == 0 ||
           (a && b && read_amount(a, &one) && read_amount(b, &other) && one.value == other.value &&
            (!one.sign || !other.sign || one.sign == other.sign));
}

typedef struct {
    const known_row *row;
    int weight;
    bool is_sure;
} match;

/* A code weighs more than the words, but only all of them together are sure. */
static match compare(const known_row *row, uint64_t wanted[2][MARKS])
{
    match m = {row, 0, true};

    for (int i = 0; i < MARKS; i++) {
        uint64_t mark = row->marks[i];
        bool agrees = mark == wanted[0][i] || mark == wanted[1][i];

        m.weight += mark && agrees ? 2 << (WORDS - i) : 0;
        m.is_sure &= agrees || (i != WORDS && (!mark || !wanted[0][i]));
    }
    return m;
}

typedef struct {
    ds_products *products;
    GArray *rows;
    GHashTable *taken; /* the cells that have a correction */
} newer_table;

static const char *cell_of(const newer_table *t, const known_row *row, int column)
{
    ds_error ignored;

    return ds_products_go_to(t->products, row->mark, &ignored)
               ? ds_rows_cell(&t->products->rows, column)
               : "";
}

static char *address_of(const known_row *row, int column)
{
    return g_strdup_printf("%s%d", ds_column_letters(column).text, row->number);
}

/* Of a product's several rows, one whose cell is as it was. */
static match find_row(const newer_table *t, const json_t *correction, int column)
{
    const json_t *product = json_object_get(correction, "product");
    uint64_t wanted[2][MARKS];
    match best = {0};

    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < MARKS; j++)
            wanted[i][j] =
                (uint64_t)json_integer_value(json_array_get(json_array_get(product, i), j));
    for (guint i = 0; i < t->rows->len; i++) {
        match m = compare(&g_array_index(t->rows, known_row, i), wanted);

        if (m.weight == 0 || m.weight < best.weight)
            continue;

        g_autofree char *address = address_of(m.row, column);
        const char *cell = cell_of(t, m.row, column);
        m.weight += says_the_same(cell, wire_text(correction, "was")) ||
                    says_the_same(cell, wire_text(correction, "text"));
        if (m.weight > best.weight && !g_hash_table_contains(t->taken, address))
            best = m;
    }
    return best;
}

static void place(json_t *correction, const newer_table *t)
{
    const char *heading = wire_text(correction, "column");
    int column = t->products && heading
                     ? find_column(&t->products->columns, heading, wire_number(correction, "index"))
                     : DS_NO_COLUMN;
    match found = column == DS_NO_COLUMN ? (match){0} : find_row(t, correction, column);

    json_object_del(correction, "cell");
    json_object_del(correction, "now");
    json_object_del(correction, "name_now");
    json_object_set_new(correction, "state", json_string("waits"));
    if (!found.row)
        return;

    char *address = address_of(found.row, column);
    const char *cell = cell_of(t, found.row, column);
    json_object_set_new(correction, "cell", json_string(address));
    g_hash_table_add(t->taken, address);
    if (says_the_same(cell, wire_text(correction, "text")))
        json_object_set_new(correction, "state", json_string("agreed"));
    else if (found.is_sure && says_the_same(cell, wire_text(correction, "was")))
        json_object_del(correction, "state");
    else
        json_object_update_new(
            correction, json_pack("{ss so so}", "state", "asks", "now", text_json(cell), "name_now",
                                  text_json(ds_product_text(&t->products->row, DS_FIELD_NAME))));
}

json_t *carry_corrections(const json_t *corrections, ds_products *older, ds_products *newer,
                          bool goes_back)
{
    json_t *carried = json_array();

    for (size_t i = 0; i < json_array_size(corrections); i++) {
        const json_t *each = json_array_get(corrections, i);

        if (goes_back || g_strcmp0(wire_text(each, "state"), "agreed") != 0)
            json_array_append_new(carried, json_deep_copy(each));
    }
    if (json_array_size(carried) == 0)
        return carried;
    note_products(carried, older);

    newer_table table = {newer, know_all(newer),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    for (size_t i = 0; i < json_array_size(carried); i++)
        place(json_array_get(carried, i), &table);
    g_array_unref(table.rows);
    g_hash_table_unref(table.taken);
    return carried;
}
