#include "server/doors/kept_zpl.h"

#include "port/memory_file.h"
#include "queue/host.h"
#include "queue/jobs.h"
#include "server/spooler.h"

static GHashTable *memories; /* by their paths */
static GMutex lock;

/* Gives a memory even if it fails. */
static bool find(const char *printer, char path[PATH_MAX], ds_zpl_memory **memory, ds_error *err)
{
    if (!memories)
        memories = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    host_memory_path(printer, path);
    *memory = g_hash_table_lookup(memories, path);

    bool ok = ds_zpl_memory_read(memory, path, 0, NULL, err);
    g_hash_table_insert(memories, g_strdup(path), *memory);
    return ok;
}

/* Settings and modes that cannot be written still hold while the memory does. */
static void save(ds_zpl_memory *memory, const char *path)
{
    ds_zpl_memory_write(memory, path, DS_WRITES_SETTINGS, 0, &(ds_error){0});
}

bool kept_zpl_take(const char *printer, const char *from, ds_splitter *splitter,
                   ds_zpl_sender *sender, ds_piece_sent *piece, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    char path[PATH_MAX] = "";
    ds_zpl_memory *memory = NULL;
    ds_error later;
    bool ok = find(printer, path, &memory, err);

    /* A piece that is refused must not stay to be taken again. */
    if (!ds_splitter_take(splitter, memory, piece, ok ? err : &later) || !ok)
        return false;
    if (piece->opening == DS_OPENS_ZPL)
        ds_zpl_sender_begin(sender, memory, ds_zpl_memory_habits(memory, path, from));
    save(memory, path);
    return true;
}

bool kept_zpl_make(const char *printer, const char *from, ds_zpl_sender *sender,
                   const ds_piece_sent *piece, ds_zpl_job *job, ds_error *err)
{
    spooler_prepare_thread();
    spooler_tend_forecast(printer);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    char path[PATH_MAX] = "";
    ds_zpl_memory *memory = NULL;
    bool ok = find(printer, path, &memory, err) && ds_zpl_job_make(memory, sender, piece, job, err);
    g_autofree char *habits = ds_zpl_habits_of(sender, memory);

    save(memory, path);
    /* Many programs open a connection for each label, and a Zebra keeps what the first one set. */
    ds_zpl_memory_keep_habits(memory, path, from, habits);
    return ok;
}

static void note_if_later(void *id, void *unused, void *last)
{
    (void)unused;
    *(int *)last = MAX(*(int *)last, *(int *)id);
}

void kept_zpl_promise(const char *printer, ds_zpl_sender *sender, const ds_piece_sent *piece)
{
    g_autoptr(GHashTable) unended = queue_unended_jobs();
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    char path[PATH_MAX] = "";
    ds_zpl_memory *memory = NULL;
    ds_zpl_job job = {0};
    ds_error ignored;
    int last = 0;

    if (!unended)
        return;
    g_hash_table_foreach(unended, note_if_later, &last);
    if (find(printer, path, &memory, &ignored) &&
        ds_zpl_job_make(memory, sender, piece, &job, &ignored))
        ds_zpl_memory_write(memory, path, DS_WRITES_PROMISE_AFTER, last, &ignored);
    save(memory, path);
    ds_buffer_free(&job.bytes);
}
