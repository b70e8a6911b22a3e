#include "port/memory_file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/sql.h"

enum { FORMAT = 1, UNKNOWN_VERSION = -1, MOST_CLIENTS = 1000, MOST_HABITS_KB = 16 };

/* The states of a row of the forecast, beside 0. A promise that was kept stays until its job has
 * ended. */
#define PROMISED "1"
#define PROMISED_AFTER "2"
#define KEPT "3"
#define IS_PROMISE "state IN (" PROMISED ", " PROMISED_AFTER ")"

/* The application_id is the version of the contents: a random number, which another file of the
 * same name will not have. */
static const char schema[] =
    "CREATE TABLE kept.files (key TEXT PRIMARY KEY, drive INTEGER NOT NULL,"
    " job INTEGER NOT NULL, used INTEGER NOT NULL, zpl BLOB NOT NULL);"
    "CREATE TABLE kept.forecast (job INTEGER NOT NULL, key TEXT NOT NULL, drive INTEGER NOT NULL,"
    " zpl BLOB, state INTEGER NOT NULL, PRIMARY KEY (job, key));"
    "CREATE TABLE kept.clients (address TEXT PRIMARY KEY, habits TEXT NOT NULL);"
    "PRAGMA kept.user_version = 1";

/* Gives the version, which is 0 until there is a table. */
static int begin(ds_sql *sql, const char *path, const char *transaction)
{
    ds_sql_open(sql);
    ds_sql_run(sql, "ATTACH ? AS kept", "t", path);
    ds_sql_script(sql, transaction);
    if (ds_sql_run(sql, "PRAGMA kept.user_version", "") > FORMAT)
        sql->failure = SQLITE_NOTADB;
    return (int)ds_sql_run(sql, "PRAGMA kept.application_id", "");
}

static bool fail(const char *path, const char *reason, ds_error *err)
{
    ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL,
                 "cannot use the queue's stored formats in %s (%s); let the group lp write to the "
                 "folder, or remove a damaged file and send the formats again",
                 path, reason);
    return false;
}

static bool end(ds_sql *sql, const char *path, ds_error *err)
{
    ds_sql_script(sql, "COMMIT");

    int failure = sql->failure;
    ds_sql_close(sql);
    return failure ? fail(path, sqlite3_errstr(failure), err) : true;
}

static bool is_absent(const char *path)
{
    return access(path, F_OK) != 0 && errno == ENOENT;
}

bool ds_zpl_memory_is_outdated(const ds_zpl_memory *memory, const char *path)
{
    ds_sql sql;

    if (is_absent(path))
        return memory->version != 0;

    int version = begin(&sql, path, "BEGIN");
    return !end(&sql, path, &(ds_error){0}) || version != memory->version;
}

/* Two who wrote at once may have passed the limits, and then a file is left out. */
static void read_files(ds_sql *sql, sqlite3_stmt *rows, GHashTable *only_jobs,
                       ds_zpl_memory *memory)
{
    while (ds_sql_next(sql, rows)) {
        const void *zpl = sqlite3_column_blob(rows, 3);
        g_autoptr(GBytes) bytes = g_bytes_new(zpl, (size_t)sqlite3_column_bytes(rows, 3));
        ds_kept_file file = {(char)sqlite3_column_int(rows, 1), bytes,
                             .stored_by = sqlite3_column_int(rows, 2)};

        if (!only_jobs || sqlite3_column_int(rows, 4) ||
            g_hash_table_contains(only_jobs, &file.stored_by))
            ds_zpl_memory_restore(memory, ds_sql_text(rows, 0), &file, &(ds_error){0});
    }
    g_hash_table_remove_all(memory->changed);
    memory->written_at = memory->clock;
}

bool ds_zpl_memory_read(ds_zpl_memory **memory, const char *path, int job, ds_unended_jobs *ask,
                        ds_error *err)
{
    ds_sql sql;

    if (*memory && !ds_zpl_memory_is_outdated(*memory, path))
        return true;
    g_clear_pointer(memory, ds_zpl_memory_free);
    *memory = ds_zpl_memory_new();
    if (is_absent(path))
        return true;

    g_autoptr(GHashTable) unended = ask ? ask() : NULL;
    int version = begin(&sql, path, "BEGIN");
    if (version != 0) {
        read_files(&sql,
                   ds_sql_select(&sql,
                                 "SELECT key, drive, job, zpl FROM kept.files ORDER BY used, rowid",
                                 ""),
                   NULL, *memory);
        read_files(&sql,
                   ds_sql_select(&sql,
                                 "SELECT key, drive, job, zpl, " IS_PROMISE " FROM kept.forecast"
                                 " WHERE iif(?1, " IS_PROMISE " AND job < ?1, state != " KEPT ")"
                                 " ORDER BY job, zpl NOT NULL",
                                 "i", (int64_t)job),
                   unended, *memory);
    }

    bool ok = end(&sql, path, err);
    (*memory)->version = ok ? version : UNKNOWN_VERSION;
    return ok;
}

