#include "merge/shelf.h"

#include <stdlib.h>

#include "base/text.h"
#include "merge/shelf_file.h"

struct ds_shelf {
    ds_sql sql;
    ds_shelf_file file;
    const char *scratch_folder;
    int64_t read_at; /* a mark */
    uint64_t stamp;  /* of the file, just before that */
    bool is_latest;  /* and no earlier state */
    bool is_compared, is_prepared;
};

static const char tables[] =
    "PRAGMA cache_size = -1000;"
    "CREATE TABLE hanging (key TEXT, digest INTEGER, nth INTEGER, place INTEGER, price TEXT,"
    " is_on_sale INTEGER, is_delisted INTEGER, PRIMARY KEY (key, digest, nth)) WITHOUT ROWID;"
    "CREATE TABLE listed (row INTEGER PRIMARY KEY, key TEXT, digest INTEGER, price TEXT,"
    " is_on_sale INTEGER, nth INTEGER, place INTEGER, hangs INTEGER, awaits_sale INTEGER);"
    "CREATE TABLE touched (key TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE unsettled (key TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE cleared (key TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE gone (key TEXT, price TEXT, is_delisted INTEGER);"
    "CREATE TABLE due (key TEXT, price TEXT, row INTEGER, name TEXT, day TEXT);"
    "CREATE TABLE planned (last INTEGER PRIMARY KEY, first INTEGER, row INTEGER, ends_at INTEGER)";

/* For the keys that meet a condition. Rows of one key may change places. But once a label of that
 * key matches no row, nothing tells whose it was, and only a row that has kept its place can trust
 * its match. */
#define COMPARISON(keys)                                                                           \
    "CREATE INDEX IF NOT EXISTS by_label ON listed (key, digest, nth);"                            \
    "UPDATE listed SET nth = 1, place = 1, hangs = 0 WHERE (hangs OR place > 1) AND " keys ";"     \
    "UPDATE listed SET nth = twin.nth, place = twin.place FROM (SELECT row,"                       \
    " row_number() OVER (PARTITION BY key, digest ORDER BY row) AS nth,"                           \
    " row_number() OVER (PARTITION BY key ORDER BY row) AS place FROM listed WHERE key IN"         \
    " (SELECT key FROM listed WHERE " keys " GROUP BY key HAVING count(*) > 1)) AS twin"           \
    " WHERE listed.row = twin.row;"                                                                \
    "DELETE FROM unsettled;"                                                                       \
    "INSERT OR IGNORE INTO unsettled SELECT key FROM hanging"                                      \
    " LEFT JOIN listed USING (key, digest, nth) WHERE row IS NULL AND " keys ";"                   \
    "UPDATE listed SET hangs = 1 WHERE row IN ("                                                   \
    " SELECT row FROM hanging JOIN listed USING (key, digest, nth) WHERE NOT is_delisted"          \
    " AND (hanging.place = listed.place OR key NOT IN unsettled) AND " keys ");"                   \
    "DELETE FROM gone WHERE " keys ";"                                                             \
    "INSERT INTO gone SELECT DISTINCT key, price, is_delisted FROM hanging WHERE key IN unsettled" \
    " AND NOT EXISTS (SELECT 1 FROM listed WHERE key = hanging.key);"                              \
    "DELETE FROM touched"

static bool read_mark(const char *text, int64_t *mark, ds_error *err)
{
    guint64 number = 0;

    if (text && !g_ascii_string_to_unsigned(text, 10, 0, INT64_MAX, &number, NULL))
        return ds_fail_option(err, "bad-value", "track-as-of",
                              "%s is no state of a shelf's memory; take it from the job's record",
                              DS_QUOTED(text));
    *mark = text ? (int64_t)number : -1;
    return true;
}

static bool read_file(ds_shelf *shelf, ds_error *err)
{
    shelf->stamp = ds_shelf_file_stamp(&shelf->file);
    return ds_shelf_file_read(&shelf->file, shelf->scratch_folder, &shelf->read_at, err);
}

