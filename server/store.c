#include "server/store.h"

#include <errno.h>
#include <sodium.h>
#include <sqlite3.h>
#include <string.h>

#include "server/migrations.h"

/* A million pages of 4 KB are the limit of its size. */
static const char manners[] = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                              "PRAGMA max_page_count = 1000000;"
                              "PRAGMA journal_size_limit = 8000000;";

static sqlite3 *database;
static GMutex lock;

static bool fail(ds_error *err)
{
    if (sqlite3_errcode(database) == SQLITE_FULL)
        return ds_fail(err, "limit", "the server's store or its disk is full; delete some lists");
    return ds_fail_system(err, "the database failed: %s", sqlite3_errmsg(database));
}

static bool execute(const char *sql, ds_error *err)
{
    return sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK || fail(err);
}

/* The format is read under the lock, since `--new-token` may open the file at the same time. */
static bool migrate(const char *path, ds_error *err)
{
    json_auto_t *version = NULL;

    if (!execute("BEGIN IMMEDIATE", err) || !store_get("PRAGMA user_version", NULL, &version, err))
        return ds_fail_in_file(err, path);

    int format = wire_number(version, "user_version");
    if (format < 0 || format > migration_count)
        return ds_fail_system(err, "%s is from a later dotsnap; install that one again", path);
    for (; format < migration_count; format++)
        if (!execute(migrations[format], err))
            return false;
    return execute("COMMIT", err);
}

bool store_open(const char *folder, ds_error *err)
{
    g_autofree char *path = g_build_filename(folder, STORE_FILE, NULL);

    if (g_mkdir_with_parents(folder, 0700) != 0)
        return ds_fail_system(err, "cannot make %s: %s", folder, g_strerror(errno));
    if (sqlite3_open(path, &database) != SQLITE_OK)
        return ds_fail_system(err, "cannot open %s: %s", path, sqlite3_errmsg(database));
    sqlite3_busy_timeout(database, 5000);
    return migrate(path, err) && execute(manners, err);
}

void store_close(void)
{
    sqlite3_close(database);
}

const char *store_path(void)
{
    return sqlite3_db_filename(database, "main");
}

static void bind(sqlite3_stmt *statement, int place, const json_t *value)
{
    if (json_is_integer(value))
        sqlite3_bind_int64(statement, place, json_integer_value(value));
    else if (json_is_string(value))
        sqlite3_bind_text(statement, place, json_string_value(value), -1, SQLITE_STATIC);
    else if (!json_is_null(value))
        sqlite3_bind_text(statement, place, json_dumps(value, JSON_COMPACT), -1, free);
}

static json_t *row_json(sqlite3_stmt *statement)
{
    json_t *row = json_object();

    for (int i = 0; i < sqlite3_column_count(statement); i++) {
        const char *column = sqlite3_column_name(statement, i);
        bool is_json = g_str_has_suffix(column, "_json");
        g_autofree char *name = g_strndup(column, strlen(column) - (is_json ? strlen("_json") : 0));
        bool is_number = sqlite3_column_type(statement, i) == SQLITE_INTEGER;
        const char *text = (const char *)sqlite3_column_text(statement, i);

        json_object_set_new(row, name,
                            !text       ? json_null()
                            : is_number ? json_integer(sqlite3_column_int64(statement, i))
                            : is_json   ? json_loads(text, JSON_DECODE_ANY, NULL)
                                        : json_string(text));
    }
    return row;
}

/* Every use of a statement lies between these two. */
static sqlite3_stmt *begin(const char *sql)
{
    sqlite3_stmt *statement = NULL;

    g_mutex_lock(&lock);
    sqlite3_prepare_v2(database, sql, -1, &statement, NULL);
    return statement;
}

static bool end(sqlite3_stmt *statement, bool ok, ds_error *err)
{
    if (!ok)
        fail(err);
    sqlite3_finalize(statement);
    g_mutex_unlock(&lock);
    return ok;
}