static void write_change(ds_sql *sql, const char *key, const ds_kept_file *file,
                         ds_memory_writing writing, int64_t job)
{
    if (writing == DS_WRITES_FILES_AGAIN &&
        ds_sql_run(sql, "SELECT job FROM kept.files WHERE key = ?", "t", key) > job)
        return;
    if (ds_sql_run(sql, "SELECT 1 FROM kept.forecast WHERE job = ? AND key = ? AND state = " KEPT,
                   "it", job, key))
        return;

    bool is_ahead = writing >= DS_WRITES_FORECAST && writing <= DS_WRITES_PROMISE_AFTER;
    int64_t state = writing - DS_WRITES_FORECAST;
    if (is_ahead && file)
        ds_sql_run(sql, "REPLACE INTO kept.forecast VALUES (?, ?, ?, ?, ?)", "itibi", job, key,
                   (int64_t)file->drive, file->zpl, state);
    else if (is_ahead)
        ds_sql_run(sql, "REPLACE INTO kept.forecast VALUES (?, ?, 0, NULL, ?)", "iti", job, key,
                   state);
    else if (file)
        ds_sql_run(sql, "REPLACE INTO kept.files VALUES (?, ?, ?, unixepoch(), ?)", "tiib", key,
                   (int64_t)file->drive, job, file->zpl);
    else
        ds_sql_run(sql, "DELETE FROM kept.files WHERE key = ?", "t", key);
}

/* At most once a minute, or each label would write its logo again. */
static void write_uses(ds_sql *sql, const ds_zpl_memory *memory)
{
    GHashTableIter each;
    void *key = NULL;
    void *file = NULL;

    g_hash_table_iter_init(&each, memory->files);
    while (g_hash_table_iter_next(&each, &key, &file))
        if (((const ds_kept_file *)file)->used_at > memory->written_at)
            ds_sql_run(sql,
                       "UPDATE kept.files SET used = unixepoch()"
                       " WHERE key = ? AND used < unixepoch() - 60",
                       "t", key);
}

static int mark_as_changed(ds_sql *sql)
{
    int version = g_random_int_range(1, INT32_MAX);
    g_autofree char *marking = g_strdup_printf("PRAGMA kept.application_id = %d", version);

    ds_sql_script(sql, marking);
    return version;
}

static bool drop_forecast(ds_sql *sql, int64_t job)
{
    return ds_sql_run(
        sql, "DELETE FROM kept.forecast WHERE job = ? AND state != " PROMISED_AFTER " RETURNING 1",
        "i", job);
}

/* Those of all jobs before this one. False if there were none. */
static bool keep_promises(ds_sql *sql, int64_t job)
{
#define DUE " WHERE " IS_PROMISE " AND job < ?"
    ds_sql_run(sql,
               "REPLACE INTO kept.files SELECT key, drive, job, unixepoch(), ifnull(zpl, x'')"
               " FROM kept.forecast" DUE " ORDER BY job",
               "i", job);
    if (!ds_sql_run(sql, "UPDATE kept.forecast SET zpl = NULL, state = " KEPT DUE " RETURNING 1",
                    "i", job))
        return false;
    ds_sql_script(sql, "DELETE FROM kept.files WHERE length(zpl) = 0");
    return true;
}

/* The job that seems to make it needless may be cancelled, and one from lp may come between. */
static void promise_if_repeated(void *key, void *file, void *changed)
{
    if (((const ds_kept_file *)file)->is_repeated)
        g_hash_table_add(changed, g_strdup(key));
}

static gboolean is_left_out(void *key, void *unused, void *writing)
{
    (void)unused;
    return (strchr(key, '.') != NULL) == (*(ds_memory_writing *)writing == DS_WRITES_SETTINGS);
}

