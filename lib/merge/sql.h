/* sql.h - SQLite statements whose first failure is kept, so that a caller checks only at the end.
 *
 * A statement's text is a literal. Its parameters follow `types`, which has i for an int64_t and t
 * for a text. After a failure, nothing more is done. */
#ifndef DS_MERGE_SQL_H
#define DS_MERGE_SQL_H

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
