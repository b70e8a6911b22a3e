#include "journal/entry.h"

#include <errno.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/diagnostic_text.h"

#define RUN(entry, err, ...)                                                                       \
    journal_run((entry)->database, journal_query((entry)->database, __VA_ARGS__), err)

static bool begin(journal_entry *e, ds_error *err)
{
    return RUN(e, err, "BEGIN IMMEDIATE", "");
}

static bool commit(journal_entry *e, bool ok, ds_error *err)
{
    ds_error ignored;

    ok = ok && RUN(e, err, "COMMIT", "");
    if (!ok)
        RUN(e, &ignored, "ROLLBACK", "");
    return ok;
}

static bool fail_running(const journal_entry *e, ds_error *err)
{
    ds_error_set(err, DS_FAULT_SYSTEM, "no-journal", NULL, "%s/running cannot be written: %s",
                 e->folder, g_strerror(errno));
    return false;
}

static bool sweep(journal_entry *e, ds_error *err)
{
    enum { EVERY = 100, DAY = 86400 };

    if (e->id % EVERY != 1)
        return true;

    g_autoptr(sqlite3_stmt) old = journal_query(
        e->database, "DELETE FROM jobs WHERE created < unixepoch() - ? OR id <= ? RETURNING id",
        "ii", (int64_t)JOURNAL_KEPT_DAYS * DAY, e->id - JOURNAL_MOST_JOBS);
    int outcome = SQLITE_ROW;
    while ((outcome = sqlite3_step(old)) == SQLITE_ROW)
        journal_remove_running(e->folder, sqlite3_column_int64(old, 0));
    return outcome == SQLITE_DONE || journal_run(e->database, NULL, err);
}

/* A job's files come in their order, so each takes the first record that this run has not had.
 * Two restarts may fall in one second, and a record that had ended by then is of the first. */
static bool find_or_add(journal_entry *e, const journal_job *job, ds_error *err)
{
    g_autoptr(sqlite3_stmt) found = journal_query(
        e->database,
        "SELECT id FROM jobs WHERE uuid = ?1 AND round = ?2 AND user = ?3 AND run != ?4"
        " AND NOT (?2 > 0 AND coalesce(ended <= ?2, 0) AND state != 'interrupted') ORDER BY id",
        "siss", job->uuid, job->round, job->user, job->run);
    g_autoptr(sqlite3_stmt) broken = journal_query(
        e->database, "SELECT 1 FROM jobs WHERE uuid = ? AND run = ? AND state != 'done'", "ss",
        job->uuid, job->run);

    e->must_wait = sqlite3_step(broken) == SQLITE_ROW;
    sqlite3_reset(broken);
    if (e->must_wait)
        return true;
    if (sqlite3_step(found) == SQLITE_ROW) {
        e->id = sqlite3_column_int64(found, 0);
        sqlite3_reset(found);
        return RUN(e, err, "UPDATE jobs SET run = ? WHERE id = ?", "si", job->run, e->id);
    }
    if (!RUN(e, err,
             "INSERT INTO jobs (uuid, round, run, cups_id, printer, user, title, state, created)"
             " VALUES (?, ?, ?, ?, ?, ?, ?, 'printing', unixepoch())",
             "sisisss", job->uuid, job->round, job->run, (int64_t)job->cups_id, job->printer,
             job->user, job->title))
        return false;
    e->id = sqlite3_last_insert_rowid(e->database);
    journal_remove_running(e->folder, e->id);
    return (!job->reprint_of ||
            RUN(e, err, "UPDATE jobs SET reprinted_by = ? || '-' || ? WHERE uuid = ?", "sis",
                job->printer, (int64_t)job->cups_id, job->reprint_of)) &&
           sweep(e, err);
}

/* The filter of a cupsd that was killed may still be at work. It removes the file as it ends. */
static bool lock(journal_entry *e, ds_cancel cancel, ds_error *err)
{
    enum { LOOK_US = 20000 };

    for (;; g_usleep(LOOK_US)) {
        if (ds_cancelled(cancel))
            return ds_fail_cancelled(err);

        int file = journal_open_running(e->folder, e->id, true);
        struct stat facts;
        if (file < 0)
            return fail_running(e, err);
        if (flock(file, LOCK_EX | LOCK_NB) == 0 && fstat(file, &facts) == 0 && facts.st_nlink > 0) {
            e->running = file;
            return true;
        }
        close(file);
    }
}

static bool write_counts(journal_entry *e, const ds_progress *p, int64_t sent, ds_error *err)
{
    e->reserved = sent;
    return RUN(e, err,
               "UPDATE jobs SET sent = ?, settled = ?, printed = nullif(?, -1) WHERE id = ?",
               "iiii", sent, p->settled, p->confirms || p->printed > 0 ? p->printed : -1, e->id);
}

