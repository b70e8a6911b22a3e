#include "journal/records.h"

#include <grp.h>
#include <pwd.h>
#include <sys/file.h>
#include <unistd.h>

#include "journal/database.h"

static bool is_in_group(const char *name)
{
    char room[16384];
    struct group group;
    struct group *found = NULL;

    return getgrnam_r(name, &group, room, sizeof room, &found) == 0 && found &&
           (getgid() == group.gr_gid || group_member(group.gr_gid));
}

/* NULL for those whom CUPS lets see every job. */
static char *only_user(void)
{
    char room[16384];
    struct passwd user;
    struct passwd *found = NULL;

    if (getuid() == 0 || is_in_group("lpadmin"))
        return NULL;
    return getpwuid_r(getuid(), &user, room, sizeof room, &found) == 0 && found
               ? g_strdup(user.pw_name)
               : g_strdup_printf("%u", getuid());
}

static json_t *row_json(sqlite3_stmt *row)
{
    json_t *object = json_object();

    for (int i = 0; i < sqlite3_column_count(row); i++) {
        int type = sqlite3_column_type(row, i);

        json_object_set_new(object, sqlite3_column_name(row, i),
                            type == SQLITE_NULL ? json_null()
                            : type == SQLITE_INTEGER
                                ? json_integer(sqlite3_column_int64(row, i))
                                : json_string((const char *)sqlite3_column_text(row, i)));
    }
    return object;
}

static json_t *rows_of_job(sqlite3 *database, const char *sql, int64_t job)
{
    g_autoptr(sqlite3_stmt) rows = journal_query(database, sql, "i", job);
    json_t *list = json_array();

    while (sqlite3_step(rows) == SQLITE_ROW)
        json_array_append_new(list, row_json(rows));
    return list;
}

/* A row says "printing" until its filter says otherwise, which one that is killed never does. */
static void add_exact_counts(const char *folder, int64_t job, json_t *record)
{
    int file = journal_open_running(folder, job, false);
    ds_progress p = {0};

    if (file >= 0 && journal_read_running(file, &p))
        json_object_update_new(record,
                               json_pack("{sI sI so}", "sent", (json_int_t)p.sent, "settled",
                                         (json_int_t)p.settled, "printed",
                                         p.confirms ? json_integer(p.printed) : json_null()));
    if (file < 0 || flock(file, LOCK_SH | LOCK_NB) == 0)
        json_object_set_new(record, "state", json_string("interrupted"));
    if (file >= 0)
        close(file);
}

static sqlite3_stmt *find_jobs(sqlite3 *database, const journal_wish *wish, const char *user)
{
    g_autofree char *sql =
        g_strdup_printf("SELECT * FROM jobs WHERE %s AND ?3 IN ('', printer) AND created >= ?4"
                        " AND coalesce(?5 = user, 1) ORDER BY id DESC LIMIT ?6",
                        *wish->uuid     ? "uuid = ?1"
                        : wish->cups_id ? "cups_id = ?2"
                                        : "1");

    return journal_query(database, sql, "sisisi", wish->uuid, (int64_t)wish->cups_id, wish->printer,
                         wish->since, user, (int64_t)(wish->most ? wish->most : -1));
}

/* A reprint changes its original's record, and CUPS decides how one that was interrupted ends. */
static sqlite3_stmt *find_news(sqlite3 *database, const journal_wish *wish, const char *user)
{
    return journal_query(
        database,
        "WITH latest AS NOT MATERIALIZED (SELECT * FROM jobs"
        " WHERE id > max(?1, (SELECT max(id) FROM jobs) - ?2) AND created >= ?3"
        " AND coalesce(?4 = user, 1)),"
        " part AS (SELECT id, uuid FROM latest WHERE coalesce(ended >= ?5, 1)"
        " OR state = 'interrupted' OR reprinted_by IN (SELECT printer || '-' || cups_id FROM latest"
        " WHERE created >= ?5) ORDER BY id LIMIT ?6)"
        " SELECT *, (SELECT max(id) FROM part) AS part_end FROM jobs"
        " WHERE uuid IN (SELECT uuid FROM part) AND coalesce(?4 = user, 1) ORDER BY id DESC",
        "iiisii", wish->after, (int64_t)JOURNAL_MOST_NEWS, wish->since, user, wish->changed_since,
        (int64_t)wish->most);
}

bool journal_records(const char *folder, const journal_wish *wish, json_t **records, ds_error *err)
{
    g_autoptr(sqlite3) database = NULL;
    g_autofree char *user = only_user();

    if (!journal_open(folder, false, &database, err))
        return false;
    *records = json_array();
    if (!database)
        return true;

    g_autoptr(sqlite3_stmt) rows =
        (wish->changed_since ? find_news : find_jobs)(database, wish, user);
    while (sqlite3_step(rows) == SQLITE_ROW) {
        int64_t id = sqlite3_column_int64(rows, 0);
        json_t *record = row_json(rows);

        if (g_strcmp0(json_string_value(json_object_get(record, "state")), "printing") == 0)
            add_exact_counts(folder, id, record);
        json_object_update_new(
            record,
            json_pack(
                "{so so so}", "again",
                rows_of_job(database, "SELECT name, value FROM again WHERE job = ?", id), "doubts",
                rows_of_job(database, "SELECT first, last FROM doubts WHERE job = ? ORDER BY first",
                            id),
                "faults",
                rows_of_job(database,
                            "SELECT fault, began, ended FROM faults WHERE job = ? ORDER BY rowid",
                            id)));
        json_array_append_new(*records, record);
    }
    return true;
}
