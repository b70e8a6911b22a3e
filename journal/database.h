/* database.h - the journal's files.
 *
 * A job's row is on the disk before the labels that it counts as sent, so it may count a few too
 * many. While the job runs, it also has a small file in `running`, which its filter keeps locked
 * and which has the exact counts. That is never synced, so it holds only until the machine
 * restarts. */
#ifndef DS_JOURNAL_DATABASE_H
#define DS_JOURNAL_DATABASE_H

#include <glib.h>
#include <sqlite3.h>
#include <stdbool.h>

#include "delivery/device.h"

enum { JOURNAL_FORMAT = 1, JOURNAL_KEPT_DAYS = 90, JOURNAL_MOST_JOBS = 200000 };

/* For reading, *database is NULL if no job has been recorded yet. Close it whatever happens. */
bool journal_open(const char *folder, bool for_writing, sqlite3 **database, ds_error *err);

/* Each letter of `types` takes an argument: i an int64_t, or s a string that may be NULL. The
 * statement is NULL if the SQL fails. */
sqlite3_stmt *journal_query(sqlite3 *database, const char *sql, const char *types, ...);

/* Runs a statement to its end, and frees it. */
bool journal_run(sqlite3 *database, sqlite3_stmt *statement, ds_error *err);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3_stmt, sqlite3_finalize)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3, sqlite3_close_v2)

/* A descriptor of the job's running file, or -1. */
int journal_open_running(const char *folder, int64_t job, bool for_writing);
void journal_remove_running(const char *folder, int64_t job);

/* The first is false if the file is from before the machine's restart. */
bool journal_read_running(int file, ds_progress *progress);
bool journal_write_running(int file, const ds_progress *progress);

#endif