bool ds_zpl_memory_write(ds_zpl_memory *memory, const char *path, ds_memory_writing writing,
                         int job, ds_error *err)
{
    bool is_in_turn = writing == DS_WRITES_FILES || writing == DS_WRITES_FILES_AGAIN;
    bool has_file = memory->version != 0;
    ds_sql sql;

    if (writing == DS_WRITES_PROMISE || writing == DS_WRITES_PROMISE_AFTER)
        g_hash_table_foreach(memory->files, promise_if_repeated, memory->changed);
    if (g_hash_table_foreach_remove(memory->changed, is_left_out, &writing) > 0)
        memory->version = UNKNOWN_VERSION;

    g_autoptr(GList) keys = g_hash_table_get_keys(memory->changed);
    if (!keys && !(is_in_turn && has_file))
        return true;
    if (!ds_sql_make_shared_file(path))
        return fail(path, strerror(errno), err);

    int version = begin(&sql, path, "BEGIN IMMEDIATE");
    if (version == 0)
        ds_sql_script(&sql, schema);

    bool has_kept = is_in_turn && keep_promises(&sql, job);
    for (const GList *key = keys; key; key = key->next)
        write_change(&sql, key->data, g_hash_table_lookup(memory->files, key->data), writing, job);
    if (is_in_turn)
        write_uses(&sql, memory);

    bool has_changed = (is_in_turn && drop_forecast(&sql, job)) || has_kept || keys || version == 0;
    int next = has_changed ? mark_as_changed(&sql) : version;
    if (!end(&sql, path, err))
        return false;
    /* A job that has written is opened anew. */
    memory->version =
        version == memory->version && writing == DS_WRITES_SETTINGS ? next : UNKNOWN_VERSION;
    g_hash_table_remove_all(memory->changed);
    return true;
}

const char *ds_zpl_memory_habits(ds_zpl_memory *memory, const char *path, const char *client)
{
    char *habits = g_hash_table_lookup(memory->habits, client);
    ds_sql sql;

    if (habits)
        return habits;
    if (!is_absent(path)) {
        begin(&sql, path, "BEGIN");

        sqlite3_stmt *row =
            ds_sql_select(&sql, "SELECT habits FROM kept.clients WHERE address = ?", "t", client);
        while (ds_sql_next(&sql, row))
            habits = g_strdup(ds_sql_text(row, 0));
        end(&sql, path, &(ds_error){0});
    }
    if (g_hash_table_size(memory->habits) >= MOST_CLIENTS)
        g_hash_table_remove_all(memory->habits);
    habits = habits ? habits : g_strdup("");
    g_hash_table_insert(memory->habits, g_strdup(client), habits);
    return habits;
}

/* No job reads them, so the file's version stays. */
void ds_zpl_memory_keep_habits(ds_zpl_memory *memory, const char *path, const char *client,
                               const char *habits)
{
    ds_sql sql;

    if (strlen(habits) > (size_t)MOST_HABITS_KB << 10)
        habits = "";
    if (strcmp(ds_zpl_memory_habits(memory, path, client), habits) == 0)
        return;
    g_hash_table_insert(memory->habits, g_strdup(client), g_strdup(habits));
    if (!ds_sql_make_shared_file(path))
        return;
    if (begin(&sql, path, "BEGIN IMMEDIATE") == 0) {
        ds_sql_script(&sql, schema);
        mark_as_changed(&sql);
    }
    ds_sql_run(&sql, "REPLACE INTO kept.clients VALUES (?, ?)", "tt", client, habits);
    ds_sql_run(&sql,
               "DELETE FROM kept.clients WHERE rowid IN"
               " (SELECT rowid FROM kept.clients ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
               "i", (int64_t)MOST_CLIENTS);
    /* So the memory is outdated once the file has gone with its printer. */
    if (end(&sql, path, &(ds_error){0}) && memory->version == 0)
        memory->version = UNKNOWN_VERSION;
}

static gboolean is_before(void *id, void *unused, void *job)
{
    (void)unused;
    return *(int *)id < *(int *)job;
}

void ds_zpl_memory_tend(const char *path, ds_unended_jobs *ask)
{
    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(int));
    ds_error told_when_read;
    ds_sql sql;

    if (is_absent(path))
        return;
    begin(&sql, path, "BEGIN");

    sqlite3_stmt *rows =
        ds_sql_select(&sql, "SELECT DISTINCT job FROM kept.forecast ORDER BY job", "");
    while (ds_sql_next(&sql, rows))
        g_array_append_vals(jobs, &(int){sqlite3_column_int(rows, 0)}, 1);
    end(&sql, path, &told_when_read);

    g_autoptr(GHashTable) unended = jobs->len > 0 ? ask() : NULL;
    for (guint i = 0; unended && i < jobs->len; i++) {
        int job = g_array_index(jobs, int, i);

        if (g_hash_table_contains(unended, &job))
            continue;
        begin(&sql, path, "BEGIN IMMEDIATE");
        if (!g_hash_table_find(unended, is_before, &job))
            keep_promises(&sql, (int64_t)job + 1);
        if (ds_sql_run(&sql,
                       "DELETE FROM kept.forecast WHERE job = ? AND NOT " IS_PROMISE " RETURNING 1",
                       "i", (int64_t)job))
            mark_as_changed(&sql);
        end(&sql, path, &told_when_read);
    }
}