bool ds_shelf_open(ds_shelf **shelf, const ds_merge_setup *setup, const char *name,
                   const char *as_of, ds_error *err)
{
    ds_shelf *s = *shelf = calloc(1, sizeof *s);

    if (!s)
        return ds_fail_memory(err);
    s->scratch_folder = setup->scratch_folder;
    s->is_latest = !as_of;
    ds_sql_open(&s->sql);
    ds_sql_script(&s->sql, tables);
    return ds_shelf_check(s, err) && read_mark(as_of, &s->read_at, err) &&
           ds_shelf_file_find(&s->file, &s->sql, setup->files->shelf_folder, name, err) &&
           read_file(s, err);
}

bool ds_shelf_is_stale(const ds_shelf *shelf)
{
    return ds_shelf_file_stamp(&shelf->file) != shelf->stamp;
}

bool ds_shelf_read_again(ds_shelf *shelf, ds_error *err)
{
    shelf->read_at = -1;
    shelf->is_compared = false;
    return read_file(shelf, err);
}

void ds_shelf_close(ds_shelf *shelf)
{
    if (shelf)
        ds_sql_close(&shelf->sql);
    free(shelf);
}

int64_t ds_shelf_mark(const ds_shelf *shelf)
{
    return shelf->read_at;
}

bool ds_shelf_check(const ds_shelf *shelf, ds_error *err)
{
    if (shelf->sql.failure)
        return ds_fail_system(err, "cannot spool the comparison with the shelf: %s",
                              sqlite3_errstr(shelf->sql.failure));
    return true;
}

/* The comparison ends the transaction. */
static void begin(ds_sql *sql)
{
    if (!sql->failure && sqlite3_get_autocommit(sql->db))
        ds_sql_script(sql, "BEGIN");
}

void ds_shelf_remove_row(ds_shelf *shelf, int row)
{
    ds_sql *sql = &shelf->sql;

    begin(sql);
    ds_sql_run(sql, "INSERT OR IGNORE INTO touched SELECT key FROM listed WHERE row = ?", "i",
               (int64_t)row);
    ds_sql_run(sql, "DELETE FROM listed WHERE row = ?", "i", (int64_t)row);
    ds_sql_run(sql, "DELETE FROM due WHERE row = ?", "i", (int64_t)row);
}

void ds_shelf_add_row(ds_shelf *shelf, const ds_shelf_label *label, uint64_t digest)
{
    begin(&shelf->sql);
    ds_sql_run(&shelf->sql, "INSERT INTO listed VALUES (?, ?, ?, ?, ?, 1, 1, 0, ?)", "ititii",
               (int64_t)label->row, label->key, (int64_t)digest, label->price,
               (int64_t)label->is_on_sale, (int64_t)label->awaits_sale);
    if (shelf->is_compared)
        ds_sql_run(&shelf->sql, "INSERT OR IGNORE INTO touched VALUES (?)", "t", label->key);
}

void ds_shelf_add_due(ds_shelf *shelf, const ds_shelf_label *label)
{
    ds_sql_run(&shelf->sql, "INSERT INTO due VALUES (?, ?, ?, ?, ?)", "ttitt", label->key,
               label->price, (int64_t)label->row, label->name, label->day);
}

static void list(ds_sql *sql, const char *query, ds_shelf_labels *labels)
{
    for (sqlite3_stmt *rows = ds_sql_select(sql, query, ""); ds_sql_next(sql, rows);) {
        if (labels->total++ >= DS_MOST_SHELF_NEWS)
            continue;

        ds_shelf_label label = {sqlite3_column_int(rows, 2)};
        ds_text_copy_line(label.key, sizeof label.key, ds_sql_text(rows, 0));
        ds_text_copy_line(label.price, sizeof label.price, ds_sql_text(rows, 1));
        ds_text_copy_line(label.name, sizeof label.name, ds_sql_text(rows, 3));
        ds_text_copy_line(label.day, sizeof label.day, ds_sql_text(rows, 4));
        if (!DS_APPEND(&labels->first, label))
            sql->failure = SQLITE_NOMEM;
    }
}

