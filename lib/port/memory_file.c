#include "port/memory_file.h"

#include <errno.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/sql.h"

enum { FORMAT = 1, UNKNOWN_VERSION = -1 };

/* The application_id is the version of the contents: a random number, which another file of the
 * same name will not have. */
static const char schema[] =
    "CREATE TABLE kept.files (key TEXT PRIMARY KEY, drive INTEGER NOT NULL, sent INTEGER NOT NULL,"
    " job INTEGER NOT NULL, used INTEGER NOT NULL, zpl BLOB NOT NULL);"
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
static void read_files(ds_sql *sql, ds_zpl_memory *memory)
{
    sqlite3_stmt *rows = ds_sql_select(
        sql, "SELECT key, drive, sent, job, zpl FROM kept.files ORDER BY used, rowid", "");

    while (ds_sql_next(sql, rows)) {
        const void *zpl = sqlite3_column_blob(rows, 4);
        g_autoptr(GBytes) bytes = g_bytes_new(zpl, (size_t)sqlite3_column_bytes(rows, 4));
        ds_kept_file file = {
            (char)sqlite3_column_int(rows, 1), bytes,
            .stored_in = {sqlite3_column_int64(rows, 2), sqlite3_column_int(rows, 3)}};

        ds_zpl_memory_restore(memory, ds_sql_text(rows, 0), &file, &(ds_error){0});
    }
    g_hash_table_remove_all(memory->changed);
    memory->written_at = memory->clock;
}

bool ds_zpl_memory_read(ds_zpl_memory **memory, const char *path, ds_error *err)
{
    ds_sql sql;

    if (*memory && !ds_zpl_memory_is_outdated(*memory, path))
        return true;
    g_clear_pointer(memory, ds_zpl_memory_free);
    *memory = ds_zpl_memory_new();
    if (is_absent(path))
        return true;

    int version = begin(&sql, path, "BEGIN");
    if (version != 0)
        read_files(&sql, *memory);

    bool ok = end(&sql, path, err);
    (*memory)->version = ok ? version : UNKNOWN_VERSION;
    return ok;
}

static bool was_stored_later(ds_sql *sql, const char *key, ds_turn turn)
{
    sqlite3_stmt *rows =
        ds_sql_select(sql, "SELECT sent, job FROM kept.files WHERE key = ?", "t", key);
    ds_turn other = {0};

    while (ds_sql_next(sql, rows))
        other = (ds_turn){sqlite3_column_int64(rows, 0), sqlite3_column_int(rows, 1)};
    return ds_turn_is_later(other, turn);
}

static void write_changes(ds_sql *sql, const ds_zpl_memory *memory, ds_turn turn,
                          bool *is_overtaken)
{
    g_autoptr(GList) keys = g_hash_table_get_keys(memory->changed);
    int64_t now = time(NULL);

    for (const GList *key = keys; key; key = key->next) {
        const ds_kept_file *file = g_hash_table_lookup(memory->files, key->data);

        if (was_stored_later(sql, key->data, turn))
            *is_overtaken = true;
        else if (!file)
            ds_sql_run(sql, "DELETE FROM kept.files WHERE key = ?", "t", key->data);
        else
            ds_sql_run(sql, "REPLACE INTO kept.files VALUES (?, ?, ?, ?, ?, ?)", "tiiiib",
                       key->data, (int64_t)file->drive, turn.sent_at ? turn.sent_at : now,
                       (int64_t)turn.job, now, file->zpl);
    }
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

bool ds_zpl_memory_write(ds_zpl_memory *memory, const char *path, ds_turn turn, bool *is_overtaken,
                         ds_error *err)
{
    bool has_changed = g_hash_table_size(memory->changed) > 0;
    int next = g_random_int_range(1, INT32_MAX);
    g_autofree char *marking = g_strdup_printf("PRAGMA kept.application_id = %d", next);
    ds_sql sql;

    *is_overtaken = false;
    if (!has_changed && memory->version == 0)
        return true;
    if (!ds_sql_make_shared_file(path))
        return fail(path, strerror(errno), err);

    int version = begin(&sql, path, "BEGIN IMMEDIATE");
    if (version == 0)
        ds_sql_script(&sql, schema);
    write_changes(&sql, memory, turn, is_overtaken);
    write_uses(&sql, memory);
    if (has_changed || version == 0)
        ds_sql_script(&sql, marking);
    if (!end(&sql, path, err))
        return false;
    if (has_changed)
        memory->version = version == memory->version && !*is_overtaken ? next : UNKNOWN_VERSION;
    memory->written_at = memory->clock;
    g_hash_table_remove_all(memory->changed);
    return true;
}
