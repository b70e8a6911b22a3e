#include "server/pool.h"

#include <poll.h>

#include "server/children.h"
#include "server/client.h"

enum {
    WORKERS = 4,
    MOST_WAITING = 32,
    MOST_WAIT_SECONDS = 30,
    JOBS_A_WORKER = 500,
    GRACE_MS = 1000
};

typedef struct {
    child process;
    bool is_busy;
    char *key;   /* of the job that it holds */
    gint64 cost; /* of planning that again */
    gint64 used;
    int jobs;
} worker;

static worker workers[WORKERS];
static int waiting;
static GMutex lock;
static GCond freed;

/* A row of small previews must not push out the long list that someone is working on. */
static double worth(const worker *w)
{
    if (!w->key)
        return w->process.id ? 0 : 1e-9;
    return (double)w->cost / (double)(g_get_monotonic_time() - w->used + G_TIME_SPAN_SECOND);
}

/* NULL means wait: for the worker that has the job, or for any. */
static worker *choose(const char *key)
{
    worker *best = NULL;

    for (worker *w = workers; w < workers + WORKERS; w++) {
        if (key && g_strcmp0(w->key, key) == 0)
            return w->is_busy ? NULL : w;
        if (!w->is_busy && (!best || worth(w) < worth(best)))
            best = w;
    }
    return best;
}

static worker *take(const char *key, bool *has_job)
{
    gint64 deadline = g_get_monotonic_time() + MOST_WAIT_SECONDS * G_TIME_SPAN_SECOND;

    g_mutex_lock(&lock);

    worker *w = choose(key);
    bool may_wait = ++waiting <= MOST_WAITING;
    while (!w && may_wait) {
        g_cond_wait_until(&freed, &lock,
                          g_get_monotonic_time() + GRACE_MS * G_TIME_SPAN_MILLISECOND);
        if (client_leaves_within(0))
            break;
        may_wait = g_get_monotonic_time() < deadline;
        w = choose(key);
    }
    waiting--;
    if (w) {
        w->is_busy = true;
        *has_job = key && g_strcmp0(w->key, key) == 0;
    }
    if (w && key && !*has_job) {
        g_free(w->key);
        w->key = g_strdup(key);
    }
    g_mutex_unlock(&lock);
    return w;
}

static void give_back(worker *w, bool holds_job, gint64 cost)
{
    g_mutex_lock(&lock);
    if (!holds_job)
        g_clear_pointer(&w->key, g_free);
    if (cost)
        w->cost = cost;
    w->used = g_get_monotonic_time();
    w->is_busy = false;
    g_cond_broadcast(&freed);
    g_mutex_unlock(&lock);
}

/* An idle worker says nothing, unless by dying. */
static bool is_alive(const worker *w)
{
    return w->process.id && poll(&(struct pollfd){w->process.socket, POLLIN}, 1, 0) == 0;
}

/* The app drops a question whenever it has a newer one, mostly about the same job. So a quick one
 * is seen through, which keeps the plan. */
static bool is_abandoned(const worker *w, gint64 deadline)
{
    while (poll(&(struct pollfd){w->process.socket, POLLIN}, 1, GRACE_MS) == 0 &&
           g_get_monotonic_time() < deadline)
        if (client_leaves_within(0))
            return true;
    return false;
}

static bool put(worker *w, const pool_question *q, bool has_job, wire_message *answer,
                ds_error *err)
{
    wire_message message = {
        json_pack("{ss sO* sO*}", "task", q->task, "ask", q->ask, "job", has_job ? NULL : q->job)};
    gint64 deadline = child_deadline();
    bool ok = has_job || !q->load ? true : q->load(q->context, &message.bytes, err);

    if (ok && !(wire_send(w->process.socket, &message, deadline) && !is_abandoned(w, deadline) &&
                wire_receive(w->process.socket, answer, deadline))) {
        child_kill(&w->process);
        ok = child_fail(deadline, err);
    }
    wire_message_free(&message);
    return ok;
}

bool pool_ask(const pool_question *question, wire_message *answer, ds_error *err)
{
    bool has_job = false;
    worker *w = take(question->key, &has_job);
    gint64 start = g_get_monotonic_time();

    if (!w)
        return ds_fail(err, "busy", "the server is busy; try again shortly");

    bool is_fresh = !is_alive(w) || (!has_job && w->jobs >= JOBS_A_WORKER);
    bool ok = true;
    if (is_fresh) {
        child_kill(&w->process);
        w->jobs = 0;
        has_job = false;
        ok = child_start_worker(&w->process, err);
    }
    w->jobs += !has_job;
    ok = ok && put(w, question, has_job, answer, err);

    bool is_trusted = ok && wire_number(answer->head, "fault") != DS_FAULT_SYSTEM;
    give_back(w, is_trusted && (question->key || !is_fresh),
              question->key && !has_job ? g_get_monotonic_time() - start : 0);
    return ok;
}

bool pool_load_bytes(void *context, GBytes **bytes, ds_error *err)
{
    (void)err;
    *bytes = g_bytes_ref(context);
    return true;
}

bool pool_check_answer(const wire_message *answer, ds_error *err)
{
    const json_t *all = json_object_get(json_object_get(answer->head, "result"), "diagnostics");
    ds_fault fault = (ds_fault)wire_number(answer->head, "fault");
    const json_t *first = NULL;

    if (!fault)
        return true;
    for (size_t i = 0; !first && i < json_array_size(all); i++)
        if (g_strcmp0(wire_text(json_array_get(all, i), "level"), "error") == 0)
            first = json_array_get(all, i);
    if (!first)
        return ds_fail_system(err, "the process that read the file ended without an answer");
    ds_error_set(err, fault, g_intern_string(wire_text(first, "code")), NULL, "%s",
                 wire_text(first, "message"));
    g_strlcpy(err->hint, wire_text(first, "hint") ? wire_text(first, "hint") : "",
              sizeof err->hint);
    err->place = (ds_place){.page = wire_number(first, "page"),
                            .row = wire_number(first, "row"),
                            .line = wire_number(first, "line")};
    return false;
}

void pool_close(void)
{
    for (worker *w = workers; w < workers + WORKERS; w++) {
        child_kill(&w->process);
        g_clear_pointer(&w->key, g_free);
    }
}
