#include "server/backup_database.h"

#include "server/migrations.h"
#include "server/store.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3_stmt, sqlite3_finalize)

/* Every table is part of the shop, unless it is named here. Files go with the rows that name them.
 */
#define SHOP_TABLES                                                                                \
    "(SELECT name FROM main.sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND "   \
    "name NOT IN ('jobs', 'secrets', 'settings', 'choices', 'files', 'folders', 'hook_errands')) " \
    "AS t"

#define SHAPE "SELECT type, name, rootpage > 0 FROM "

enum { PATIENCE_MS = 10000 };

/* A file from elsewhere gets no say in what its connection does. */
static sqlite3 *open_file(const char *path, int flags)
{
    sqlite3 *db = NULL;

    sqlite3_open_v2(path, &db, flags, NULL);
    sqlite3_busy_timeout(db, PATIENCE_MS);
    sqlite3_db_config(db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    return db;
}

/* Gives the first column of each row as text, or NULL if it fails. */
static GPtrArray *select_texts(sqlite3 *db, const char *sql, const char *value)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(sqlite3_stmt) statement = NULL;
    int outcome = SQLITE_ERROR;

    if (sqlite3_prepare_v2(db, sql, -1, &statement, NULL) != SQLITE_OK)
        return NULL;
    if (value)
        sqlite3_bind_text(statement, 1, value, -1, SQLITE_STATIC);
    while ((outcome = sqlite3_step(statement)) == SQLITE_ROW) {
        const char *text = (const char *)sqlite3_column_text(statement, 0);

        g_ptr_array_add(texts, g_utf8_make_valid(text ? text : "", -1));
    }
    return outcome == SQLITE_DONE ? g_steal_pointer(&texts) : NULL;
}

static gint64 select_number(sqlite3 *db, const char *sql)
{
    g_autoptr(GPtrArray) texts = select_texts(db, sql, NULL);

    return texts && texts->len > 0 ? g_ascii_strtoll(texts->pdata[0], NULL, 10) : -1;
}

static bool run_with(sqlite3 *db, const char *sql, const char *value)
{
    g_autoptr(GPtrArray) texts = select_texts(db, sql, value);

    return texts != NULL;
}

static bool run(sqlite3 *db, const char *script)
{
    return sqlite3_exec(db, script, NULL, NULL, NULL) == SQLITE_OK;
}

/* Runs the statements that a query writes. */
static bool run_each(sqlite3 *db, const char *query)
{
    g_autoptr(GPtrArray) scripts = select_texts(db, query, NULL);

    for (guint i = 0; scripts && i < scripts->len; i++)
        if (!run(db, scripts->pdata[i]))
            return false;
    return scripts != NULL;
}

static bool migrate(sqlite3 *db, int from, int to)
{
    while (from < to && run(db, migrations[from]))
        from++;
    return from == to;
}

static bool fail(sqlite3 *db, ds_error *err)
{
    return ds_fail_system(err, "the lists cannot be copied: %s", sqlite3_errmsg(db));
}

/* From the attached database "other" into the main one. */
static bool copy_tables(sqlite3 *db)
{
    return run_each(db, "SELECT format('DELETE FROM main.\"%w\"; INSERT INTO main.\"%w\" (%s)"
                        " SELECT %s FROM other.\"%w\"', name, name, columns, columns, name) FROM"
                        " (SELECT t.name, group_concat(format('\"%w\"', c.name)) AS columns"
                        " FROM " SHOP_TABLES ", pragma_table_info(t.name, 'main') AS c"
                        " GROUP BY t.name)") &&
           run_each(db, "SELECT format('INSERT OR IGNORE INTO main.files SELECT * FROM other.files"
                        " WHERE hash IN (SELECT \"%w\" FROM main.\"%w\")', c.name, t.name)"
                        " FROM " SHOP_TABLES ", pragma_table_info(t.name, 'main') AS c");
}

bool database_export_lists(const char *path, ds_error *err)
{
    g_autoptr(sqlite3) db = open_file(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);

    if (!run(db, "PRAGMA synchronous = OFF") || !migrate(db, 0, migration_count) ||
        !run_with(db, "ATTACH ? AS other", store_path()) || !run(db, "BEGIN") || !copy_tables(db) ||
        !run(db, "COMMIT"))
        return fail(db, err);
    return true;
}

