#include "server/job_records.h"

#include <string.h>
#include <time.h>

#include "base/value.h"
#include "server/client.h"
#include "server/list_order.h"
#include "server/store.h"
#include "json/account.h"

/* When the last catching up began that came to its end, or 0. */
static gint64 caught_up_at;
static GMutex lock;

bool job_record_find(const char *id, json_t **record, ds_error *err)
{
    if (!store_get("SELECT " JOB_RECORD " FROM jobs WHERE id = ?", json_pack("[s]", id), record,
                   err))
        return false;
    if (!*record)
        return ds_fail(err, "not-found", "there is no such job; jobs are kept for a week");
    return true;
}

/* Format 1 had no uuids. Its record was made just after its job, which tells that job from a later
 * one with the same number. */
static bool claim(const json_t *account, json_t **record, ds_error *err)
{
    return store_get("UPDATE OR IGNORE jobs SET uuid = ?1->>'uuid' WHERE uuid IS NULL"
                     " AND cups_id = ?1->>'cups_id' AND printer = ?1->>'printer' COLLATE NOCASE"
                     " AND created - (?1->>'created') BETWEEN 0 AND 60 RETURNING " JOB_RECORD,
                     json_pack("[O]", account), record, err);
}

const char *job_record_uuid(json_t *record)
{
    json_auto_t *claimed = NULL;
    ds_error ignored;

    if (wire_text(record, "uuid") || wire_number(record, "cups_id") == 0)
        return wire_text(record, "uuid");

    json_auto_t *account =
        account_of_job(wire_text(record, "printer"), wire_number(record, "cups_id"), NULL);
    if (claim(account, &claimed, &ignored) &&
        wire_number(claimed, "id") == wire_number(record, "id"))
        json_object_update(record, claimed);
    return wire_text(record, "uuid");
}

json_t *job_record_kept_account(const json_t *record)
{
    json_t *outcome = json_object_get(record, "outcome");
    json_t *account = json_pack(
        "{ss si sn sn s[] sn si sn s[] sn ss ss sn sn sb}", "state", "unknown", "sent", 0,
        "printed", "unsure", "doubts", "next", "holds", 0, "serials", "faults", "fault", "message",
        "", "account", "It is not known which labels came out.", "ended", "code", "retries", false);

    json_object_update(account, outcome);
    return account;
}

/* A job that CUPS has forgotten looks like this too, however it ended. */
static bool is_blank(const json_t *account)
{
    return ds_value_is(wire_text(account, "state"), "failed|unknown") &&
           wire_number(account, "sent") == 0;
}

/* What was kept may change, since a user can restart a job that has ended. */
static void keep(json_t *record, json_t *account)
{
    json_t *kept = json_object_get(record, "outcome");
    json_t *outcome = account_has_ended(account) ? account : json_null();
    ds_error ignored;

    if (json_equal(kept, outcome) || (json_is_object(kept) && is_blank(account)))
        return;
    json_object_set(record, "outcome", outcome);
    store_run("UPDATE jobs SET outcome_json = ? WHERE id = ?",
              json_pack("[Oi]", outcome, wire_number(record, "id")), NULL, &ignored);
}

json_t *job_record_account(json_t *record)
{
    const char *uuid = job_record_uuid(record);

    if (!uuid)
        return job_record_kept_account(record);

    json_auto_t *account =
        account_of_job(wire_text(record, "printer"), wire_number(record, "cups_id"), uuid);
    keep(record, account);
    return json_is_object(json_object_get(record, "outcome")) ? job_record_kept_account(record)
                                                              : json_incref(account);
}

json_t *job_record_await(json_t *record, int seconds, bool (*gives_up)(const void *context),
                         const void *context)
{
    enum { FIRST_PAUSE_MS = 20, LONGEST_PAUSE_MS = 250 };
    gint64 deadline = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    json_t *account = job_record_account(record);

    for (int pause = FIRST_PAUSE_MS;
         !account_has_ended(account) && g_get_monotonic_time() < deadline &&
         !(gives_up && gives_up(context)) && !client_leaves_within(pause);
         pause = MIN(pause + FIRST_PAUSE_MS, LONGEST_PAUSE_MS)) {
        json_decref(account);
        account = job_record_account(record);
    }
    return account;
}

