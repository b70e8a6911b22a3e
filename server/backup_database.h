/* backup_database.h - the SQLite files of a backup: the server's lists, and the shelves. */
#ifndef DS_SERVER_BACKUP_DATABASE_H
#define DS_SERVER_BACKUP_DATABASE_H

#include <sqlite3.h>

#include "base/error.h"
#include "json/wire.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3, sqlite3_close)

/* Makes a database with the server's lists and their files, as they are at one moment. */
bool database_export_lists(const char *path, ds_error *err);

/* Refuses one that is damaged, later, or has anything but dotsnap's tables; and migrates it. */
bool database_check_lists(const char *path, ds_error *err);

bool database_name_lists(const char *path, json_t **names, ds_error *err);
bool database_name_doors(const char *path, json_t **names, ds_error *err);

/* Replaces the server's lists in a transaction, which closing the connection takes back. */
bool database_import_lists(const char *path, sqlite3 **pending, ds_error *err);
bool database_commit(sqlite3 *pending, ds_error *err);

bool database_export_shelf(const char *shelf, const char *path, ds_error *err);

/* The time of its last print, in milliseconds; -1 if it is missing or damaged. */
gint64 database_shelf_time(const char *path);

#endif
