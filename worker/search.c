#include "worker/search.h"

#include <string.h>

#include "base/text.h"
#include "merge/sort_key.h"

enum { MOST_WORDS = 16, LEAST_PART_OF_A_CODE = 4, MOST_VALUES = 300 };

void search_free(search *s)
{
    g_free(s->asked);
    if (s->found)
        g_ptr_array_unref(s->found);
    *s = (search){0};
}

static char *folded(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    return g_utf8_casefold(valid, -1);
}

static bool goes_on_as_number(const char *text, const char *at, int step)
{
    bool is_mark = at >= text && (*at == '.' || *at == ',');

    at += is_mark ? step : 0;
    return at >= text && ds_is_digit(*at);
}

/* Nearly every barcode has a 3 in it, so a short number must stand by itself. */
static bool has_word(const char *text, const char *word)
{
    size_t size = strlen(word);

    if (size == 0 || size >= LEAST_PART_OF_A_CODE || word[strspn(word, G_CSET_DIGITS)])
        return strstr(text, word);
    for (const char *at = text; (at = strstr(at, word)); at++)
        if ((at == text || !goes_on_as_number(text, at - 1, -1)) &&
            !goes_on_as_number(text, at + size, 1))
            return true;
    return false;
}

static bool has_words(const listing *list, const listed_row *row, char **words)
{
    const ds_rows *rows = &list->products->rows;
    g_autoptr(GString) all = g_string_new(listing_borrowed_name(list, row));

    if (!listing_read(list, row))
        return false;
    g_string_append_c(all, '\n');
    for (int i = 0; i < rows->count; i++)
        g_string_append_c(g_string_append(all, rows->cells[i]), '\n');

    g_autofree char *text = folded(all->str);
    for (; *words; words++)
        if (!has_word(text, *words))
            return false;
    return true;
}

/* A scanner may read a UPC with a zero before it, and a list may have either. */
static bool is_same_gtin(const char *a, const char *b)
{
    return strlen(a) >= 8 && strlen(b) >= 8 && !a[strspn(a, "0123456789")] &&
           strcmp(a + strspn(a, "0"), b + strspn(b, "0")) == 0;
}

static bool has_code(const listing *list, const listed_row *row, const char *code)
{
    if (!list->maker || listing_read_product(list, row) == DS_ROW_END)
        return false;

    const ds_cell *cells = list->products->row.cells;
    const char *barcode = cells[DS_FIELD_BARCODE].text;
    return (barcode && (strcmp(barcode, code) == 0 || is_same_gtin(barcode, code))) ||
           g_strcmp0(cells[DS_FIELD_SKU].text, code) == 0;
}

/* Each filter is a column and the texts that it may have. */
static bool meets_filters(const listing *list, const listed_row *row, const json_t *filters)
{
    for (size_t i = 0; i < json_array_size(filters); i++) {
        const json_t *filter = json_array_get(filters, i);

        if (!json_object_get(json_object_get(filter, "texts"),
                             listing_cell(list, row, wire_number(filter, "column"))))
            return false;
    }
    return true;
}

static bool is_kept(const listed_row *row, char **numbers)
{
    char number[16];

    if (!numbers[0])
        return false;
    g_snprintf(number, sizeof number, "%d", row->number);
    return g_strv_contains((const char *const *)numbers, number);
}

static bool is_shown(const listing *list, const listed_row *row, const char *show)
{
    if (!show || strcmp(show, "all") == 0)
        return true;
    if (strcmp(show, "problems") == 0)
        return row->state == ROW_BAD || row->state == ROW_WARNING;
    if (strcmp(show, "changed") == 0)
        return list->is_compared && row->is_changed;
    return strcmp(show, "sale") == 0 ? row->is_on_sale : listing_is_mended(list, row);
}

typedef struct {
    void *item;
    char *key;
} keyed;

/* The order is that of sort=, so that labels come out as the rows are shown. */
static char *sort_key(const listing *list, const char *cell)
{
    ds_buffer key = {0};

    if (!list->maker)
        return folded(cell);
    ds_sort_key_add(cell, &list->maker->fields.prices, &list->maker->locale, &key);

    char *text = g_strdup(ds_buffer_text(&key));
    ds_buffer_free(&key);
    return text;
}

