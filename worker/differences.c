#include "worker/differences.h"

#include "merge/fingerprint.h"
#include "merge/track.h"

enum { MOST_LISTED = 200 };

typedef struct product {
    const char *key, *name, *price;
    uint64_t label;
    bool is_bad, is_paired;
    struct product *twin; /* the next with its key */
} product;

static GArray *read_products(ds_merge_parts table, GStringChunk *texts)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(product));
    ds_error ignored;

    if (!table.products || !ds_products_rewind(table.products, &ignored))
        return all;
    for (ds_row_kind kind; (kind = ds_products_next(table.products, &ignored)) != DS_ROW_END;) {
        if (kind != DS_ROW_PRODUCT && kind != DS_ROW_BAD)
            continue;

        ds_shelf_label label = ds_track_describe(table.maker, kind == DS_ROW_BAD);
        const char *name = ds_product_text(&table.products->row, DS_FIELD_NAME);
        product each = {g_string_chunk_insert(texts, *label.key ? label.key : name),
                        g_string_chunk_insert(texts, *label.name ? label.name : name),
                        g_string_chunk_insert_const(texts, label.price),
                        kind == DS_ROW_BAD ? 0 : ds_fingerprint(table.maker), kind == DS_ROW_BAD};
        g_array_append_val(all, each);
    }
    return all;
}

/* Either may be NULL. */
static void add(json_t *result, const char *fate, const product *was, const product *now)
{
    json_t *group = json_object_get(result, fate);
    const product *known = now ? now : was;
    int count = wire_number(group, "count");

    json_object_set_new(group, "count", json_integer(count + 1));
    if (count < MOST_LISTED)
        json_array_append_new(json_object_get(group, "first"),
                              json_pack("{so so ss* ss* so*}", "key",
                                        json_bytes(known->key, strlen(known->key)), "name",
                                        json_bytes(known->name, strlen(known->name)), "was",
                                        was ? was->price : NULL, "now", now ? now->price : NULL,
                                        "is_bad", now && now->is_bad ? json_true() : NULL));
}

/* Takes an older product out of the chain of its key: one with that label, or with NULL, any. */
static product *take(GHashTable *by_key, const char *key, const uint64_t *label)
{
    enum { MOST_TWINS_TRIED = 100 };
    product *first = g_hash_table_lookup(by_key, key);
    product *before = NULL;
    product *each = first;

    for (int i = 0; each && label && each->label != *label; i++) {
        before = each;
        each = i < MOST_TWINS_TRIED ? each->twin : NULL;
    }
    if (!each)
        return NULL;
    if (before)
        before->twin = each->twin;
    else
        g_hash_table_insert(by_key, (void *)first->key, each->twin);
    each->is_paired = true;
    return each;
}

json_t *differences_json(ds_merge_parts older, ds_merge_parts newer)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_autoptr(GArray) before = read_products(older, texts);
    g_autoptr(GArray) after = read_products(newer, texts);
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
    json_t *result = json_pack("{s{sis[]} s{sis[]} s{sis[]}}", "added", "count", 0, "first",
                               "removed", "count", 0, "first", "changed", "count", 0, "first");
    int same = 0;

    for (guint i = before->len; i > 0; i--) {
        product *each = &g_array_index(before, product, i - 1);

        each->twin = g_hash_table_lookup(by_key, each->key);
        g_hash_table_insert(by_key, (void *)each->key, each);
    }
    for (guint i = 0; i < after->len; i++) {
        product *each = &g_array_index(after, product, i);

        each->is_paired = take(by_key, each->key, &each->label) != NULL;
        same += each->is_paired;
    }
    for (guint i = 0; i < after->len; i++) {
        const product *each = &g_array_index(after, product, i);
        const product *was = each->is_paired ? NULL : take(by_key, each->key, NULL);

        if (!each->is_paired)
            add(result, was ? "changed" : "added", was, each);
    }
    for (guint i = 0; i < before->len; i++)
        if (!g_array_index(before, product, i).is_paired)
            add(result, "removed", &g_array_index(before, product, i), NULL);
    json_object_set_new(result, "same", json_integer(same));
    return result;
}
