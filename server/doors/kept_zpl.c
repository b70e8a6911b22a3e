#include "server/doors/kept_zpl.h"

#include "server/store.h"

static GHashTable *memories; /* by the queue's name in small letters */
static GMutex lock;

/* A row's "file" is its drive's letter and then its ZPL, in Base64. */
static bool load(const char *printer, ds_zpl_memory *memory, ds_error *err)
{
    json_auto_t *rows = NULL;
    bool ok = store_run("SELECT key, file FROM zpl_files WHERE printer = ? ORDER BY rowid",
                        json_pack("[s]", printer), &rows, err);

    for (size_t i = 0; ok && i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        gsize size = 0;

        if (!wire_text(row, "key") || !wire_text(row, "file"))
            continue;

        g_autofree char *key = g_strcompress(wire_text(row, "key"));
        g_autofree guchar *file = g_base64_decode(wire_text(row, "file"), &size);
        ok = size == 0 || ds_zpl_memory_keep(memory, key, (char)*file, file + 1, size - 1, err);
    }
    g_hash_table_remove_all(memory->changed);
    return ok;
}

static json_t *row_of(const ds_kept_file *file)
{
    if (!file)
        return json_null();

    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(g_bytes_ref(file->zpl));
    g_byte_array_prepend(bytes, (const guint8 *)&file->drive, 1);

    g_autofree char *text = g_base64_encode(bytes->data, bytes->len);
    return json_string(text);
}

static bool save(const char *printer, ds_zpl_memory *memory, ds_error *err)
{
    g_autoptr(GList) keys = g_hash_table_get_keys(memory->changed);

    if (!keys)
        return true;

    json_t *files = json_object();
    for (const GList *key = keys; key; key = key->next) {
        g_autofree char *plain = g_strescape(key->data, NULL);

        json_object_set_new(files, plain, row_of(g_hash_table_lookup(memory->files, key->data)));
    }
    if (!store_run("INSERT OR REPLACE INTO zpl_files SELECT ?, key, value FROM json_each(?)",
                   json_pack("[so]", printer, files), NULL, err))
        return false;
    g_hash_table_remove_all(memory->changed);
    return store_run("DELETE FROM zpl_files WHERE file IS NULL", NULL, NULL, err);
}

bool kept_zpl_take(const char *printer, ds_splitter *splitter, ds_zpl_sender *sender,
                   ds_piece_sent *piece, ds_zpl_job *job, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_autofree char *name = g_ascii_strdown(printer, -1);

    if (!memories)
        memories = g_hash_table_new(g_str_hash, g_str_equal);

    ds_zpl_memory *memory = g_hash_table_lookup(memories, name);
    if (!memory) {
        memory = ds_zpl_memory_new();
        if (!load(name, memory, err)) {
            ds_error same_piece;

            /* It is refused, and so must not stay to be taken again. */
            ds_splitter_take(splitter, memory, piece, &same_piece);
            ds_zpl_memory_free(memory);
            return false;
        }
        g_hash_table_insert(memories, g_strdup(name), memory);
    }
    return ds_splitter_take(splitter, memory, piece, err) &&
           (piece->opening != DS_OPENS_ZPL || ds_zpl_job_make(memory, sender, piece, job, err)) &&
           save(name, memory, err);
}
