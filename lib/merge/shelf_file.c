#include "merge/shelf_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

enum { FORMAT = 1, LONGEST_NAME = 40, MS_A_DAY = 86400000 };

/* `nth` counts a list's rows of one key and digest, and `place` those of one key. A label is
 * `delisted` once a list has lacked its product, and may have been taken down since. */
static const char schema[] =
    "CREATE TABLE shelf.marks (oldest INTEGER NOT NULL, latest INTEGER NOT NULL);"
    "CREATE TABLE shelf.labels (key TEXT NOT NULL, digest INTEGER NOT NULL, price TEXT NOT NULL,"
    " nth INTEGER NOT NULL, place INTEGER NOT NULL, printed INTEGER NOT NULL, replaced INTEGER,"
    " last_listed INTEGER NOT NULL, is_on_sale INTEGER NOT NULL, delisted INTEGER);"
    "CREATE UNIQUE INDEX shelf.on_the_shelf ON labels (key, digest, nth) WHERE replaced IS NULL;"
    "PRAGMA shelf.user_version = 1";

/* Names ignore case, as those of counters do. */
bool ds_shelf_file_find(ds_shelf_file *file, ds_sql *sql, const char *folder, const char *name,
                        ds_error *err)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);

    if (strlen(name) > LONGEST_NAME || name[strspn(lower, G_CSET_a_2_z G_CSET_DIGITS "-_")])
        return ds_fail_option(err, "bad-value", "track",
                              "%s is no name for a shelf; use up to %d letters, digits and hyphens",
                              DS_QUOTED(name), LONGEST_NAME);
    if (!folder)
        return ds_fail_system(err, "there is no folder for shelves here");
    *file = (ds_shelf_file){sql};
    snprintf(file->path, sizeof file->path, "%s/%s.db", folder, lower);
    return true;
}

static bool fail_access(const ds_shelf_file *file, bool writes, const char *reason, ds_error *err)
{
    ds_error_set(err, DS_FAULT_SYSTEM, "system", "track",
                 "cannot %s the shelf's memory %s (%s); see that %s", writes ? "write" : "read",
                 file->path, reason,
                 writes ? "the disk has room, and that the user lp may write to it and its folder"
                        : "all users may read it and its folder");
    return false;
}

static bool check(const ds_shelf_file *file, bool writes, ds_error *err)
{
    int failure = file->sql->failure;
    int kind = failure & 0xff;

    if (!failure)
        return true;
    ds_sql_recover(file->sql);
    if (kind != SQLITE_CORRUPT && kind != SQLITE_NOTADB && kind != SQLITE_ERROR)
        return fail_access(file, writes, sqlite3_errstr(failure), err);
    return ds_fail_option(err, "bad-shelf", "track",
                          "the shelf's memory %s is damaged, or is from a later dotsnap; restore "
                          "the file, or remove it and print every label again",
                          file->path);
}

static bool is_new(ds_sql *sql)
{
    int64_t format = ds_sql_run(sql, "PRAGMA shelf.user_version", "");

    if (format == 0 && ds_sql_run(sql, "SELECT count(*) FROM shelf.sqlite_master", "") == 0)
        return true;
    if (format != FORMAT && !sql->failure)
        sql->failure = SQLITE_NOTADB;
    return false;
}

/* False if the history does not have the mark. */
static bool copy_labels(ds_sql *sql, const char *path, int64_t *mark)
{
    bool has_mark = *mark <= 0;

    ds_sql_run(sql, "ATTACH ? AS shelf", "t", path);
    ds_sql_script(sql, "BEGIN");
    if (!is_new(sql)) {
        if (*mark < 0)
            *mark = ds_sql_run(sql, "SELECT latest FROM shelf.marks", "");
        has_mark |=
            ds_sql_run(sql, "SELECT ? BETWEEN oldest AND latest FROM shelf.marks", "i", *mark) != 0;
        ds_sql_run(sql,
                   "INSERT INTO hanging SELECT key, digest, nth, place, price, is_on_sale,"
                   " coalesce(delisted <= ?1, 0) FROM shelf.labels"
                   " WHERE printed <= ?1 AND (replaced IS NULL OR replaced > ?1)",
                   "i", *mark);
    }
    ds_sql_script(sql, "COMMIT; DETACH shelf");
    return has_mark;
}

static bool copy_file(const char *from, const char *to)
{
    FILE *in = fopen(from, "rbe");
    int out = open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    bool ok = in && out >= 0;
    char bytes[BUFSIZ];
    ds_error ignored;

    for (size_t size; ok && (size = fread(bytes, 1, sizeof bytes, in)) > 0;)
        ok = ds_file_write(out, bytes, size, &ignored);
    ok = ok && !ferror(in);
    ds_file_close(in);
    if (out >= 0)
        close(out);
    return ok;
}

/* A filter that died has left a change half made. One who may not take that back in the file does
 * so in a copy. */
