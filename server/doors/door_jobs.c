#include "server/doors/door_jobs.h"

#include <string.h>
#include <time.h>

#include "base/text.h"
#include "base/value.h"
#include "port/receipts.h"
#include "printer/escpos.h"
#include "printer/zpl.h"
#include "queue/jobs.h"
#include "queue/request.h"
#include "queue/submit.h"
#include "server/client.h"
#include "server/doors/guard.h"
#include "server/job_records.h"
#include "server/job_submit.h"
#include "server/pool.h"
#include "server/spooler.h"
#include "server/store.h"
#include "server/wider_tape.h"
#include "json/account.h"
#include "json/json.h"

enum { FIRST_PAUSE_MS = 20, LONGEST_PAUSE_MS = 250, MOST_REASONS = 5 };

/* A client's words as one short line of UTF-8, or NULL. */
static json_t *line_of(const char *text)
{
    char line[256];

    if (!text)
        return NULL;
    ds_text_copy_line(line, sizeof line, text);
    return json_string(line);
}

static const char *printer_of(const door *d, const door_job *job)
{
    return job->printer ? job->printer : wire_text(d->settings, "printer");
}

static json_t *title_of(const door *d, const door_job *job)
{
    json_auto_t *settings = door_settings_now(d);

    return line_of(job->title      ? job->title
                   : job->filename ? job->filename
                                   : wire_text(settings, "name"));
}

static json_t *origin_of(const door *d, const door_job *job)
{
    json_auto_t *settings = door_settings_now(d);

    return json_pack("{si ss ss so?}", "id", d->id, "kind", d->kind->name, "name",
                     wire_text(settings, "name"), "from", line_of(job->from));
}

static void keep_pace(door *d)
{
    int ms = door_take_turn(d, DOOR_JOBS_A_SECOND, DOOR_JOBS_AT_ONCE);

    if (ms > 0)
        door_pause(d, ms);
}

bool door_remark_explains(const door_job *job, const ds_error *why)
{
    return job->remark &&
           ds_value_is(
               why->code,
               "missing-value|missing-column|unknown-column|unknown-field|column-unused|"
               "no-price|no-price-column|no-name|no-barcode|no-tax-rate|empty-job|empty-row|"
               "empty-element");
}

/* An option is no way out for a door, whose form has no place to type one. */
static void drop_typed_remedy(ds_error *why)
{
    char *other = strstr(why->hint, ", or give ");

    if (other && strchr(other, '='))
        *other = '\0';
}

/* The file is not kept, and only a door's latest refusals are, so that none can fill the disk. */
static void record_refusal(door *d, const door_job *job, const ds_error *why, json_t *reasons)
{
    const char *printer = printer_of(d, job);
    g_autofree char *message = g_strconcat(why->message, *why->hint ? "; " : "", why->hint, NULL);
    json_auto_t *outcome =
        json_pack("{ss ss ss ss sI so}", "state", "failed", "code", why->code, "message", message,
                  "account", "Nothing was printed.", "ended", (json_int_t)time(NULL), "diagnostics",
                  json_array_size(reasons) > 0
                      ? json_incref(reasons)
                      : json_pack("[o]", json_of_diagnostic(&(json_writer){0}, why)));
    json_auto_t *row = NULL;
    ds_error ignored;

    if (door_remark_explains(job, why))
        json_array_append_new(json_object_get(outcome, "diagnostics"),
                              json_pack("{ss ss ss}", "level", "warning", "code", "missing-value",
                                        "message", job->remark));
    store_get(
        "INSERT INTO jobs (printer, title, outcome_json, door_json, cups_id, released, created)"
        " VALUES (?, ?, ?, ?, 0, 1, unixepoch()) RETURNING id",
        json_pack("[ooOo]", line_of(printer ? printer : ""),
                  job->subject ? line_of(job->subject) : title_of(d, job), outcome,
                  origin_of(d, job)),
        &row, &ignored);
    /* All that a closing door had in hand is shown, however much that was. */
    if (!door_is_closing(d))
        store_run("DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE cups_id = 0"
                  " AND door_json->>'id' = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
                  json_pack("[ii]", d->id, DOOR_MOST_REFUSALS), NULL, &ignored);
    door_note(d, &(door_event){job->from, wire_number(row, "id"), row ? NULL : message, true});
}

void door_refuse(door *d, const door_job *job, const ds_error *why)
{
    keep_pace(d);
    record_refusal(d, job, why, NULL);
}

typedef struct {
    door *door;
    const door_job *job;
    char *key;
    order order;
    wire_message packed;
    json_t *reasons; /* the worker's, if it refused */
    json_t *record;
} passage;

static bool read_order(passage *p, ds_error *err)
{
    const door_job *job = p->job;
    json_auto_t *query = json_object();
    g_autoptr(GBytes) bytes = job->bytes ? g_bytes_ref(job->bytes) : g_bytes_new(NULL, 0);

    if (!printer_of(p->door, job))
        return ds_fail(err, "bad-request", "no printer is named; give one with printer=");
    json_object_update(query, json_object_get(p->door->settings, "options"));
    json_object_update(query, job->options);
    json_object_update_new(
        query, json_pack("{so so so* so* ss*}", "printer", line_of(printer_of(p->door, job)),
                         "title", title_of(p->door, job), "subject", line_of(job->subject),
                         "filename", line_of(job->filename), "markup", job->markup));
    return order_read(&p->order, &(exchange){.query = query, .body = bytes}, err);
}

