#include "server/doors/epos.h"

#include <string.h>

#include "base/text.h"
#include "server/doors/door_address.h"
#include "server/doors/door_jobs.h"
#include "server/doors/epos_outcome.h"
#include "server/doors/pstprnt.h"
#include "server/doors/shared_port.h"
#include "server/network.h"
#include "server/pool.h"

/* Odoo names no time, and waits for 15 seconds in all. */
enum { USUAL_SECONDS = 10, MOST_SECONDS = 300, KEPT_IDS = 100 };

#define SERVICE "/cgi-bin/epos/service.cgi"
#define NAMESPACE "http://www.epson-pos.com/schemas/2011/03/epos-print"

typedef struct {
    shared_port *port;
    GMutex lock;
    json_t *records; /* of the latest jobs that had a printjobid, by that, oldest first */
} epos_state;

static void remember(epos_state *state, const char *id, json_t *record)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&state->lock);

    json_object_del(state->records, id);
    if (json_object_size(state->records) == KEPT_IDS)
        json_object_del(state->records, json_object_iter_key(json_object_iter(state->records)));
    json_object_set_new(state->records, id, json_deep_copy(record));
}

static json_t *recall(epos_state *state, const char *id)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&state->lock);

    return json_deep_copy(json_object_get(state->records, id));
}

static bool answer(exchange *x, epos_outcome outcome, const char *id)
{
    g_autofree char *head =
        *id ? g_markup_printf_escaped("<s:Header><parameter xmlns=\"" NAMESPACE "\"><printjobid>%s"
                                      "</printjobid></parameter></s:Header>",
                                      id)
            : g_strdup("");
    char *xml = g_strdup_printf(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>"
        "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\">%s<s:Body>"
        "<response success=\"%s\" code=\"%s\" status=\"%u\" battery=\"0\" xmlns=\"" NAMESPACE "\"/>"
        "</s:Body></s:Envelope>",
        head, *outcome.code ? "false" : "true", outcome.code, outcome.status);

    return exchange_answer_bytes(x, "text/xml; charset=utf-8", g_bytes_new_take(xml, strlen(xml)));
}

static void answer_error(exchange *x, const ds_error *err)
{
    answer(x, epos_outcome_of_error(err), "");
}

static int patience_of(const exchange *x)
{
    const char *ms = wire_text(x->query, "timeout");
    gint64 seconds = ms ? g_ascii_strtoll(ms, NULL, 10) / 1000 : USUAL_SECONDS;

    return (int)CLAMP(seconds, 1, MOST_SECONDS);
}

/* A door prints on its own printer, whatever a client's address says. */
static bool check_prefix(const exchange *x, ds_error *err)
{
    const char *own = wire_text(x->door->settings, "printer");

    if (x->name && !ds_text_equal(x->name, own))
        return ds_fail(err, "not-found",
                       "the program's address names the printer %s, but it prints on %s; take /p/ "
                       "and that name out of the address",
                       DS_QUOTED(x->name), own);
    return true;
}

static bool translate(const exchange *x, wire_message *request, ds_error *err)
{
    return pool_ask(&(pool_question){"epos", .load = pool_load_bytes, .context = x->body}, request,
                    err) &&
           pool_check_answer(request, err);
}

static epos_outcome print(exchange *x, door_job job, const char *id)
{
    json_auto_t *options = json_pack("{ss}", "input", "escpos");
    json_auto_t *record = NULL;
    ds_error err;

    job.options = options;
    job.is_urgent = true;
    job.awaited_seconds = patience_of(x);
    if (!door_print(x->door, &job, &record, &err))
        return epos_outcome_of_error(&err);
    if (*id)
        remember(x->door->state, id, record);
    return epos_outcome_await(x->door, record, job.awaited_seconds);
}

static epos_outcome tell_status(const door *d, const char *id)
{
    if (!*id)
        return epos_outcome_of_printer(d);

    json_auto_t *record = recall(d->state, id);
    return record ? epos_outcome_of_job(record) : (epos_outcome){"JobNotFound"};
}

static bool serve(exchange *x, ds_error *err)
{
    g_autofree char *from = network_name(&x->peer);
    wire_message request = {0};
    bool ok = check_prefix(x, err) && translate(x, &request, err);
    const json_t *facts = json_object_get(request.head, "result");
    const char *id = wire_text(facts, "id");
    bool prints = json_is_true(json_object_get(facts, "prints"));

    if (!ok)
        door_refuse(x->door, &(door_job){.from = from}, err);
    else if (g_bytes_get_size(request.bytes) == 0)
        answer(x, tell_status(x->door, id), id);
    else
        answer(x,
               print(x,
                     (door_job){.title = prints ? "Receipt" : "Cash drawer",
                                .from = from,
                                .bytes = request.bytes},
                     id),
               id);
    wire_message_free(&request);
    return ok;
}

/* Odoo sends its user here, to accept the certificate. */
static bool greet(exchange *x, ds_error *err)
{
    static const char words[] = "dotsnap is ready for your till. You can close this page.\n";

    (void)err;
    return exchange_answer_bytes(x, "text/plain", g_bytes_new_static(words, strlen(words)));
}

static const door_route routes[] = {
    {"POST", "/pstprnt", pstprnt_answer, true},
    {"POST", SERVICE, serve, true, answer_error},
    {"POST", "/p/*" SERVICE, serve, true, answer_error},
    {"GET", "/", greet},
    {NULL},
};

static void close_door(door *d)
{
    epos_state *state = d->state;

    if (state->port)
        shared_port_leave(state->port, d);
    json_decref(state->records);
    g_mutex_clear(&state->lock);
    g_clear_pointer(&d->state, g_free);
}

static bool open_door(door *d, ds_error *err)
{
    epos_state *state = d->state = g_new0(epos_state, 1);

    g_mutex_init(&state->lock);
    state->records = json_object();
    if (shared_port_join(d, false, routes, &state->port, err))
        return true;
    close_door(d);
    return false;
}

/* Tills ask for no more than a host and a port. */
static void describe(const door *d, json_t *addresses)
{
    door_add_addresses(addresses, wire_text(d->settings, "listen"), d->port, "", "");
}

const door_kind epos_door = {.name = "epos",
                             .title = "Till (ePOS-Print)",
                             .keys = "printer|listen|tls|allow_from|allow_origins",
                             .needs_printer = true,
                             .usual_listen = "127.0.0.1:8008",
                             .flag = "epos",
                             .flag_key = "listen",
                             .flag_form = "QUEUE=ADDRESS:PORT",
                             .flag_help = "Take Epson's ePOS-Print and Zebra's /pstprnt there",
                             .open = open_door,
                             .close = close_door,
                             .describe = describe};
