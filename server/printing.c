/* The routes that print.
 *
 * A job goes to CUPS held, is then recorded under its key, and is only then released. Wherever the
 * server dies, a retry finds either no record and nothing printed, or the record. */
#include <string.h>

#include "server/handlers.h"
#include "server/order.h"
#include "server/spooler.h"
#include "server/store.h"

enum { MOST_KEY_BYTES = 200 };

#define RECORD "id, printer, title, kind, labels, created, cups_id, released, request, outcome_json"

static bool release(const json_t *job, ds_error *err)
{
    if (wire_number(job, "released"))
        return true;
    return spooler_release(wire_text(job, "printer"), wire_number(job, "cups_id"), err) &&
           store_run("UPDATE jobs SET released = 1 WHERE id = ?",
                     json_pack("[i]", wire_number(job, "id")), NULL, err);
}

void jobs_recover(void)
{
    json_auto_t *jobs = NULL;
    ds_error ignored;

    store_run("SELECT " RECORD " FROM jobs WHERE NOT released", NULL, &jobs, &ignored);
    for (size_t i = 0; i < json_array_size(jobs); i++)
        release(json_array_get(jobs, i), &ignored);
}

/* Turns a record into what the API shows. CUPS forgets old jobs, so their outcome is kept. */
static json_t *with_state(json_t *job)
{
    json_auto_t *outcome = json_incref(json_object_get(job, "outcome"));
    bool has_ended = false;
    ds_error ignored;

    if (!json_is_object(outcome))
        outcome = spooler_job(wire_text(job, "printer"), wire_number(job, "cups_id"), &has_ended);
    if (has_ended)
        store_run("UPDATE jobs SET outcome_json = ? WHERE id = ?",
                  json_pack("[Oi]", outcome, wire_number(job, "id")), NULL, &ignored);
    json_object_update(job, outcome);
    json_object_del(job, "outcome");
    json_object_del(job, "request");
    json_object_del(job, "released");
    return job;
}

bool jobs_all(exchange *x, ds_error *err)
{
    json_t *jobs = NULL;

    if (!store_run("SELECT " RECORD " FROM jobs ORDER BY id DESC LIMIT 50", NULL, &jobs, err))
        return false;
    for (size_t i = 0; i < json_array_size(jobs); i++)
        with_state(json_array_get(jobs, i));
    return exchange_answer_json(x, 200, json_pack("{so}", "jobs", jobs));
}

static bool find(const exchange *x, json_t **job, ds_error *err)
{
    if (!store_get("SELECT " RECORD " FROM jobs WHERE id = ?", json_pack("[s]", x->name), job, err))
        return false;
    if (!*job)
        return ds_fail(err, "not-found", "there is no such job; jobs are kept for a week");
    return true;
}

bool jobs_get(exchange *x, ds_error *err)
{
    json_t *job = NULL;

    return find(x, &job, err) && exchange_answer_json(x, 200, with_state(job));
}

bool jobs_cancel(exchange *x, ds_error *err)
{
    json_auto_t *job = NULL;

    return find(x, &job, err) &&
           spooler_cancel(wire_text(job, "printer"), wire_number(job, "cups_id"), err) &&
           exchange_answer_json(x, 200, with_state(json_incref(job)));
}

typedef struct {
    const char *key; /* may be NULL */
    char *request;   /* the hash of what was asked */
    order order;
} printing;

/* Leaves x->answer NULL if the key is new. */
static bool answer_again(exchange *x, const printing *p, ds_error *err)
{
    json_auto_t *job = NULL;

    if (!store_get("SELECT " RECORD " FROM jobs WHERE key = ?", json_pack("[s?]", p->key), &job,
                   err))
        return false;
    if (!job)
        return true;
    if (strcmp(wire_text(job, "request"), p->request) != 0)
        return ds_fail(err, "conflict",
                       "that Idempotency-Key has printed something else; use a new one");
    return release(job, err) && exchange_answer_json(x, 200, with_state(json_incref(job)));
}

static bool submit(exchange *x, printing *p, const wire_message *packed, ds_error *err)
{
    order *o = &p->order;
    const json_t *plan = json_object_get(packed->head, "result");
    const char *printer = wire_text(o->source, "printer");
    const char *title = wire_text(o->source, wire_text(o->source, "title") ? "title" : "name");
    json_auto_t *job = NULL;
    ds_error ignored;
    int id = 0;

    title = title ? title : "Labels";
    if (!order_load(o, err) || !store_put_file(o->file, o->bytes, err) ||
        !spooler_submit(printer, title, packed->bytes, o->bytes, &id, err))
        return false;

    bool ok = store_get("INSERT INTO jobs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, NULL,"
                        " unixepoch()) ON CONFLICT DO NOTHING RETURNING " RECORD,
                        json_pack("[s?sssOOsOi]", p->key, p->request, printer, title,
                                  json_object_get(plan, "kind"), json_object_get(plan, "labels"),
                                  o->file, o->source, id),
                        &job, err);
    if (!job) {
        /* The store failed, or a twin of this request was quicker. */
        spooler_cancel(printer, id, &ignored);
        return ok && answer_again(x, p, err);
    }
    if (!release(job, err))
        return false;
    json_object_set(job, "diagnostics", json_object_get(plan, "diagnostics"));
    return exchange_answer_json(x, 201, with_state(json_incref(job)));
}

static bool print(exchange *x, printing *p, ds_error *err)
{
    wire_message packed = {0};

    if (!order_read(&p->order, x, err))
        return false;
    if (!wire_text(p->order.source, "printer"))
        return ds_fail(err, "bad-request", "no printer is named; give one with printer=");
    g_clear_pointer(&p->order.older, g_free);

    bool ok = order_ask(&p->order, "pack", NULL, &packed, err);
    const json_t *labels = json_object_get(json_object_get(packed.head, "result"), "labels");
    if (ok && wire_number(packed.head, "fault") != 0)
        order_relay(x, &packed);
    else if (ok && json_is_integer(labels) && json_integer_value(labels) == 0)
        ok = ds_fail(err, "empty-job", "there is nothing to print");
    else if (ok)
        ok = submit(x, p, &packed, err);
    wire_message_free(&packed);
    return ok;
}

bool jobs_add(exchange *x, ds_error *err)
{
    g_autofree char *body = store_hash(x->body);
    json_auto_t *asked = json_pack("[Os]", x->query, body);
    g_autofree char *request = store_hash_json(asked);
    printing p = {wire_text(x->headers, "idempotency-key"), request};

    if (p.key && (!*p.key || strlen(p.key) > MOST_KEY_BYTES))
        return ds_fail(err, "bad-request", "an Idempotency-Key has from 1 to %d characters",
                       MOST_KEY_BYTES);

    bool ok = answer_again(x, &p, err);
    if (ok && !x->answer)
        ok = print(x, &p, err);
    order_free(&p.order);
    return ok;
}
