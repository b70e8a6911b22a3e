#include "base/sql.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_WAIT_MS = 30000 };

static void note(ds_sql *sql, int result)
{
    if (!sql->failure && result != SQLITE_ROW && result != SQLITE_DONE)
        sql->failure = result;
}

static void finalize(void *statement)
{
    sqlite3_finalize(statement);
}

void ds_sql_open(ds_sql *sql)
{
    *sql = (ds_sql){.prepared = g_hash_table_new_full(NULL, NULL, NULL, finalize)};
    note(sql, sqlite3_open_v2("", &sql->db, SQLITE_OPEN_READWRITE, NULL));
    if (sql->failure)
        return;
    sqlite3_extended_result_codes(sql->db, true);
    sqlite3_busy_timeout(sql->db, MOST_WAIT_MS);
}

void ds_sql_close(ds_sql *sql)
{
    g_clear_pointer(&sql->prepared, g_hash_table_destroy);
    g_clear_pointer(&sql->db, sqlite3_close);
}

bool ds_sql_make_shared_file(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);

    if (access(folder, F_OK) != 0 && g_mkdir_with_parents(folder, 0755) == 0)
        chmod(folder, 0755);

    int made = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0664);
    if (made < 0)
        return errno == EEXIST;
    fchmod(made, 0664);
    close(made);
    return true;
}

void ds_sql_script(ds_sql *sql, const char *text)
{
    if (!sql->failure)
        note(sql, sqlite3_exec(sql->db, text, NULL, NULL, NULL));
}

static int bind_bytes(sqlite3_stmt *statement, int index, GBytes *bytes)
{
    return sqlite3_bind_blob64(statement, index, g_bytes_get_data(bytes, NULL),
                               g_bytes_get_size(bytes), SQLITE_STATIC);
}

static sqlite3_stmt *start(ds_sql *sql, const char *text, const char *types, va_list values)
{
    if (sql->failure)
        return NULL;

    sqlite3_stmt *statement = g_hash_table_lookup(sql->prepared, text);
    if (!statement) {
        note(sql, sqlite3_prepare_v2(sql->db, text, -1, &statement, NULL));
        g_hash_table_insert(sql->prepared, (void *)text, statement);
    }
    for (int i = 0; types[i] && !sql->failure; i++)
        note(sql, types[i] == 'i' ? sqlite3_bind_int64(statement, i + 1, va_arg(values, int64_t))
                  : types[i] == 'b'
                      ? bind_bytes(statement, i + 1, va_arg(values, GBytes *))
                      : sqlite3_bind_text(statement, i + 1, va_arg(values, const char *), -1,
                                          SQLITE_TRANSIENT));
    return statement;
}

sqlite3_stmt *ds_sql_select(ds_sql *sql, const char *text, const char *types, ...)
{
    va_list values;

    va_start(values, types);

    sqlite3_stmt *rows = start(sql, text, types, values);
    va_end(values);
    return rows;
}

bool ds_sql_next(ds_sql *sql, sqlite3_stmt *rows)
{
    int result = sql->failure ? SQLITE_DONE : sqlite3_step(rows);

    note(sql, result);
    if (result != SQLITE_ROW)
        sqlite3_reset(rows);
    return result == SQLITE_ROW;
}

int64_t ds_sql_run(ds_sql *sql, const char *text, const char *types, ...)
{
    int64_t number = 0;
    va_list values;

    va_start(values, types);

    sqlite3_stmt *rows = start(sql, text, types, values);
    va_end(values);
    while (ds_sql_next(sql, rows))
        number = sqlite3_column_int64(rows, 0);
    return number;
}

const char *ds_sql_text(sqlite3_stmt *rows, int column)
{
    const char *text = (const char *)sqlite3_column_text(rows, column);

    return text ? text : "";
}

void ds_sql_recover(ds_sql *sql)
{
    if (sql->db && !sqlite3_get_autocommit(sql->db))
        sqlite3_exec(sql->db, "ROLLBACK", NULL, NULL, NULL);
    sql->failure = 0;
}
