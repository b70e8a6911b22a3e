/* sql.h - SQLite statements whose first failure is kept, so that a caller checks only at the end.
 *
 * A statement's text is a literal. Its parameters follow `types`, which has i for an int64_t, t
 * for a text and b for a GBytes that outlives the call. After a failure, nothing more is done. */
#ifndef DS_BASE_SQL_H
#define DS_BASE_SQL_H

#include <glib.h>
#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

/* All zeros can be closed. */
typedef struct {
    sqlite3 *db;
    GHashTable *prepared;
    int failure; /* SQLite's extended code, or 0 */
} ds_sql;

/* Opens a database that has no name, and spills into a temporary file as it grows. */
void ds_sql_open(ds_sql *sql);
void ds_sql_close(ds_sql *sql);

/* Makes an empty file and its folder, unless they are there, or else sets errno. Whatever the
 * filter's umask, its users can read it, and the server can write it. */
bool ds_sql_make_shared_file(const char *path);

/* Any number of statements, without parameters. */
void ds_sql_script(ds_sql *sql, const char *text);

/* Runs a statement to its end. Gives the first number of its last row, or 0. */
int64_t ds_sql_run(ds_sql *sql, const char *text, const char *types, ...);

/* For rows, which must be read to their end. */
sqlite3_stmt *ds_sql_select(ds_sql *sql, const char *text, const char *types, ...);
bool ds_sql_next(ds_sql *sql, sqlite3_stmt *rows);

/* Empty for NULL. */
const char *ds_sql_text(sqlite3_stmt *rows, int column);

/* Takes back any transaction, and forgets the failure. */
void ds_sql_recover(ds_sql *sql);

#endif
