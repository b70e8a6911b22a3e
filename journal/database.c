#include "journal/database.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char tables[] =
    "BEGIN IMMEDIATE;"
    "CREATE TABLE IF NOT EXISTS jobs (id INTEGER PRIMARY KEY AUTOINCREMENT, uuid TEXT,"
    " round INTEGER, run TEXT, cups_id INTEGER, printer TEXT, user TEXT, title TEXT, kind TEXT,"
    " state TEXT, labels INTEGER, sent INTEGER DEFAULT 0, settled INTEGER DEFAULT 0,"
    " printed INTEGER, first_serial TEXT, last_serial TEXT, code TEXT, message TEXT,"
    " created INTEGER, ended INTEGER, reprinted_by TEXT);"
    "CREATE INDEX IF NOT EXISTS jobs_by_uuid ON jobs (uuid);"
    "CREATE INDEX IF NOT EXISTS jobs_by_number ON jobs (cups_id);"
    "CREATE TABLE IF NOT EXISTS again (job INTEGER REFERENCES jobs ON DELETE CASCADE, name TEXT,"
    " value TEXT, PRIMARY KEY (job, name)) WITHOUT ROWID;"
    "CREATE TABLE IF NOT EXISTS doubts (job INTEGER REFERENCES jobs ON DELETE CASCADE,"
    " first INTEGER, last INTEGER, PRIMARY KEY (job, first)) WITHOUT ROWID;"
    "CREATE TABLE IF NOT EXISTS faults (job INTEGER REFERENCES jobs ON DELETE CASCADE,"
    " fault TEXT, began INTEGER, ended INTEGER);"
    "CREATE INDEX IF NOT EXISTS faults_by_job ON faults (job);"
    "PRAGMA user_version = 1; COMMIT;";

static const char manners[] = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                              "PRAGMA foreign_keys = ON; PRAGMA wal_autocheckpoint = 100;"
                              "PRAGMA cache_size = 50;";

/* cupsd's umask would keep the folder's group from reading it. */
static int create(const char *path)
{
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0640);

    if (file >= 0)
        fchmod(file, 0640);
    return file;
}

static bool fail(sqlite3 *database, ds_error *err)
{
    ds_error_set(err, DS_FAULT_SYSTEM, "no-journal", NULL, "the journal failed: %s",
                 sqlite3_errmsg(database));
    return false;
}

static bool prepare_files(const char *folder, const char *path, ds_error *err)
{
    g_autofree char *running = g_build_filename(folder, "running", NULL);

    mkdir(folder, 0700);
    if (mkdir(running, 0750) == 0)
        chmod(running, 02750);

    int file = create(path);
    if (file >= 0)
        return close(file) == 0;
    ds_error_set(err, DS_FAULT_SYSTEM, "no-journal", NULL, "%s cannot be written: %s", folder,
                 g_strerror(errno));
    return false;
}

bool journal_open(const char *folder, bool for_writing, sqlite3 **database, ds_error *err)
{
    enum { PATIENCE_MS = 10000 };
    g_autofree char *path = g_build_filename(folder, "journal.db", NULL);

    *database = NULL;
    if (for_writing && !prepare_files(folder, path, err))
        return false;
    if (access(path, F_OK) != 0 && errno == ENOENT)
        return true;
    if (sqlite3_open_v2(path, database, for_writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY,
                        NULL) != SQLITE_OK)
        return fail(*database, err);
    sqlite3_busy_timeout(*database, PATIENCE_MS);
    /* Readers may not write, so they need the log's files to be there. */
    sqlite3_db_config(*database, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);

    g_autoptr(sqlite3_stmt) query = journal_query(*database, "PRAGMA user_version", "");
    if (sqlite3_step(query) != SQLITE_ROW)
        return fail(*database, err);

    int version = sqlite3_column_int(query, 0);
    g_clear_pointer(&query, sqlite3_finalize);
    if (version > JOURNAL_FORMAT) {
        ds_error_set(err, DS_FAULT_SYSTEM, "no-journal", NULL,
                     "%s is from a later dotsnap; install that one again", path);
        return false;
    }
    if (!for_writing && version == 0)
        g_clear_pointer(database, sqlite3_close_v2);
    return !for_writing ||
           (sqlite3_exec(*database, manners, NULL, NULL, NULL) == SQLITE_OK &&
            (version > 0 || sqlite3_exec(*database, tables, NULL, NULL, NULL) == SQLITE_OK)) ||
           fail(*database, err);
}

sqlite3_stmt *journal_query(sqlite3 *database, const char *sql, const char *types, ...)
{
    sqlite3_stmt *statement = NULL;
    va_list values;

    sqlite3_prepare_v2(database, sql, -1, &statement, NULL);
    va_start(values, types);
    for (int i = 0; statement && types[i]; i++) {
        if (types[i] == 'i') {
            sqlite3_bind_int64(statement, i + 1, va_arg(values, int64_t));
        } else {
            const char *text = va_arg(values, const char *);

            sqlite3_bind_text(statement, i + 1, text ? g_utf8_make_valid(text, -1) : NULL, -1,
                              g_free);
        }
    }
    va_end(values);
    return statement;
}

bool journal_run(sqlite3 *database, sqlite3_stmt *statement, ds_error *err)
{
    bool ok = (statement && sqlite3_step(statement) == SQLITE_DONE) || fail(database, err);

    sqlite3_finalize(statement);
    return ok;
}

static char *running_path(const char *folder, int64_t job)
{
    return g_strdup_printf("%s/running/%lld", folder, (long long)job);
}

int journal_open_running(const char *folder, int64_t job, bool for_writing)
{
    g_autofree char *path = running_path(folder, job);

    return for_writing ? create(path) : open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
}

void journal_remove_running(const char *folder, int64_t job)
{
    g_autofree char *path = running_path(folder, job);

    unlink(path);
}

typedef struct {
    char boot[40];
    int64_t sent, settled, printed; /* the last is -1 if the printer tells nothing */
} counts;

static counts counts_of_this_boot(void)
{
    static counts blank;
    static gsize is_read;

    if (g_once_init_enter(&is_read)) {
        g_autofree char *boot = NULL;

        if (g_file_get_contents("/proc/sys/kernel/random/boot_id", &boot, NULL, NULL))
            g_strlcpy(blank.boot, boot, sizeof blank.boot);
        g_once_init_leave(&is_read, 1);
    }
    return blank;
}

bool journal_read_running(int file, ds_progress *progress)
{
    counts now = counts_of_this_boot();
    counts kept;

    if (pread(file, &kept, sizeof kept, 0) != sizeof kept || !now.boot[0] ||
        memcmp(kept.boot, now.boot, sizeof now.boot) != 0)
        return false;
    *progress = (ds_progress){progress->labels, kept.sent, kept.settled, MAX(0, kept.printed),
                              kept.printed >= 0};
    return true;
}

bool journal_write_running(int file, const ds_progress *progress)
{
    counts now = counts_of_this_boot();

    now.sent = progress->sent;
    now.settled = progress->settled;
    now.printed = progress->confirms || progress->printed > 0 ? progress->printed : -1;
    return pwrite(file, &now, sizeof now, 0) == sizeof now;
}