static int by_key(const void *one, const void *other, void *descends)
{
    const char *a = ((const keyed *)one)->key;
    const char *b = ((const keyed *)other)->key;

    return *(bool *)descends && *a != DS_KEY_EMPTY && *b != DS_KEY_EMPTY ? strcmp(b, a)
                                                                         : strcmp(a, b);
}

/* The items are rows, which go by that column; or with DS_NO_COLUMN, texts. */
static void sort(const listing *list, GPtrArray *items, int column, bool descends)
{
    g_autofree keyed *all = g_new(keyed, items->len);

    for (guint i = 0; i < items->len; i++) {
        void *item = items->pdata[i];
        const char *cell = column == DS_NO_COLUMN ? item : listing_cell(list, item, column);

        if (column != DS_NO_COLUMN && ds_rows_has_value(&list->products->rows, column))
            cell = ds_rows_value(&list->products->rows, column);
        all[i] = (keyed){item, sort_key(list, cell)};
    }
    g_qsort_with_data(all, (int)items->len, sizeof *all, by_key, &descends);
    for (guint i = 0; i < items->len; i++) {
        items->pdata[i] = all[i].item;
        g_free(all[i].key);
    }
}

static GPtrArray *find(const listing *list, const json_t *ask)
{
    GPtrArray *found = g_ptr_array_new();
    const char *code = wire_text(ask, "code");
    const char *show = wire_text(ask, "show");
    const char *typed = wire_text(ask, "search");
    g_autofree char *text = folded(typed ? typed : "");
    g_auto(GStrv) words = g_strsplit(text, " ", MOST_WORDS);
    const char *keep = wire_text(ask, "keep");
    g_auto(GStrv) kept = g_strsplit(keep ? keep : "", ",", -1);
    const json_t *filters = json_object_get(ask, "filters");
    int order = wire_number(ask, "order");

    for (guint i = 0; i < list->rows->len; i++) {
        listed_row *row = listing_at(list, i);

        if ((is_kept(row, kept) ||
             (is_shown(list, row, show) && meets_filters(list, row, filters) &&
              (!*text || has_words(list, row, words)))) &&
            (!code || has_code(list, row, code)))
            g_ptr_array_add(found, row);
    }
    if (order)
        sort(list, found, abs(order) - 1, order < 0);
    return found;
}

void search_update(search *s, const listing *list, const json_t *ask)
{
    json_auto_t *terms = json_pack(
        "[s?s?s?s?O?i]", wire_text(ask, "search"), wire_text(ask, "keep"), wire_text(ask, "code"),
        wire_text(ask, "show"), json_object_get(ask, "filters"), wire_number(ask, "order"));
    char *asked = json_dumps(terms, JSON_COMPACT);

    if (!s->found || g_strcmp0(asked, s->asked) != 0) {
        search_free(s);
        s->asked = g_strdup(asked);
        s->found = find(list, ask);
    }
    free(asked);
}

void search_add_values(const listing *list, const GPtrArray *rows, int column, const char *like,
                       json_t *result)
{
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    g_autofree char *words = folded(like ? like : "");
    json_t *values = json_array();

    for (guint i = 0; i < rows->len; i++) {
        const char *cell = listing_cell(list, rows->pdata[i], column);
        int *count = g_hash_table_lookup(counts, cell);

        if (!count) {
            char *text = g_strdup(cell);
            g_autofree char *plain = folded(cell);

            g_hash_table_insert(counts, text, count = g_new0(int, 1));
            if (strstr(plain, words))
                g_ptr_array_add(texts, text);
        }
        ++*count;
    }
    sort(list, texts, DS_NO_COLUMN, false);
    for (guint i = 0; i < texts->len && i < MOST_VALUES; i++) {
        const char *text = texts->pdata[i];

        json_array_append_new(values, json_pack("{so si}", "text", json_bytes(text, strlen(text)),
                                                "rows", *(int *)g_hash_table_lookup(counts, text)));
    }
    json_object_update_new(result,
                           json_pack("{so si}", "values", values, "value_count", (int)texts->len));
}
