/* The route that prints. */
#include <string.h>

#include "server/handlers.h"
#include "server/job_records.h"
#include "server/job_submit.h"
#include "server/list_order.h"
#include "server/order.h"
#include "server/store.h"
#include "server/wider_tape.h"

enum { MOST_KEY_BYTES = 200 };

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

    if (!job_submit_find(p->key, &job, err))
        return false;
    if (!job)
        return true;
    if (strcmp(wire_text(job, "request"), p->request) != 0)
        return ds_fail(err, "conflict",
                       "that Idempotency-Key has printed something else; use a new one");
    return job_submit_release(job, err) && exchange_answer_json(x, 200, shown(job));
}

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
    json_auto_t *job = NULL;

    if (!job_submit(&(job_submission){o, packed, p->key, p->request}, &job, err))
        return false;
    if (!job)
        return answer_again(x, p, err);
    if (!mark_resumed(x, o, job, err) ||
        (wire_text(x->query, "list") && !list_order_note_printer(o->source, err)))
        return false;

    json_t *answer = shown(job);
    json_object_set(answer, "diagnostics",
                    json_object_get(json_object_get(packed->head, "result"), "diagnostics"));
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

    bool ok = wider_tape_ask(&p->order, "pack", NULL, &packed, err);
    if (ok && wire_number(packed.head, "fault") != 0)
        order_relay(x, &packed);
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