bool ds_shelf_compare(ds_shelf *shelf, ds_shelf_news *news, ds_error *err)
{
    ds_sql *sql = &shelf->sql;

    begin(sql);
    ds_sql_script(sql, shelf->is_compared ? COMPARISON("key IN touched") : COMPARISON("1"));
    ds_sql_script(sql, "COMMIT");
    shelf->is_compared = true;
    news->due.total = news->due.first.count = 0;
    news->gone.total = news->gone.first.count = 0;
    list(sql, "SELECT * FROM due ORDER BY day, row", &news->due);
    list(sql, "SELECT DISTINCT key, price, 0, '', '' FROM gone ORDER BY key", &news->gone);
    news->has_newly_gone =
        shelf->is_latest && ds_sql_run(sql, "SELECT count(*) FROM gone WHERE NOT is_delisted", "");
    news->is_tracked = true;
    return ds_shelf_check(shelf, err);
}

bool ds_shelf_has_rows(ds_shelf *shelf)
{
    return ds_sql_run(&shelf->sql, "SELECT EXISTS (SELECT 1 FROM listed)", "");
}

void ds_shelf_each_hanging(ds_shelf *shelf, void (*visit)(void *context, int row), void *context)
{
    for (sqlite3_stmt *rows = ds_sql_select(&shelf->sql, "SELECT row FROM listed WHERE hangs", "");
         ds_sql_next(&shelf->sql, rows);)
        visit(context, sqlite3_column_int(rows, 0));
}

ds_shelf_reason ds_shelf_why(ds_shelf *shelf, int row)
{
    /* Of a product's several labels, one that no row can claim. */
    sqlite3_stmt *rows = ds_sql_select(
        &shelf->sql,
        "SELECT l.price, l.is_on_sale, h.price, h.is_on_sale, h.is_delisted, l.awaits_sale"
        " FROM listed l LEFT JOIN hanging h ON h.key = l.key AND NOT EXISTS (SELECT 1 FROM listed"
        " WHERE (key, digest, nth) = (h.key, h.digest, h.nth) AND hangs)"
        " WHERE l.row = ? ORDER BY h.place = l.place DESC LIMIT 1",
        "i", (int64_t)row);
    ds_shelf_reason why = {DS_HAS_NO_LABEL};

    while (ds_sql_next(&shelf->sql, rows)) {
        ds_text_copy_line(why.now, sizeof why.now, ds_sql_text(rows, 0));
        ds_text_copy_line(why.was, sizeof why.was, ds_sql_text(rows, 2));
        why.is_on_sale = sqlite3_column_int(rows, 1);
        why.was_on_sale = sqlite3_column_int(rows, 3);
        why.awaits_sale = sqlite3_column_int(rows, 5);
        if (sqlite3_column_type(rows, 2) != SQLITE_NULL)
            why.kind = sqlite3_column_int(rows, 4) ? DS_HAS_RETURNED : DS_HAS_CHANGED;
    }
    return why;
}

bool ds_shelf_has(ds_shelf *shelf, int row)
{
    return ds_sql_run(&shelf->sql, "SELECT hangs FROM listed WHERE row = ?", "i", (int64_t)row);
}

void ds_shelf_plan_row(ds_shelf *shelf, int row, int64_t first, int64_t last)
{
    if (last >= first)
        ds_sql_run(&shelf->sql, "INSERT INTO planned VALUES (?, ?, ?, 0)", "iii", last, first,
                   (int64_t)row);
}

typedef struct {
    int64_t row;         /* 0 for a label that has none */
    int64_t first, last; /* of the plan */
    int64_t ends_at;     /* the last of the job's labels that it has */
} planned_row;

static planned_row row_of(ds_sql *sql, int64_t label)
{
    sqlite3_stmt *rows = ds_sql_select(
        sql, "SELECT row, first, last, ends_at FROM planned WHERE last >= ? ORDER BY last LIMIT 1",
        "i", label);
    planned_row found = {0};

    while (ds_sql_next(sql, rows))
        found = (planned_row){sqlite3_column_int64(rows, 0), sqlite3_column_int64(rows, 1),
                              sqlite3_column_int64(rows, 2), sqlite3_column_int64(rows, 3)};
    return label >= found.first ? found : (planned_row){0};
}

static void find_ends(ds_sql *sql, const ds_leaving *job)
{
    planned_row row = {0};

    ds_sql_script(sql, "BEGIN");
    for (int64_t n = job->count; n >= 1; n--) {
        int64_t label = job->planned(job->context, n);

        if (label >= row.first && label <= row.last)
            continue;
        row = row_of(sql, label);
        if (row.row && !row.ends_at)
            ds_sql_run(sql, "UPDATE planned SET ends_at = ? WHERE last = ?", "ii", n, row.last);
    }
    ds_sql_script(sql, "COMMIT");
}

