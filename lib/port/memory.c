#include "port/memory.h"

static void free_file(void *item)
{
    ds_kept_file *file = item;

    g_bytes_unref(file->zpl);
    g_clear_pointer(&file->effects, g_array_unref);
    g_free(file);
}

ds_zpl_memory *ds_zpl_memory_new(void)
{
    ds_zpl_memory *memory = g_new0(ds_zpl_memory, 1);

    memory->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_file);
    memory->changed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    memory->habits = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return memory;
}

void ds_zpl_memory_free(ds_zpl_memory *memory)
{
    g_hash_table_destroy(memory->files);
    g_hash_table_destroy(memory->changed);
    g_hash_table_destroy(memory->habits);
    g_free(memory);
}

static void forget(ds_zpl_memory *m, const char *key)
{
    const ds_kept_file *file = g_hash_table_lookup(m->files, key);

    if (!file)
        return;
    m->bytes -= g_bytes_get_size(file->zpl);
    g_hash_table_add(m->changed, g_strdup(key));
    g_hash_table_remove(m->files, key);
}

static bool forget_the_least_used(ds_zpl_memory *m)
{
    uint64_t earliest = UINT64_MAX;
    const char *chosen = NULL;
    GHashTableIter each;
    void *key = NULL;
    void *item = NULL;

    g_hash_table_iter_init(&each, m->files);
    while (g_hash_table_iter_next(&each, &key, &item)) {
        const ds_kept_file *file = item;

        if (file->drive == 'R' && file->used_at < earliest) {
            earliest = file->used_at;
            chosen = key;
        }
    }
    if (chosen)
        forget(m, chosen);
    return chosen != NULL;
}

bool ds_zpl_memory_keep(ds_zpl_memory *m, const char *key, char drive, const void *zpl, size_t size,
                        ds_error *err)
{
    const size_t most = (size_t)DS_ZPL_KEPT_MB << 20;
    ds_kept_file *old = (ds_kept_file *)ds_zpl_memory_find(m, key);
    g_autoptr(GBytes) bytes = g_bytes_new(zpl, size);
    bool is_format = g_str_has_suffix(key, ".ZPL");

    if (old)
        old->is_repeated = old->drive == drive && g_bytes_equal(old->zpl, bytes);
    if (old ? old->is_repeated : size == 0)
        return true;
    forget(m, key);
    while (drive != DS_KEPT_OWN_DRIVE &&
           (m->bytes + size > most || g_hash_table_size(m->files) >= DS_ZPL_KEPT_FILES))
        if (size > most || !forget_the_least_used(m))
            return ds_fail(err, "limit",
                           "a queue keeps at most %d formats, graphics and fonts, of %d MB in all; "
                           "delete some with ^ID",
                           DS_ZPL_KEPT_FILES, DS_ZPL_KEPT_MB);
    if (size == 0)
        return true;

    ds_kept_file file = {drive, g_steal_pointer(&bytes),
                         !is_format && size > 3 && memcmp(zpl, "^XA", 3) == 0,
                         is_format ? ds_effects_read(zpl, size) : NULL, ++m->clock};
    m->bytes += size;
    g_hash_table_add(m->changed, g_strdup(key));
    g_hash_table_insert(m->files, g_strdup(key), g_memdup2(&file, sizeof file));
    return true;
}

bool ds_zpl_memory_restore(ds_zpl_memory *memory, const char *key, const ds_kept_file *file,
                           ds_error *err)
{
    bool ok = ds_zpl_memory_keep(memory, key, file->drive, g_bytes_get_data(file->zpl, NULL),
                                 g_bytes_get_size(file->zpl), err);
    ds_kept_file *kept = g_hash_table_lookup(memory->files, key);

    if (kept) {
        kept->stored_by = file->stored_by;
        kept->is_repeated = false;
    }
    return ok;
}

const ds_kept_file *ds_zpl_memory_find(ds_zpl_memory *memory, const char *key)
{
    ds_kept_file *file = g_hash_table_lookup(memory->files, key);

    if (file)
        file->used_at = ++memory->clock;
    return file;
}

void ds_zpl_memory_delete(ds_zpl_memory *memory, const ds_zpl_file *pattern, GHashTable *deleted)
{
    g_autoptr(GList) keys = g_hash_table_get_keys(memory->files);
    g_autofree char *valid = g_utf8_make_valid(pattern->key, -1);

    for (const GList *key = keys; key; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(memory->files, key->data);
        g_autofree char *name = g_utf8_make_valid(key->data, -1);

        if (file->drive != DS_KEPT_OWN_DRIVE &&
            (pattern->drive == '*' || pattern->drive == file->drive) &&
            g_pattern_match_simple(valid, name)) {
            g_hash_table_add(deleted, g_strdup(key->data));
            forget(memory, key->data);
        }
    }
}