static bool take_up(journal_entry *e, ds_progress *start, ds_options *again, ds_error *err)
{
    g_autoptr(sqlite3_stmt) row = journal_query(
        e->database, "SELECT labels, sent, settled, printed FROM jobs WHERE id = ?", "i", e->id);

    if (sqlite3_step(row) != SQLITE_ROW)
        return journal_run(e->database, NULL, err);
    *start = (ds_progress){sqlite3_column_int64(row, 0), sqlite3_column_int64(row, 1),
                           sqlite3_column_int64(row, 2), sqlite3_column_int64(row, 3)};
    sqlite3_reset(row);
    journal_read_running(e->running, start);

    /* A job that has sent no label starts afresh, but its packing slips have left already. */
    g_autoptr(sqlite3_stmt) pins = journal_query(
        e->database, "SELECT name, value FROM again WHERE job = ? AND (? OR name = 'slips')", "ii",
        e->id, start->sent);
    while (sqlite3_step(pins) == SQLITE_ROW)
        if (!ds_options_add(again, (const char *)sqlite3_column_text(pins, 0),
                            (const char *)sqlite3_column_text(pins, 1), DS_FROM_JOB, err))
            return false;

    int64_t first_in_doubt = start->settled + 1;
    start->settled = start->sent;
    start->confirms = false;
    return (first_in_doubt > start->sent ||
            journal_entry_doubt(e, first_in_doubt, start->sent, err)) &&
           write_counts(e, start, start->sent, err) &&
           RUN(e, err, "UPDATE faults SET ended = unixepoch() WHERE job = ? AND ended IS NULL", "i",
               e->id) &&
           RUN(e, err,
               "UPDATE jobs SET state = 'printing', ended = NULL, code = NULL, message = NULL"
               " WHERE id = ?",
               "i", e->id);
}

bool journal_entry_open(journal_entry *e, const char *folder, const journal_job *job,
                        ds_cancel cancel, ds_progress *start, ds_options *again, ds_error *err)
{
    *e = (journal_entry){folder};
    if (!journal_open(folder, true, &e->database, err) || !begin(e, err) ||
        !commit(e, find_or_add(e, job, err), err))
        return false;
    if (e->must_wait)
        return true;
    if (!lock(e, cancel, err) || !begin(e, err) || !commit(e, take_up(e, start, again, err), err))
        return false;
    return journal_write_running(e->running, start) || fail_running(e, err);
}

bool journal_entry_plan(journal_entry *e, const journal_plan *plan, ds_error *err)
{
    if (!begin(e, err))
        return false;

    bool ok = RUN(e, err,
                  "UPDATE jobs SET kind = ?, labels = nullif(?, 0), first_serial = nullif(?, ''),"
                  " last_serial = nullif(?, '') WHERE id = ?",
                  "sissi", plan->kind, plan->labels, plan->first_serial, plan->last_serial, e->id);
    for (int i = 0; ok && i < plan->again->count; i++)
        ok = RUN(e, err, "REPLACE INTO again VALUES (?, ?, ?)", "iss", e->id,
                 plan->again->items[i].name, plan->again->items[i].value);
    return commit(e, ok, err);
}

bool journal_entry_advance(journal_entry *e, const ds_progress *progress, int64_t limit,
                           ds_error *err)
{
    enum { LEAST_STRIDE = 4, MOST_STRIDE = 1024, QUICK_US = 100000 };
    int64_t now = g_get_monotonic_time();

    if (!journal_write_running(e->running, progress))
        return fail_running(e, err);
    if (progress->sent <= e->reserved)
        return true;
    /* Where labels go faster than any printer could take them, fewer commits do. */
    e->stride = now - e->reserved_at < QUICK_US ? MIN(MOST_STRIDE, 4 * e->stride) : LEAST_STRIDE;
    e->reserved_at = now;
    limit = limit ? limit : progress->sent + e->stride;
    return write_counts(
        e, progress, progress->labels ? MIN(limit, MAX(progress->labels, progress->sent)) : limit,
        err);
}

bool journal_entry_doubt(journal_entry *e, int64_t first, int64_t last, ds_error *err)
{
    return RUN(e, err, "REPLACE INTO doubts VALUES (?, ?, ?)", "iii", e->id, first, last);
}

bool journal_entry_fault(journal_entry *e, const char *fault, bool begins, ds_error *err)
{
    return RUN(e, err,
               begins ? "INSERT INTO faults VALUES (?, ?, unixepoch(), NULL)"
                      : "UPDATE faults SET ended = unixepoch()"
                        " WHERE job = ? AND fault = ? AND ended IS NULL",
               "is", e->id, fault);
}

/* A message quotes the cells that it is about, which may be somebody's address. */
static char *without_quotations(const ds_error *problem)
{
    ds_diagnostic_line line = ds_diagnostic_text(problem, "-o ");
    const char *first = strchr(line.text, '"');

    if (!first || problem->fault != DS_FAULT_INPUT)
        return g_strdup(line.text);
    return g_strdup_printf("%.*s\"...\"%s", (int)(first - line.text), line.text,
                           strrchr(first, '"') > first ? strrchr(first, '"') + 1 : "");
}

bool journal_entry_end(journal_entry *e, const char *state, const ds_progress *progress,
                       const ds_error *problem, ds_error *err)
{
    g_autofree char *message = problem ? without_quotations(problem) : NULL;
    bool ok =
        begin(e, err) &&
        commit(e,
               write_counts(e, progress, progress->sent, err) &&
                   RUN(e, err,
                       "UPDATE jobs SET state = ?1, code = ?2, message = ?3, ended = unixepoch(),"
                       " labels = coalesce(labels, iif(?1 = 'done', sent, NULL)) WHERE id = ?4",
                       "sssi", state, problem ? problem->code : NULL, message, e->id),
               err);

    if (ok)
        journal_remove_running(e->folder, e->id);
    return ok;
}

void journal_entry_close(journal_entry *e)
{
    if (e->running > 0)
        close(e->running);
    sqlite3_close_v2(e->database);
    *e = (journal_entry){0};
}
