#include "server/doors/hook.h"

#include <sodium.h>
#include <string.h>

#include "image/signature.h"
#include "server/doors/door_address.h"
#include "server/doors/door_http.h"
#include "server/doors/hook_errands.h"
#include "server/doors/hook_fields.h"
#include "server/doors/hook_picture.h"
#include "server/doors/hook_programs.h"
#include "server/network.h"

/* Grocy waits two seconds, and its own work is lost if that is not enough. */
enum { SECRET_BYTES = 16, SECRET_LETTERS = 2 * SECRET_BYTES, PATIENCE_MS = 1200 };
enum { MOST_WAITING = 1000, MOST_WAITING_MB = 64 };

typedef struct {
    door_http *http;      /* of its own listener, or NULL */
    GThreadPool *printer; /* one thread, so labels keep their order */
    int waiting_kb;
} hook;

/* A job that may outlast its request. Each of the two has a reference. */
typedef struct {
    json_t *stored;
    int kb;
    bool is_done;
    errand_outcome outcome;
    json_t *record;
    ds_error err;
} errand;

/* The lock is for the open hooks, their states and the errands' outcomes. */
static GMutex lock;
static GCond errand_done;
static GSList *hooks;

static const hook_program *program_of(const door *d)
{
    return hook_program_find(wire_text(d->settings, "program"));
}

static const char *markup_of(const door *d)
{
    return wire_text(json_object_get(d->settings, "options"), "template") ? NULL
                                                                          : program_of(d)->markup;
}

static bool has_secret(const door *d, const char *given)
{
    return given && strlen(given) == SECRET_LETTERS &&
           sodium_memcmp(given, wire_text(d->settings, "secret"), SECRET_LETTERS) == 0;
}

static bool fail_unknown(ds_error *err)
{
    return ds_fail(err, "not-found", "no hook has this address; copy it from the app again");
}

/* Only the hook's own port lets a wrong secret come so far. */
static bool check_secret(const exchange *x, ds_error *err)
{
    if (has_secret(x->door, x->name))
        return true;

    g_autofree char *from = network_name(&x->peer);
    door_note(x->door,
              &(door_event){from,
                            .message = "A request came to a wrong or former address, and was "
                                       "refused. Copy the address into the other program again.",
                            .is_refusal = true});
    return fail_unknown(err);
}

static void clear_errand(void *item)
{
    errand *e = item;

    json_decref(e->stored);
    json_decref(e->record);
}

static void run_errand(void *item, void *context)
{
    errand *e = item;
    door *d = context;
    json_t *record = NULL;
    errand_outcome outcome = errand_print(d, e->stored, markup_of(d), &record, &e->err);

    g_mutex_lock(&lock);
    ((hook *)d->state)->waiting_kb -= e->kb;
    e->outcome = outcome;
    e->record = record;
    e->is_done = true;
    g_cond_broadcast(&errand_done);
    g_mutex_unlock(&lock);
    g_atomic_rc_box_release_full(e, clear_errand);
}

/* Needs the lock. Gives a reference. */
static errand *queue_errand(hook *h, json_t *stored)
{
    errand *e = g_atomic_rc_box_new0(errand);

    e->stored = json_incref(stored);
    e->kb = (int)(json_dumpb(stored, NULL, 0, 0) >> 10);
    h->waiting_kb += e->kb;
    g_thread_pool_push(h->printer, g_atomic_rc_box_acquire(e), NULL);
    return e;
}

static bool accept_job(door *d, const door_job *job, errand **e, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    hook *h = g_slist_find(hooks, d) ? d->state : NULL;
    json_auto_t *stored = NULL;

    if (!h || g_thread_pool_unprocessed(h->printer) >= MOST_WAITING ||
        h->waiting_kb > MOST_WAITING_MB << 10) {
        ds_error_set(err, DS_FAULT_SYSTEM, "busy", NULL, "the server is busy; try again shortly");
        return false;
    }
    if (!errand_store(d, job, &stored, err))
        return false;
    *e = queue_errand(h, stored);
    return true;
}

