#include "server/migrations.h"

#include "base/arith.h"

const char *const migrations[] = {
    "CREATE TABLE IF NOT EXISTS files (hash TEXT PRIMARY KEY, used INTEGER, bytes BLOB);"
    "CREATE TABLE IF NOT EXISTS lists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT,"
    " filename TEXT, file TEXT, older TEXT, headings TEXT, options_json TEXT, mends_json TEXT,"
    " updated INTEGER);"
    "CREATE TABLE IF NOT EXISTS choices (headings TEXT PRIMARY KEY, options_json TEXT);"
    "CREATE TABLE IF NOT EXISTS settings (printer TEXT PRIMARY KEY, options_json TEXT);"
    "CREATE TABLE IF NOT EXISTS jobs (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT UNIQUE,"
    " request TEXT, printer TEXT, title TEXT, kind TEXT, labels INTEGER, file TEXT,"
    " source_json TEXT, cups_id INTEGER, released INTEGER, outcome_json TEXT, created INTEGER);"
    "CREATE TABLE IF NOT EXISTS secrets (kind TEXT, name TEXT, hash TEXT, expires INTEGER,"
    " PRIMARY KEY (kind, name));"
    "PRAGMA user_version = 1;",

    "ALTER TABLE jobs ADD COLUMN uuid TEXT;"
    "CREATE UNIQUE INDEX jobs_by_uuid ON jobs (uuid);"
    "CREATE INDEX jobs_by_time ON jobs (created);"
    /* No printer confirmed these labels. */
    "UPDATE jobs SET outcome_json = json_set(outcome_json,"
    " '$.unsure', json_array(1, outcome_json->>'sent'),"
    " '$.doubts', json_array(json_array(1, outcome_json->>'sent'))) WHERE outcome_json->>'sent' > "
    "0;"
    "PRAGMA user_version = 2;"};

const int migration_count = DS_COUNT(migrations);
