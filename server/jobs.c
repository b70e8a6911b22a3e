/* The routes that list, follow and cancel jobs. */
#include <limits.h>

#include "base/value.h"
#include "queue/request.h"
#include "server/handlers.h"
#include "server/job_records.h"
#include "server/spooler.h"
#include "server/store.h"
#include "json/account.h"

/* Each request that waits holds one of the server's connections, and one of cupsd's hundred. */
enum { MOST_WAITING = 32, MOST_WAIT_S = 300, MOST_JOBS_AT_ONCE = 500 };

#define STATES "waiting|held|printing|done|cancelled|failed|unknown"
#define CHOSEN " FROM jobs WHERE (?1 IS NULL OR printer = ?1 COLLATE NOCASE) AND created >= ?2"
#define NEWEST_FIRST " ORDER BY created DESC, id DESC"
#define IN_STATE                                                                                   \
    " AND (?3 IS NULL OR lower(?3) = coalesce(outcome_json->>'state',"                             \
    " (SELECT value FROM json_each(?4) WHERE key = CAST(jobs.id AS TEXT))))"

typedef struct {
    const char *printer, *state; /* may be NULL */
    gint64 since;
    int limit, offset;

    json_t *accounts; /* by id, so that a job is shown in the state that it was chosen by */
    gint64 deadline;  /* after which CUPS, which may hang, is asked no more */
} listing;

static bool read_listing(const json_t *query, listing *l, ds_error *err)
{
    const char *since = wire_text(query, "since");

    l->printer = wire_text(query, "printer");
    l->state = wire_text(query, "state");
    if (l->state && !ds_value_choice(l->state, STATES, &(int){0}, err)) {
        ds_error_prefix(err, "state: ");
        return false;
    }
    if (since && !g_ascii_string_to_signed(since, 10, 0, G_MAXINT64, &l->since, NULL))
        return ds_fail(err, "bad-value", "since: give the seconds from 1970, as `date +%%s` does");
    return exchange_read_number(query, "limit", 0, MOST_JOBS_AT_ONCE, &l->limit, err) &&
           exchange_read_number(query, "offset", 0, INT_MAX, &l->offset, err);
}

static json_t *account_in(const listing *l, json_t *record)
{
    g_autofree char *id = g_strdup_printf("%d", wire_number(record, "id"));
    bool is_asked =
        !json_is_object(json_object_get(record, "outcome")) && g_get_monotonic_time() < l->deadline;

    if (!json_object_get(l->accounts, id))
        json_object_set_new(l->accounts, id,
                            is_asked ? job_record_account(record)
                                     : job_record_kept_account(record));
    return json_object_get(l->accounts, id);
}

/* The store has the states of only those jobs that have ended. Only the accounts that the page may
 * show are held on to. */
static bool find_open_states(const listing *l, json_t *states, ds_error *err)
{
    json_auto_t *open = NULL;

    if (!store_run("SELECT CAST(id AS TEXT) AS id" CHOSEN " AND outcome_json IS NULL" NEWEST_FIRST,
                   json_pack("[s?I]", l->printer, (json_int_t)l->since), &open, err))
        return false;
    for (size_t i = 0; i < json_array_size(open); i++) {
        const char *id = wire_text(json_array_get(open, i), "id");
        json_auto_t *record = NULL;
        ds_error swept;

        if (!job_record_find(id, &record, &swept))
            continue;

        const json_t *account = account_in(l, record);
        json_object_set(states, id, json_object_get(account, "state"));
        if (!account_is(account, "state", l->state) ||
            json_object_size(l->accounts) > (size_t)l->offset + (size_t)l->limit)
            json_object_del(l->accounts, id);
    }
    return true;
}

static bool jobs_all(exchange *x, ds_error *err)
{
    json_auto_t *accounts = json_object();
    json_auto_t *states = json_object();
    json_auto_t *records = NULL;
    json_auto_t *answer = NULL;
    listing l = {.limit = 50,
                 .accounts = accounts,
                 .deadline = g_get_monotonic_time() + QUEUE_PATIENCE_S * G_TIME_SPAN_SECOND};

    if (!read_listing(x->query, &l, err) || !job_records_catch_up(err) ||
        (l.state && !find_open_states(&l, states, err)))
        return false;
    if (!store_get("SELECT count(*) AS total" CHOSEN IN_STATE,
                   json_pack("[s?Is?O]", l.printer, (json_int_t)l.since, l.state, states), &answer,
                   err) ||
        !store_run("SELECT " JOB_RECORD CHOSEN IN_STATE NEWEST_FIRST " LIMIT ?5 OFFSET ?6",
                   json_pack("[s?Is?Oii]", l.printer, (json_int_t)l.since, l.state, states, l.limit,
                             l.offset),
                   &records, err))
        return false;

    json_t *jobs = json_array();
    for (size_t i = 0; i < json_array_size(records); i++) {
        json_t *record = json_array_get(records, i);

        json_array_append_new(jobs, job_record_show(record, json_incref(account_in(&l, record))));
    }
    json_object_set_new(answer, "jobs", jobs);
    return exchange_answer_json(x, 200, json_incref(answer));
}

static bool wait_for_end(json_t *record, int seconds, json_t **account, ds_error *err)
{
    static gint waiting;
    bool has_room = g_atomic_int_add(&waiting, 1) < MOST_WAITING;

    if (has_room) {
        json_decref(*account);
        *account = job_record_await(record, seconds, NULL, NULL);
    }
    g_atomic_int_add(&waiting, -1);
    if (!has_room)
        return ds_fail(err, "busy", "%d requests are waiting for jobs already; try again shortly",
                       MOST_WAITING);
    return true;
}

static bool jobs_get(exchange *x, ds_error *err)
{
    json_auto_t *record = NULL;
    int seconds = 0;

    if (!exchange_read_number(x->query, "wait", 0, MOST_WAIT_S, &seconds, err) ||
        !job_record_find(x->name, &record, err))
        return false;

    json_auto_t *account = job_record_account(record);
    if (seconds > 0 && !account_has_ended(account) && !wait_for_end(record, seconds, &account, err))
        return false;
    return exchange_answer_json(x, 200, job_record_show(record, json_incref(account)));
}

static bool jobs_cancel(exchange *x, ds_error *err)
{
    json_auto_t *record = NULL;

    return job_record_find(x->name, &record, err) &&
           spooler_cancel(wire_text(record, "printer"), wire_number(record, "cups_id"),
                          job_record_uuid(record), err) &&
           exchange_answer_json(x, 200, job_record_show(record, job_record_account(record)));
}

const route jobs_routes[] = {
    {"GET", "/jobs", jobs_all, ROUTE_FOR_PRINTING},
    {"GET", "/jobs/*", jobs_get, ROUTE_FOR_PRINTING},
    {"DELETE", "/jobs/*", jobs_cancel, ROUTE_FOR_PRINTING},
    {NULL},
};