/* Fills *err from the first of the worker's errors. */
static bool fail_as_worker(passage *p, const json_t *plan, ds_error *err)
{
    const json_t *all = json_object_get(plan, "diagnostics");

    json_array_clear(p->reasons);
    for (size_t i = 0; i < json_array_size(all) && json_array_size(p->reasons) < MOST_REASONS; i++)
        if (g_strcmp0(wire_text(json_array_get(all, i), "level"), "error") == 0)
            json_array_append(p->reasons, json_array_get(all, i));
    return pool_check_answer(&p->packed, err);
}

/* The kinds see to ZPL and ESC/POS, which they frame. Who can write in a folder could run lp too.
 */
static bool check_powers(const passage *p, const json_t *plan, ds_error *err)
{
    const json_t *chosen = json_object_get(p->door->settings, "options");
    const char *language = wire_text(plan, "passes_as");
    const char *counter = wire_text(plan, "counter");

    if (g_strcmp0(wire_text(plan, "kind"), "command") == 0)
        return ds_fail(err, "forbidden",
                       "another program may only print, and this is a command for the printer");
    if (!json_object_get(p->door->settings, "allow_from"))
        return true;
    if (counter && g_strcmp0(counter, wire_text(chosen, "counter")) != 0)
        return ds_fail(
            err, "forbidden",
            "another program may not use the counter %s; have it send the numbers itself",
            DS_QUOTED(counter));
    if (language && strcmp(language, ds_zpl.title) != 0 && strcmp(language, ds_escpos.title) != 0 &&
        !wire_text(chosen, "input"))
        return ds_fail(err, "forbidden",
                       "the job is in %s, which could change the printer's settings; to let it "
                       "through as it is, give the door the option input=auto",
                       language);
    return true;
}

static bool pack(passage *p, ds_error *err)
{
    wire_message_free(&p->packed);
    p->packed = (wire_message){0};
    if (!wider_tape_ask(&p->order, "pack", NULL, &p->packed, err))
        return false;

    const json_t *plan = json_object_get(p->packed.head, "result");
    if (wire_number(p->packed.head, "fault") != 0)
        return fail_as_worker(p, plan, err);
    return check_powers(p, plan, err);
}

static const json_t *first_of(const json_t *object, const char *key)
{
    return json_array_get(json_object_get(object, key), 0);
}

/* Its data in quotes, or NULL. ZPL that goes to a Zebra has no pages, but its check notes them. */
static char *first_barcode(const json_t *plan)
{
    const char *data = wire_text(first_of(first_of(plan, "pages"), "symbols"), "data");
    const json_t *all = json_object_get(plan, "diagnostics");

    if (data)
        return g_strdup(DS_QUOTED(data));
    for (size_t i = 0; i < json_array_size(all); i++) {
        const json_t *note = json_array_get(all, i);
        const char *quoted = json_string_value(json_array_get(json_object_get(note, "values"), 1));

        if (g_strcmp0(wire_text(note, "code"), "symbol") == 0 && quoted && *quoted == '"')
            return g_strdup(quoted);
    }
    return NULL;
}

/* The client shows nothing, so Jobs must. A title goes into the journal, and so never has the
 * label's words. */
static void describe(passage *p, json_t *origin)
{
    const json_t *plan = json_object_get(p->packed.head, "result");
    int labels = wire_number(plan, "labels");
    bool is_from_till = g_strcmp0(wire_text(plan, "kind"), "escpos") == 0 ||
                        g_strcmp0(wire_text(plan, "passes_as"), ds_escpos.title) == 0;
    bool is_pulse =
        is_from_till && ds_receipts_only_open_drawer(g_bytes_get_data(p->order.bytes, NULL),
                                                     g_bytes_get_size(p->order.bytes));

    json_object_update_new(origin,
                           json_pack("{sO sb}", "warnings", json_object_get(plan, "warnings"),
                                     "only_drawer", is_pulse));
    if (p->job->title || p->job->filename || (!is_from_till && labels == 0))
        return;
    json_object_set_new(p->order.source, "title",
                        is_from_till ? json_string(is_pulse ? "Cash drawer" : "Receipt")
                                     : json_sprintf("%d label%s", labels, labels == 1 ? "" : "s"));

    g_autofree char *barcode = is_from_till || p->job->subject ? NULL : first_barcode(plan);
    if (barcode)
        json_object_set_new(p->order.source, "subject",
                            json_sprintf("%s%s %s", wire_text(p->order.source, "title"),
                                         labels == 1 ? ":" : ", first", barcode));
}

/* The first question is the cheaper one. */
static bool is_full(const char *printer)
{
    return submit_ask_queue(printer).jobs >= DOOR_MOST_QUEUED &&
           queue_count_waiting(printer) >= DOOR_MOST_QUEUED;
}