bool store_run(const char *sql, json_t *values, json_t **rows, ds_error *err)
{
    json_auto_t *found = json_array();
    sqlite3_stmt *statement = begin(sql);
    int outcome = SQLITE_ERROR;

    for (size_t i = 0; statement && i < json_array_size(values); i++)
        bind(statement, (int)i + 1, json_array_get(values, i));
    /* Values that could not be packed must not be stored as NULLs. */
    bool is_bound = sqlite3_bind_parameter_count(statement) == (int)json_array_size(values);
    while (statement && is_bound && (outcome = sqlite3_step(statement)) == SQLITE_ROW)
        json_array_append_new(found, row_json(statement));

    bool ok = end(statement, outcome == SQLITE_DONE, err);
    json_decref(values);
    if (ok && rows)
        *rows = json_incref(found);
    return ok;
}

bool store_get(const char *sql, json_t *values, json_t **row, ds_error *err)
{
    json_auto_t *rows = NULL;
    bool ok = store_run(sql, values, &rows, err);

    *row = json_incref(json_array_get(rows, 0));
    return ok;
}

static char *hash_of(const void *bytes, size_t size)
{
    unsigned char hash[24];
    char text[2 * sizeof hash + 1];

    crypto_generichash(hash, sizeof hash, bytes, size, NULL, 0);
    return g_strdup(sodium_bin2hex(text, sizeof text, hash, sizeof hash));
}

char *store_hash(GBytes *bytes)
{
    return hash_of(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

char *store_hash_json(const json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS);
    char *hash = hash_of(text, text ? strlen(text) : 0);

    free(text);
    return hash;
}

bool store_sweep(ds_error *err)
{
    static gint last_hour = -1;
    gint hour = (gint)(g_get_monotonic_time() / G_TIME_SPAN_HOUR);
    gint last = g_atomic_int_get(&last_hour);

    if (hour == last)
        return true;
    g_atomic_int_set(&last_hour, hour);
    return store_run("DELETE FROM jobs WHERE created < unixepoch() - ?",
                     json_pack("[i]", STORE_JOB_SECONDS), NULL, err) &&
           store_run("DELETE FROM files WHERE used < unixepoch() - 86400 AND hash NOT IN"
                     " (SELECT file FROM lists UNION SELECT file FROM jobs WHERE file NOT NULL"
                     " UNION SELECT older FROM lists WHERE older NOT NULL"
                     " UNION SELECT version FROM template_versions)",
                     NULL, NULL, err);
}

bool store_put_file(const char *hash, GBytes *bytes, ds_error *err)
{
    if (!store_sweep(err))
        return false;

    sqlite3_stmt *statement = begin("INSERT INTO files VALUES (?, unixepoch(), ?)"
                                    " ON CONFLICT DO UPDATE SET used = unixepoch()");
    sqlite3_bind_text(statement, 1, hash, -1, SQLITE_STATIC);
    sqlite3_bind_blob64(statement, 2, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                        SQLITE_STATIC);
    return end(statement, sqlite3_step(statement) == SQLITE_DONE, err);
}

bool store_get_file(const char *hash, GBytes **bytes, ds_error *err)
{
    sqlite3_stmt *statement = begin("SELECT bytes FROM files WHERE hash = ?");

    sqlite3_bind_text(statement, 1, hash, -1, SQLITE_STATIC);

    int outcome = sqlite3_step(statement);
    if (outcome == SQLITE_ROW) {
        const void *blob = sqlite3_column_blob(statement, 0);

        *bytes = g_bytes_new(blob, (gsize)sqlite3_column_bytes(statement, 0));
    }
    if (!end(statement, outcome == SQLITE_ROW || outcome == SQLITE_DONE, err))
        return false;
    if (outcome == SQLITE_DONE)
        return ds_fail(err, "not-found", "the server does not have that file; send it again");
    return true;
}
