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
    "PRAGMA user_version = 2;",

    /* Which worksheet a list's mends are for is found when it is first opened. */
    "ALTER TABLE lists ADD COLUMN version INTEGER NOT NULL DEFAULT 1;"
    "ALTER TABLE lists ADD COLUMN outline_json TEXT;"
    "ALTER TABLE lists ADD COLUMN sheets_json TEXT;"
    "ALTER TABLE lists ADD COLUMN earlier_json TEXT;"
    "ALTER TABLE lists ADD COLUMN printer TEXT;"
    "UPDATE lists SET sheets_json = json_object('', json_object('corrections', json((SELECT"
    " json_group_array(json_object('cell', key, 'text', value)) FROM json_each(mends_json)))));"
    "ALTER TABLE lists DROP COLUMN mends_json;"
    "ALTER TABLE lists DROP COLUMN headings;"
    "CREATE TABLE spent_shelves (name TEXT PRIMARY KEY);"
    "PRAGMA user_version = 3;",

    "CREATE TABLE template_versions (id INTEGER PRIMARY KEY, name TEXT, version TEXT, title TEXT,"
    " saved INTEGER, deleted INTEGER);"
    "PRAGMA user_version = 4;",

    "CREATE TABLE doors (id INTEGER PRIMARY KEY AUTOINCREMENT, settings_json TEXT);"
    "ALTER TABLE jobs ADD COLUMN door_json TEXT;"
    "CREATE INDEX refused_jobs ON jobs (id) WHERE cups_id = 0;"
    "CREATE TABLE folders (path TEXT PRIMARY KEY, mark TEXT, door INTEGER, left_json TEXT);"
    "CREATE TABLE zpl_files (printer TEXT, key TEXT, file TEXT, PRIMARY KEY (printer, key));"
    "PRAGMA user_version = 5;",

    "CREATE TABLE hook_errands (id INTEGER PRIMARY KEY, door INTEGER, key TEXT UNIQUE,"
    " created INTEGER, job_json TEXT);"
    "ALTER TABLE folders ADD COLUMN last_json TEXT;"
    "ALTER TABLE lists ADD COLUMN refused_export_json TEXT;"
    "PRAGMA user_version = 6;",

    "DROP TABLE zpl_files;"
    "PRAGMA user_version = 7;"};

const int migration_count = DS_COUNT(migrations);
