/* The route that prints.
 *
 * A job goes to CUPS held, is then recorded under its key, and is only then released. Wherever the
 * server dies, a retry finds either no record and nothing printed, or the record. */
#include <string.h>

#include "server/handlers.h"
#include "server/job_records.h"
#include "server/list_order.h"
#include "server/order.h"
#include "server/spooler.h"
#include "server/store.h"

enum { MOST_KEY_BYTES = 200 };

static bool release(json_t *job, ds_error *err)
{
    if (wire_number(job, "released") || !job_record_uuid(job))
        return true;
    return spooler_release(wire_text(job, "printer"), wire_number(job, "cups_id"),
                           wire_text(job, "uuid"), err) &&
           store_run("UPDATE jobs SET released = 1 WHERE id = ?",
                     json_pack("[i]", wire_number(job, "id")), NULL, err);
}

void printing_recover(void)
{
    json_auto_t *jobs = NULL;
    ds_error ignored;

    store_run("SELECT " JOB_RECORD " FROM jobs WHERE NOT released", NULL, &jobs, &ignored);
    for (size_t i = 0; i < json_array_size(jobs); i++)
        release(json_array_get(jobs, i), &ignored);
}

static json_t *shown(json_t *job)
{
    return job_record_show(job, job_record_account(job));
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

    if (!store_get("SELECT " JOB_RECORD " FROM jobs WHERE key = ?", json_pack("[s?]", p->key), &job,
                   err))
        return false;
    if (!job)
        return true;
    if (strcmp(wire_text(job, "request"), p->request) != 0)
        return ds_fail(err, "conflict",
                       "that Idempotency-Key has printed something else; use a new one");
    return release(job, err) && exchange_answer_json(x, 200, shown(job));
}

/* A listing may have met the job in CUPS already, and taken it for one from lp. */
static const char insertion[] =
    "INSERT INTO jobs (key, request, printer, title, kind, labels, file, source_json, cups_id,"
    " uuid, released, created) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, 0, unixepoch())"
    " ON CONFLICT (key) DO NOTHING ON CONFLICT (uuid) DO UPDATE SET"
    " (key, request, title, kind, labels, file, source_json, released)"
    " = (?1, ?2, ?4, ?5, ?6, ?7, ?8, 0) RETURNING " JOB_RECORD;

/* Lest a second person find the job short, and print its rest too. */
static bool mark_resumed(const exchange *x, const order *o, const json_t *job, ds_error *err)
{
    const char *earlier = wire_text(x->query, "job");

    return !earlier || !(wire_text(o->given, "labels") || wire_text(o->given, "from")) ||
           store_run("UPDATE jobs SET source_json = json_set(source_json, '$.resumed_by', ?)"
                     " WHERE id = ?",
                     json_pack("[Is]", (json_int_t)wire_number(job, "id"), earlier), NULL, err);
}

static bool submit(exchange *x, printing *p, const wire_message *packed, ds_error *err)
{
    order *o = &p->order;
    const json_t *plan = json_object_get(packed->head, "result");
    const char *printer = wire_text(o->source, "printer");
    const char *title = wire_text(o->source, wire_text(o->source, "title") ? "title" : "name");
    const char *reprint_of = wire_text(json_object_get(o->source, "again"), "x-reprint-of");
    json_auto_t *job = NULL;
    g_autofree char *uuid = NULL;
    ds_error ignored;
    int id = 0;

    title = title ? title : "Labels";
    if (!order_load(o, err) || !store_put_file(o->file, o->bytes, err) ||
        !spooler_submit(printer, title, reprint_of, packed->bytes, o->bytes, &id, &uuid, err))
        return false;

    bool ok = store_get(insertion,
                        json_pack("[s?sssOOsOis]", p->key, p->request, printer, title,
                                  json_object_get(plan, "kind"), json_object_get(plan, "labels"),
                                  o->file, o->source, id, uuid),
                        &job, err);
    if (!job) {
        /* The store failed, or a twin of this request was quicker. */
        spooler_withdraw(printer, id);
        store_run("DELETE FROM jobs WHERE uuid = ?", json_pack("[s]", uuid), NULL, &ignored);
        return ok && answer_again(x, p, err);
    }
    if (!release(job, err) || !mark_resumed(x, o, job, err) ||
        (wire_text(x->query, "list") && !list_order_note_printer(o->source, err)))
        return false;

    json_t *answer = shown(job);
    json_object_set(answer, "diagnostics", json_object_get(plan, "diagnostics"));
    return exchange_answer_json(x, 201, answer);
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

static bool printing_add(exchange *x, ds_error *err)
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

const route printing_routes[] = {
    {"POST", "/jobs", printing_add, ROUTE_FOR_PRINTING},
    {NULL},
};
