#include "server/doors/kept_zpl.h"

#include "port/memory_file.h"
#include "queue/host.h"

static GHashTable *memories; /* by their paths */
static GMutex lock;

static gboolean is_a_file(void *key, void *unused, void *nothing)
{
    (void)unused;
    (void)nothing;
    return strchr(key, '.') != NULL;
}

/* Settings and modes that cannot be written still hold until the server ends. */
static bool save(ds_zpl_memory *memory, const char *path, ds_error *err)
{
    bool has_files = g_hash_table_find(memory->changed, is_a_file, NULL);

    if (g_hash_table_size(memory->changed) == 0 ||
        ds_zpl_memory_write(memory, path, (ds_turn){0}, &(bool){false}, err) || !has_files)
        return true;
    g_hash_table_remove(memories, path);
    ds_zpl_memory_free(memory);
    return false;
}

bool kept_zpl_take(const char *printer, ds_splitter *splitter, ds_zpl_sender *sender,
                   ds_piece_sent *piece, ds_zpl_job *job, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    char path[PATH_MAX] = "";
    ds_error later;

    if (!memories)
        memories = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    host_memory_path(printer, path);

    ds_zpl_memory *memory = g_hash_table_lookup(memories, path);
    bool ok = ds_zpl_memory_read(&memory, path, err);
    g_hash_table_insert(memories, g_strdup(path), memory);
    /* A piece that is refused must not stay to be taken again. */
    if (!ds_splitter_take(splitter, memory, piece, ok ? err : &later) || !ok)
        return false;
    ok = piece->opening != DS_OPENS_ZPL || ds_zpl_job_make(memory, sender, piece, job, err);
    return save(memory, path, ok ? err : &later) && ok;
}