/* A key makes every step safe to take again. One printer's backlog must leave CUPS room for the
 * others, and for the app. */
static bool try_to_print(passage *p, ds_error *err)
{
    g_clear_pointer(&p->record, json_decref);
    if (!job_submit_find(p->key, &p->record, err))
        return false;
    if (p->record)
        return job_submit_release(p->record, err);
    if (!p->order.source && !read_order(p, err))
        return false;
    if (is_full(printer_of(p->door, p->job)))
        return ds_fail(err, "busy",
                       "%d jobs are waiting for the printer already; see that it is ready, and "
                       "send this one again",
                       DOOR_MOST_QUEUED);

    if (!pack(p, err))
        return false;

    json_auto_t *origin = origin_of(p->door, p->job);
    describe(p, origin);
    if (!job_submit(
            &(job_submission){&p->order, &p->packed, p->key, "", origin, p->job->awaited_seconds},
            &p->record, err))
        return false;
    return p->record || job_submit_find(p->key, &p->record, err);
}

static bool is_passing(const ds_error *err)
{
    return strcmp(err->code, "busy") == 0 || !queue_server_answers();
}

bool door_may_retry(const ds_error *err)
{
    return err->fault == DS_FAULT_SYSTEM || strcmp(err->code, "busy") == 0;
}

static bool see_through(passage *p, ds_error *err)
{
    bool may_wait = !p->job->is_urgent && !p->job->will_retry;

    for (int pause = FIRST_PAUSE_MS; !try_to_print(p, err);
         pause = MIN(2 * pause, LONGEST_PAUSE_MS)) {
        if (!may_wait || !door_may_retry(err) || !is_passing(err))
            return false;
        if (pause == FIRST_PAUSE_MS)
            door_note(p->door,
                      &(door_event){p->job->from,
                                    .message = "A job is waiting until the printer can take it."});
        if (!door_pause(p->door, pause)) {
            ds_error_prefix(err, "its door was changed or closed while it waited: ");
            return false;
        }
    }
    return true;
}

/* It was recorded and never released, and must not print when the server next starts. */
static void give_up(const json_t *record)
{
    ds_error ignored;

    store_run("DELETE FROM jobs WHERE id = ?", json_pack("[i]", wire_number(record, "id")), NULL,
              &ignored);
    spooler_cancel(wire_text(record, "printer"), wire_number(record, "cups_id"),
                   wire_text(record, "uuid"), &ignored);
}

/* No key of the API has a line break. A flag's door has no lasting id. */
static char *key_of(const door *d, const door_job *job)
{
    g_autofree char *own = job->key ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, job->key, -1)
                                    : g_uuid_string_random();

    return g_strdup_printf("%s\n%d\n%s", d->kind->name, MAX(0, d->id), own);
}

/* The store loses a door that is removed before it closes. */
bool door_will_open_again(const door *d)
{
    json_auto_t *row = NULL;
    ds_error ignored;

    return door_is_closing(d) &&
           store_get("SELECT id FROM doors WHERE id = ?", json_pack("[i]", d->id), &row,
                     &ignored) &&
           row;
}

bool door_print(door *d, const door_job *job, json_t **record, ds_error *err)
{
    passage p = {d, job, key_of(d, job), .reasons = json_array()};
    int client = client_serve(-1);

    if (job->is_urgent)
        client_serve(client);
    spooler_prepare_thread();
    keep_pace(d);

    bool ok = see_through(&p, err);
    bool comes_again = job->will_retry || (job->is_kept && door_will_open_again(d));
    bool is_final = !ok && !(comes_again && door_may_retry(err));
    client_serve(client);
    if (!ok)
        drop_typed_remedy(err);
    if (ok)
        door_note(d, &(door_event){job->from, wire_number(p.record, "id")});
    if (is_final && p.record)
        give_up(p.record);
    if (is_final && (!job->may_be_parted || door_may_retry(err)))
        record_refusal(d, job, err, p.reasons);
    if (ok && record)
        *record = json_incref(p.record);
    g_free(p.key);
    order_free(&p.order);
    wire_message_free(&p.packed);
    json_decref(p.reasons);
    json_decref(p.record);
    return ok;
}

static bool is_closing(const void *d)
{
    return door_is_closing(d);
}

json_t *door_wait(door *d, json_t *record, int seconds)
{
    return job_record_await(record, seconds, is_closing, d);
}

json_t *door_withdraw(json_t *record, const char *why)
{
    enum { PATIENCE_S = 5 };
    int client = client_serve(-1);
    json_auto_t *before = job_record_account(record);
    ds_error ignored;

    if (!account_has_ended(before))
        store_run("UPDATE jobs SET door_json = json_set(door_json, '$.withdrawn', ?) WHERE id = ?",
                  json_pack("[si]", why, wire_number(record, "id")), NULL, &ignored);
    spooler_cancel(wire_text(record, "printer"), wire_number(record, "cups_id"),
                   job_record_uuid(record), &ignored);

    json_t *account = job_record_await(record, PATIENCE_S, NULL, NULL);
    client_serve(client);
    return account;
}