static bool adopt(json_t *account, ds_error *err)
{
    json_auto_t *record = NULL;

    if (!wire_text(account, "uuid"))
        return true;
    if (!store_get("SELECT " JOB_RECORD " FROM jobs WHERE uuid = ?",
                   json_pack("[s]", wire_text(account, "uuid")), &record, err) ||
        (!record && !claim(account, &record, err)))
        return false;
    if (record) {
        keep(record, account);
        return true;
    }
    return store_run("INSERT INTO jobs (uuid, printer, title, cups_id, created, released,"
                     " outcome_json) VALUES (?1->>'uuid', ?1->>'printer', ?1->>'title',"
                     " ?1->>'cups_id', ?1->>'created', 1, ?2) ON CONFLICT DO NOTHING",
                     json_pack("[OO?]", account, account_has_ended(account) ? account : NULL), NULL,
                     err);
}

static void set_caught_up_at(gint64 time)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    caught_up_at = time;
}

/* The app asks every second, so only what has changed since is gone through. */
bool job_records_catch_up(ds_error *err)
{
    gint64 now = time(NULL);

    g_mutex_lock(&lock);
    gint64 changed_since = caught_up_at <= now ? caught_up_at : 0;
    g_mutex_unlock(&lock);
    if (!store_sweep(err))
        return false;
    /* The jobs that have records can be shown without the journal. */
    if (!accounts_tell_news(now - STORE_JOB_SECONDS, changed_since, adopt, err))
        return strcmp(err->code, "no-journal") == 0;
    set_caught_up_at(now);
    return true;
}

void job_records_start_over(void)
{
    set_caught_up_at(0);
}

/* The server knows of its own reprints at once, and of the command's from the journal. */
static json_t *resumer_of(const json_t *record, const json_t *account)
{
    json_auto_t *later = NULL;
    ds_error ignored;

    if (wire_text(account, "reprinted_by"))
        store_get("SELECT id FROM jobs WHERE id > ? AND printer || '-' || cups_id = ?"
                  " ORDER BY id DESC",
                  json_pack("[is]",
                            MAX(wire_number(record, "id"), wire_number(record, "resumed_by")),
                            wire_text(account, "reprinted_by")),
                  &later, &ignored);
    return json_incref(later ? json_object_get(later, "id")
                             : json_object_get(record, "resumed_by"));
}

/* What only the door knew. The filter's own reason for giving up is the more exact. */
static void add_door(json_t *job, json_t *door)
{
    json_t *shown = json_copy(door);

    if (wire_text(door, "withdrawn") && account_is(job, "state", "cancelled") &&
        !account_is(job, "code", "not-in-time"))
        json_object_set(job, "message", json_object_get(door, "withdrawn"));
    if (json_is_true(json_object_get(door, "only_drawer")) && account_is(job, "state", "done"))
        json_object_set_new(job, "account",
                            json_string("The printer was told to open the cash drawer."));
    json_object_del(shown, "withdrawn");
    json_object_set_new(job, "door", shown);
}

json_t *job_record_show(const json_t *record, json_t *account)
{
    static const char *const own[] = {"id",    "cups_id", "uuid",   "printer",
                                      "title", "kind",    "labels", "created"};
    json_t *job = json_copy(account);

    for (size_t i = 0; i < G_N_ELEMENTS(own); i++) {
        json_t *value = json_object_get(record, own[i]);

        if (!json_is_null(value) || !json_object_get(job, own[i]))
            json_object_set(job, own[i], value);
    }
    if (!wire_text(job, "title"))
        json_object_set_new(job, "title", json_string(""));
    json_object_set_new(job, "stored", json_boolean(wire_number(record, "stored")));
    json_object_set_new(job, "resumed_by", resumer_of(record, account));
    add_door(job, json_object_get(record, "door"));
    json_object_set(job, "part_of", json_object_get(record, "part_of"));
    json_object_set_new(job, "list", list_order_origin(json_object_get(record, "list")));
    json_object_del(job, "again");
    json_object_del(job, "reprinted_by");
    json_object_del(job, "user");
    json_decref(account);
    return job;
}