/* Answers with the job's id, or with 202 if it is still on its way. */
static bool await_errand(exchange *x, const errand *e, gint64 deadline, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    while (!e->is_done && g_cond_wait_until(&errand_done, &lock, deadline))
        continue;
    if (!e->is_done || e->outcome == ERRAND_KEPT)
        return exchange_answer_json(x, 202, json_object());
    if (e->outcome == ERRAND_REFUSED) {
        *err = e->err;
        return false;
    }
    return exchange_answer_json(x, 201, json_pack("{si}", "id", wire_number(e->record, "id")));
}

/* The door's own fields come on top of its program's. A ready-made program sends no price, and its
 * other values are settings of its own. The job points into the row, but owns its bytes. */
static bool fill_label(const exchange *x, hook_row *row, door_job *job, ds_error *err)
{
    const hook_program *program = program_of(x->door);
    json_auto_t *mapping = json_object();

    for (int i = 0; program->fields[i].field; i++)
        json_object_set_new(mapping, program->fields[i].field,
                            json_string(program->fields[i].paths));
    json_object_update(mapping, json_object_get(x->door->settings, "fields"));

    bool ok = hook_fields_read(x, mapping, !program->markup, row, err);
    job->remark = row->remark.code ? row->remark.message : NULL;
    if (!ok)
        return false;
    if (program->markup)
        json_object_update_missing_new(row->options, json_pack("{ss}", "column-price", "none"));

    char *table = json_dumps(row->cells, 0);
    job->bytes = g_bytes_new_with_free_func(table, strlen(table), free, table);
    job->markup = markup_of(x->door);
    job->options = row->options;
    job->subject = wire_text(row->cells, wire_text(row->cells, "name") ? "name" : "title");
    return true;
}

static bool print(exchange *x, ds_error *err)
{
    gint64 deadline = g_get_monotonic_time() + PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
    bool is_picture = program_of(x->door)->takes_pictures &&
                      ds_picture_opens(g_bytes_get_data(x->body, NULL), g_bytes_get_size(x->body));
    g_autofree char *from = network_name(&x->peer);
    door_job job = {.from = from, .bytes = is_picture ? g_bytes_ref(x->body) : NULL};
    hook_row row = {0};
    errand *e = NULL;
    bool ok = (is_picture || fill_label(x, &row, &job, err)) && accept_job(x->door, &job, &e, err);

    if (ok) {
        ok = await_errand(x, e, deadline, err);
        g_atomic_rc_box_release_full(e, clear_errand);
    } else {
        door_refuse(x->door, &job, err);
    }
    if (!ok && door_remark_explains(&job, err))
        ds_error_prefix(err, "%s: ", job.remark);
    g_bytes_unref(job.bytes);
    hook_row_free(&row);
    return ok;
}

static bool hook_post(exchange *x, ds_error *err)
{
    if (!check_secret(x, err))
        return false;
    if (print(x, err))
        return true;
    if (!program_of(x->door)->fears_errors || wire_text(x->headers, "origin"))
        return false;
    exchange_answer_error(x, err);
    x->status = 200;
    return true;
}

static bool hook_get(exchange *x, ds_error *err)
{
    door_job job = {0};
    hook_row row = {0};

    if (!check_secret(x, err))
        return false;
    if (!program_of(x->door)->takes_pictures)
        return ds_fail(err, "bad-request", "the hook is here, and prints what is sent with POST");

    bool ok = fill_label(x, &row, &job, err) && hook_picture_answer(x, &job, err);
    g_bytes_unref(job.bytes);
    hook_row_free(&row);
    return ok;
}

static const door_route routes[] = {
    {"POST", HOOK_PATH "*", hook_post, .prints = true, .takes_forms = true},
    {"POST", HOOK_PATH "*/", hook_post, .prints = true, .takes_forms = true},
    {"GET", HOOK_PATH "*", hook_get},
    {"GET", HOOK_PATH "*/", hook_get},
    /* These lack the secret, of which the hook's card should tell. */
    {"POST", HOOK_PATH, hook_post},
    {"POST", "/", hook_post},
    {NULL},
};

