#include "server/job_submit.h"

#include <cups/cups.h>
#include <string.h>
#include <time.h>

#include "options/reprint.h"
#include "queue/awaited.h"
#include "queue/jobs.h"
#include "server/job_records.h"
#include "server/pool.h"
#include "server/spooler.h"
#include "server/store.h"

bool job_submit_find(const char *key, json_t **record, ds_error *err)
{
    return store_get("SELECT " JOB_RECORD " FROM jobs WHERE key = ?", json_pack("[s?]", key),
                     record, err);
}

bool job_submit_release(json_t *record, ds_error *err)
{
    if (wire_number(record, "released") || !job_record_uuid(record))
        return true;
    return spooler_release(wire_text(record, "printer"), wire_number(record, "cups_id"),
                           wire_text(record, "uuid"), err) &&
           store_run("UPDATE jobs SET released = 1 WHERE id = ?",
                     json_pack("[i]", wire_number(record, "id")), NULL, err);
}

static char *holder_name(void)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA1, store_path(), -1);
}

/* Its sender was never told that it would print, and may have sent it again. Jobs shows it. */
static void cancel_if_unrecorded(const queue_job *job)
{
    json_auto_t *record = NULL;
    ds_error ignored;

    if (store_get("SELECT id FROM jobs WHERE uuid = ? AND request NOT NULL",
                  json_pack("[s]", job->uuid), &record, &ignored) &&
        !record) {
        job_records_catch_up(&ignored);
        spooler_cancel(job->printer, job->id, job->uuid, &ignored);
    }
}

static void cancel_the_unrecorded(void)
{
    g_autofree char *holder = holder_name();
    queue_jobs jobs = {0};

    queue_find_jobs(0, &jobs);
    for (const queue_job *job = jobs.items; job && job < jobs.items + jobs.count; job++)
        if (job->state == IPP_JSTATE_HELD && strcmp(job->holder, holder) == 0 &&
            job->created > time(NULL) - STORE_JOB_SECONDS)
            cancel_if_unrecorded(job);
    free(jobs.items);
}

void job_submit_recover(void)
{
    json_auto_t *records = NULL;
    ds_error ignored;

    store_run("SELECT " JOB_RECORD " FROM jobs WHERE NOT released", NULL, &records, &ignored);
    for (size_t i = 0; i < json_array_size(records); i++)
        job_submit_release(json_array_get(records, i), &ignored);
    cancel_the_unrecorded();
}

/* A listing may have met the job in CUPS already, and taken it for one from lp. */
static const char insertion[] =
    "INSERT INTO jobs (key, request, printer, title, kind, labels, file, source_json, cups_id, "
    "uuid,"
    " door_json, released, created)"
    " VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, 0, unixepoch())"
    " ON CONFLICT (key) DO NOTHING ON CONFLICT (uuid) DO UPDATE SET"
    " (key, request, title, kind, labels, file, source_json, door_json, released)"
    " = (?1, ?2, ?4, ?5, ?6, ?7, ?8, ?11, 0) RETURNING " JOB_RECORD;

/* The next job may recall them, and is checked before this one's turn comes. */
static void forecast_formats(order *o, int id, bool is_promised)
{
    wire_message answer = {0};
    ds_error told_by_the_filter;

    order_ask(o, "forecast", json_pack("{si sb}", "cups_id", id, "is_promised", is_promised),
              &answer, &told_by_the_filter);
    wire_message_free(&answer);
}

bool job_submit(const job_submission *s, json_t **record, ds_error *err)
{
    order *o = s->order;
    const json_t *plan = json_object_get(s->packed->head, "result");
    json_t *labels = json_object_get(plan, "labels");
    const char *printer = wire_text(o->source, "printer");
    const char *title = wire_text(o->source, wire_text(o->source, "title") ? "title" : "name");
    /* A title goes to CUPS and into the journal, and so must not have the label's words. */
    const char *subject = wire_text(o->source, "subject");
    g_autofree char *holder = holder_name();
    g_autofree char *wait = s->awaited_seconds ? awaited_value(s->awaited_seconds) : NULL;
    json_auto_t *marks =
        json_pack("{ss ss* ss* ss*}", QUEUE_HOLDER, holder, AWAITED_OPTION, wait, DS_DRAWER_SHUT,
                  wire_text(json_object_get(o->source, "options"), DS_DRAWER_SHUT), "x-reprint-of",
                  wire_text(json_object_get(o->source, "again"), "x-reprint-of"));
    g_autofree char *uuid = NULL;
    ds_error ignored;
    int id = 0;

    if (json_is_integer(labels) && json_integer_value(labels) == 0 &&
        !json_object_get(plan, "only_drawer") && !json_object_get(plan, "stores"))
        return ds_fail(err, "empty-job", "there is nothing to print");
    title = title ? title : "Labels";
    if (!order_load(o, err) ||
        !spooler_submit(printer, title, marks, s->packed->bytes, o->bytes, &id, &uuid, err))
        return false;
    if (json_object_get(plan, "stores"))
        forecast_formats(o, id, s->door != NULL);

    bool ok = store_put_file(o->file, o->bytes, err) &&
              store_get(insertion,
                        json_pack("[s?sssOOsOisO?]", s->key, s->request, printer,
                                  subject ? subject : title, json_object_get(plan, "kind"), labels,
                                  o->file, o->source, id, uuid, s->door),
                        record, err);
    if (*record)
        return job_submit_release(*record, err);
    spooler_withdraw(printer, id);
    store_run("DELETE FROM jobs WHERE uuid = ?", json_pack("[s]", uuid), NULL, &ignored);
    return ok;
}