#define NEW_LABELS                                                                                 \
    "SELECT key, digest, price, nth, place, ?1, NULL, ?1, is_on_sale, NULL FROM listed"

static const char delisting[] =
    "UPDATE shelf.labels SET delisted = ? WHERE replaced IS NULL AND delisted IS NULL"
    " AND key IN (SELECT key FROM gone)";

bool ds_shelf_learn(ds_shelf *shelf, ds_shelf_fact fact, ds_error *err)
{
    ds_sql *sql = &shelf->sql;
    int64_t mark = 0;

    if (!ds_shelf_file_begin(&shelf->file, &mark, err))
        return false;
    if (fact == DS_GONE_ARE_DELISTED) {
        ds_sql_run(sql, delisting, "i", mark);
    } else if (fact == DS_GONE_ARE_TAKEN_DOWN) {
        ds_sql_run(sql,
                   "UPDATE shelf.labels SET replaced = ? WHERE replaced IS NULL"
                   " AND key IN (SELECT key FROM gone)",
                   "i", mark);
    } else {
        ds_sql_run(sql,
                   "UPDATE shelf.labels SET replaced = ? WHERE replaced IS NULL"
                   " AND key IN (SELECT key FROM listed)",
                   "i", mark);
        ds_sql_run(sql, "INSERT INTO shelf.labels " NEW_LABELS " WHERE digest != 0", "i", mark);
    }
    return ds_shelf_file_commit(&shelf->file, err);
}

bool ds_shelf_prepare(ds_shelf *shelf, const ds_leaving *job, ds_error *err)
{
    int64_t mark = 0;

    if (shelf->is_prepared)
        return true;
    find_ends(&shelf->sql, job);
    if (!ds_shelf_check(shelf, err) || !ds_shelf_file_begin(&shelf->file, &mark, err))
        return false;
    /* A reprint's list may be an old one, which knows nothing of later products. */
    if (shelf->is_latest)
        ds_sql_run(&shelf->sql, delisting, "i", mark);
    ds_shelf_file_tidy(&shelf->file, mark);
    shelf->is_prepared = ds_shelf_file_commit(&shelf->file, err);
    return shelf->is_prepared;
}

/* Of the product's labels, those stay that are still right for another of its rows. */
static const char clearing[] =
    "UPDATE shelf.labels SET replaced = ?2 WHERE replaced IS NULL"
    " AND key = (SELECT key FROM listed WHERE row = ?1) AND (delisted NOT NULL"
    " OR NOT EXISTS (SELECT 1 FROM listed"
    " WHERE (key, digest, nth) = (labels.key, labels.digest, labels.nth)"
    " AND (hangs OR place = labels.place)))";

static void remember_label(ds_sql *sql, int64_t row, bool is_last, int64_t mark)
{
    /* Once is enough, and thousands of rows may have one key. */
    ds_sql_run(sql, "INSERT OR IGNORE INTO cleared SELECT key FROM listed WHERE row = ?", "i", row);
    if (sqlite3_changes(sql->db) > 0)
        ds_sql_run(sql, clearing, "ii", row, mark);
    if (is_last)
        ds_sql_run(sql, "INSERT OR IGNORE INTO shelf.labels " NEW_LABELS " WHERE row = ?2", "ii",
                   mark, row);
}

bool ds_shelf_remember(ds_shelf *shelf, const ds_leaving *job, int64_t first, int64_t last,
                       bool are_sure, ds_error *err)
{
    int64_t mark = 0;

    if (!ds_shelf_prepare(shelf, job, err) || !ds_shelf_file_begin(&shelf->file, &mark, err))
        return false;
    for (int64_t n = first; n <= last; n++) {
        int64_t number = ds_ranges_nth(job->chosen, n);
        planned_row row = row_of(&shelf->sql, job->planned(job->context, number));

        remember_label(&shelf->sql, row.row, are_sure && number == row.ends_at, mark);
    }
    return ds_shelf_file_commit(&shelf->file, err);
}