bool hook_admit(exchange *x, route_handler **handler, size_t *most_bytes, ds_error *err)
{
    const char *rest = x->path + strlen(HOOK_PATH);
    g_autofree char *secret = g_strndup(rest, strcspn(rest, "/"));
    door *found = NULL;

    g_mutex_lock(&lock);
    for (const GSList *each = hooks; each && !found; each = each->next)
        if (has_secret(each->data, secret))
            found = door_ref(each->data);
    g_mutex_unlock(&lock);
    if (!found)
        return fail_unknown(err);

    bool ok = door_http_admit(found, routes, x, handler, most_bytes, err);
    door_unref(found);
    return ok;
}

/* Any secret but the one that it had is replaced, so nobody can choose a weak one. */
static void settle_secret(json_t *settings, const json_t *former)
{
    const char *secret = wire_text(settings, "secret");
    unsigned char bytes[SECRET_BYTES];
    char letters[SECRET_LETTERS + 1];

    if (secret && strlen(secret) == SECRET_LETTERS &&
        g_strcmp0(secret, wire_text(former, "secret")) == 0)
        return;
    randombytes_buf(bytes, sizeof bytes);
    sodium_bin2hex(letters, sizeof letters, bytes, sizeof bytes);
    json_object_set_new(settings, "secret", json_string(letters));
}

static bool hook_check(json_t *settings, const json_t *former, ds_error *err)
{
    json_t *fields = json_object_get(settings, "fields");

    json_object_update_missing_new(settings, json_pack("{ss}", "program", "other"));

    const char *name = wire_text(settings, "program");
    const hook_program *program = name ? hook_program_find(name) : NULL;
    if (!program)
        return ds_fail(err, "bad-request", "program must be one of " HOOK_PROGRAM_NAMES);
    if (!program->markup && !wire_text(json_object_get(settings, "options"), "template"))
        return ds_fail(err, "bad-request", "the hook has no template; choose one");
    settle_secret(settings, former);
    return !fields || hook_fields_check(fields, err);
}

static void hook_close(door *d)
{
    hook *h = d->state;

    g_mutex_lock(&lock);
    hooks = g_slist_remove(hooks, d);
    g_mutex_unlock(&lock);
    door_http_close(h->http);
    g_thread_pool_free(h->printer, FALSE, TRUE);
    g_clear_pointer(&d->state, g_free);
}

/* The lock keeps new requests behind those that were left. */
static bool start(door *d, hook *h, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    json_auto_t *left = NULL;

    if (!errands_left(d, &left, err) ||
        (wire_text(d->settings, "listen") && !door_http_open(d, routes, &h->http, err)))
        return false;
    for (size_t i = 0; i < json_array_size(left); i++)
        g_atomic_rc_box_release_full(queue_errand(h, json_array_get(left, i)), clear_errand);
    hooks = g_slist_prepend(hooks, d);
    return true;
}

static bool hook_open(door *d, ds_error *err)
{
    hook *h = d->state = g_new0(hook, 1);

    h->printer = g_thread_pool_new(run_errand, d, 1, TRUE, NULL);
    if (start(d, h, err))
        return true;
    hook_close(d);
    return false;
}

static void hook_describe(const door *d, json_t *addresses)
{
    const char *listen = wire_text(d->settings, "listen");
    g_autofree char *path = g_strconcat(HOOK_PATH, wire_text(d->settings, "secret"), NULL);
    bool has_tls =
        listen ? json_is_true(json_object_get(d->settings, "tls")) : door_site.certificate != NULL;

    door_add_addresses(addresses, listen ? listen : door_site.listen,
                       listen ? d->port : door_site.port, has_tls ? "https://" : "http://", path);
}

const door_kind hook_door = {
    .name = "hook",
    .title = "Hook",
    .keys = "printer|listen|tls|allow_from|allow_origins|program|fields|secret",
    .needs_printer = true,
    .check = hook_check,
    .open = hook_open,
    .close = hook_close,
    .describe = hook_describe,
};
