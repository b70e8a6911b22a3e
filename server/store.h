/* store.h - the database. A change is on the disk when its call returns. */
#ifndef DS_SERVER_STORE_H
#define DS_SERVER_STORE_H

#include "base/error.h"
#include "json/wire.h"

#define STORE_FILE "dotsnap.db"

enum { STORE_JOB_SECONDS = 7 * 86400 };

/* Makes the folder and the database if need be, migrates an earlier format, and refuses a later. */
bool store_open(const char *folder, ds_error *err);
void store_close(void);

const char *store_path(void);

/* Runs one statement, and takes over `values`: an array for its ?s, or NULL. Arrays and objects
 * are stored as JSON text. Unless `rows` is NULL, it gets an array with an object for each row, in
 * which a column whose name ends in _json has lost that ending and is a value again. */
bool store_run(const char *sql, json_t *values, json_t **rows, ds_error *err);

/* The same for the first row alone, which is NULL if there is none. */
bool store_get(const char *sql, json_t *values, json_t **row, ds_error *err);

/* Deletes old jobs and files, unless that has been done this hour. */
bool store_sweep(ds_error *err);

/* A file's name is the hash of its bytes, to be freed. Files go a day after nothing uses them. */
char *store_hash(GBytes *bytes);
bool store_put_file(const char *hash, GBytes *bytes, ds_error *err);
bool store_get_file(const char *hash, GBytes **bytes, ds_error *err);

/* The hash of a JSON value. */
char *store_hash_json(const json_t *value);

#endif