static bool copy_labels_after_crash(ds_shelf_file *file, const char *scratch_folder, int64_t *mark)
{
    g_autofree char *folder = g_strconcat(scratch_folder, "/dotsnap-XXXXXX", NULL);
    bool has_mark = false;

    if (!g_mkdtemp(folder))
        return false;

    g_autofree char *copy = g_strconcat(folder, "/shelf", NULL);
    g_autofree char *log = g_strconcat(file->path, "-journal", NULL);
    g_autofree char *copied_log = g_strconcat(copy, "-journal", NULL);
    if (copy_file(log, copied_log) && copy_file(file->path, copy)) {
        ds_sql_recover(file->sql);
        sqlite3_exec(file->sql->db, "DETACH shelf", NULL, NULL, NULL);
        has_mark = copy_labels(file->sql, copy, mark);
    }
    unlink(copy);
    unlink(copied_log);
    rmdir(folder);
    return has_mark;
}

bool ds_shelf_file_read(ds_shelf_file *file, const char *scratch_folder, int64_t *mark,
                        ds_error *err)
{
    bool has_mark = *mark <= 0;

    ds_sql_script(file->sql, file->is_attached ? "DETACH shelf" : "");
    ds_sql_script(file->sql, "DELETE FROM hanging");
    file->is_attached = false;
    if (access(file->path, R_OK) == 0)
        has_mark = copy_labels(file->sql, file->path, mark);
    else if (errno != ENOENT)
        return fail_access(file, false, strerror(errno), err);
    if (file->sql->failure == SQLITE_READONLY_ROLLBACK)
        has_mark = copy_labels_after_crash(file, scratch_folder, mark);
    if (!check(file, false, err))
        return false;
    if (!has_mark)
        return ds_fail_option(err, "shelf-forgotten", "track-as-of",
                              "the shelf's memory does not go back to that job, so its labels "
                              "cannot be found again; print the list anew, without track-as-of=");
    *mark = MAX(*mark, 0);
    return true;
}

/* SQLite counts a file's changes in its header. */
uint64_t ds_shelf_file_stamp(const ds_shelf_file *file)
{
    enum { CHANGE_COUNTER_AT = 24 };
    int descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    uint32_t changes = 0;
    struct stat status;

    if (descriptor < 0)
        return 0;

    bool ok = fstat(descriptor, &status) == 0 &&
              pread(descriptor, &changes, sizeof changes, CHANGE_COUNTER_AT) > 0;
    close(descriptor);
    return ok ? (uint64_t)status.st_ino << 32 | changes : 0;
}

static bool attach(ds_shelf_file *file, ds_error *err)
{
    if (!ds_sql_make_shared_file(file->path))
        return fail_access(file, true, strerror(errno), err);
    ds_sql_run(file->sql, "ATTACH ? AS shelf", "t", file->path);
    file->is_attached = !file->sql->failure;
    ds_sql_script(file->sql, "PRAGMA shelf.synchronous = NORMAL");
    return true;
}

static int64_t now_ms(ds_sql *sql)
{
    return ds_sql_run(sql, "SELECT (julianday('now') - julianday('1970-01-01')) * ?", "i",
                      (int64_t)MS_A_DAY);
}

bool ds_shelf_file_begin(ds_shelf_file *file, int64_t *mark, ds_error *err)
{
    ds_sql *sql = file->sql;

    if (!file->is_attached && !attach(file, err))
        return false;
    ds_sql_script(sql, "BEGIN IMMEDIATE");

    int64_t now = now_ms(sql);
    if (is_new(sql)) {
        ds_sql_script(sql, schema);
        ds_sql_run(sql, "INSERT INTO shelf.marks VALUES (?1, ?1)", "i", now);
    }
    ds_sql_run(sql, "UPDATE shelf.marks SET latest = max(latest + 1, ?)", "i", now);
    *mark = ds_sql_run(sql, "SELECT latest FROM shelf.marks", "");
    return check(file, true, err);
}

void ds_shelf_file_tidy(ds_shelf_file *file, int64_t mark)
{
    ds_sql *sql = file->sql;
    int64_t now = now_ms(sql);
    int64_t long_ago = now - (int64_t)DS_SHELF_DAYS_KEPT * MS_A_DAY;

    /* At most once a day, or each job would write the whole file again. */
    ds_sql_run(sql,
               "UPDATE shelf.labels SET last_listed = ? WHERE replaced IS NULL AND last_listed < ?"
               " AND key IN (SELECT key FROM listed)",
               "ii", now, now - MS_A_DAY);
    ds_sql_run(sql,
               "UPDATE shelf.labels SET replaced = ? WHERE replaced IS NULL AND last_listed < ?",
               "ii", mark, long_ago);
    ds_sql_run(sql,
               "UPDATE shelf.marks SET oldest ="
               " coalesce((SELECT max(replaced) FROM shelf.labels WHERE replaced < ?), oldest)",
               "i", long_ago);
    ds_sql_run(sql, "DELETE FROM shelf.labels WHERE replaced < ?", "i", long_ago);
}

bool ds_shelf_file_commit(ds_shelf_file *file, ds_error *err)
{
    ds_sql_script(file->sql, "COMMIT");
    return check(file, true, err);
}
