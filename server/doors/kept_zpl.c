#include "server/doors/kept_zpl.h"

#include "port/memory_file.h"
#include "queue/host.h"
#include "queue/jobs.h"
#include "server/spooler.h"

enum { MOST_CLIENTS = 1000, MOST_SETTINGS_KB = 16 };

typedef struct {
    char *printer, *from;
    ds_zpl_habits habits;
} known_client;

static GHashTable *memories; /* by their paths */
static GQueue clients;       /* the one that sent last comes first */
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

static known_client *find_client(const char *printer, const char *from)
{
    for (const GList *each = clients.head; each; each = each->next) {
        known_client *c = each->data;

        if (strcmp(c->printer, printer) == 0 && g_strcmp0(c->from, from) == 0)
            return c;
    }
    return NULL;
}

static void forget_client(known_client *c)
{
    if (!c)
        return;
    g_queue_remove(&clients, c);
    ds_zpl_habits_free(&c->habits);
    g_free(c->printer);
    g_free(c->from);
    g_free(c);
}

/* Many programs open a connection for each label, and a Zebra would keep what the first one set. */
static void remember_client(const char *printer, const char *from, const ds_zpl_sender *sender,
                            ds_zpl_memory *memory)
{
    const ds_kept_file *shared = ds_zpl_memory_find(memory, DS_KEPT_SETTINGS);
    size_t size = sender->settings.size + (shared ? g_bytes_get_size(shared->zpl) : 0);

    forget_client(find_client(printer, from));
    if (size > (size_t)MOST_SETTINGS_KB << 10)
        return;

    known_client c = {g_strdup(printer), g_strdup(from), ds_zpl_habits_of(sender, memory)};
    g_queue_push_head(&clients, g_memdup2(&c, sizeof c));
    if (clients.length > MOST_CLIENTS)
        forget_client(clients.tail->data);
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

    const known_client *known = find_client(printer, from);
    if (piece->opening == DS_OPENS_ZPL)
        ds_zpl_sender_begin(sender, memory, known ? &known->habits : NULL);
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

    remember_client(printer, from, sender, memory);
    save(memory, path);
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