static bool is_whole(sqlite3 *db)
{
    return select_number(db, "SELECT quick_check = 'ok' FROM pragma_quick_check") == 1;
}

/* It has what its format's migrations make, and no trigger, view or virtual table of its own. */
static bool has_our_shape(const char *path, int format)
{
    g_autoptr(sqlite3) db = open_file(":memory:", SQLITE_OPEN_READWRITE);

    return migrate(db, 0, format) && run_with(db, "ATTACH ? AS other", path) &&
           select_number(db, "SELECT EXISTS (" SHAPE "other.sqlite_master EXCEPT " SHAPE
                             "main.sqlite_master) OR EXISTS (" SHAPE
                             "main.sqlite_master EXCEPT " SHAPE "other.sqlite_master)") == 0;
}

bool database_check_lists(const char *path, ds_error *err)
{
    g_autoptr(sqlite3) db = open_file(path, SQLITE_OPEN_READWRITE);
    gint64 format = select_number(db, "PRAGMA user_version");

    if (format > migration_count)
        return ds_fail(err, "bad-backup",
                       "the backup is from a later dotsnap; install that one to restore it");
    if (format < 1 || !has_our_shape(path, (int)format) || !is_whole(db) ||
        !migrate(db, (int)format, migration_count))
        return ds_fail(err, "bad-backup", "the lists in the backup are damaged; choose another");
    return true;
}

static bool select_names(const char *path, const char *sql, json_t **names, ds_error *err)
{
    g_autoptr(sqlite3) db = open_file(path, SQLITE_OPEN_READONLY);
    g_autoptr(GPtrArray) texts = select_texts(db, sql, NULL);

    if (!texts)
        return fail(db, err);
    *names = json_array();
    for (guint i = 0; i < texts->len; i++)
        json_array_append_new(*names, json_string(texts->pdata[i]));
    return true;
}

bool database_name_lists(const char *path, json_t **names, ds_error *err)
{
    return select_names(path, "SELECT name FROM lists ORDER BY id", names, err);
}

bool database_name_doors(const char *path, json_t **names, ds_error *err)
{
    return select_names(
        path,
        "SELECT settings_json->>'name' FROM doors WHERE json_valid(settings_json) ORDER BY id",
        names, err);
}

bool database_import_lists(const char *path, sqlite3 **pending, ds_error *err)
{
    sqlite3 *db = *pending = open_file(store_path(), SQLITE_OPEN_READWRITE);

    if (!run(db, "PRAGMA synchronous = FULL") || !run_with(db, "ATTACH ? AS other", path) ||
        !run(db, "BEGIN IMMEDIATE") ||
        /* No page that is open may take a restored list for the one that it shows. */
        !run(db, "UPDATE other.lists SET version = version +"
                 " (SELECT coalesce(max(version), 0) FROM main.lists)") ||
        /* A door that comes back must not print what was saved while it was gone. */
        !run(db, "DELETE FROM main.folders WHERE door > 0 AND"
                 " door NOT IN (SELECT id FROM main.doors)") ||
        !copy_tables(db))
        return fail(db, err);
    return true;
}

bool database_commit(sqlite3 *pending, ds_error *err)
{
    return run(pending, "COMMIT") ? true : fail(pending, err);
}

bool database_export_shelf(const char *shelf, const char *path, ds_error *err)
{
    g_autoptr(sqlite3) db = open_file(shelf, SQLITE_OPEN_READWRITE);

    if (!run_with(db, "VACUUM INTO ?", path))
        return ds_fail_system(err, "the shelf's memory %s cannot be copied: %s", shelf,
                              sqlite3_errmsg(db));
    return true;
}

gint64 database_shelf_time(const char *path)
{
    g_autoptr(sqlite3) db = open_file(path, SQLITE_OPEN_READWRITE);

    if (select_number(db, "SELECT count(*) FROM sqlite_master WHERE rootpage = 0") != 0 ||
        !is_whole(db))
        return -1;
    return MAX(0, select_number(db, "SELECT latest FROM marks"));
}
