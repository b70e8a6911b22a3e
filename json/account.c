#include "json/account.h"

#include <cups/cups.h>
#include <glib.h>
#include <time.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/text.h"
#include "journal/records.h"
#include "queue/host.h"
#include "queue/jobs.h"
#include "queue/status.h"
#include "queue/submit.h"
#include "json/account_words.h"

static bool read_through_helper(const journal_wish *wish, json_t **records, ds_error *err)
{
    g_autofree char *numbers =
        g_strdup_printf("%d %lld %d %lld %lld", wish->cups_id, (long long)wish->since, wish->most,
                        (long long)wish->changed_since, (long long)wish->after);
    g_auto(GStrv) number = g_strsplit(numbers, " ", -1);
    const char *program = DS_LIBEXEC_FOLDER "/dotsnap-journal";
    const char *words[] = {program,   wish->uuid, wish->printer, number[0], number[1],
                           number[2], number[3],  number[4],     NULL};
    g_autofree char *said = NULL;

    g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &said, NULL, NULL, NULL);
    *records = said ? json_loads(said, 0, NULL) : NULL;
    if (!*records)
        ds_error_set(err, DS_FAULT_SYSTEM, "no-journal", NULL, "the journal cannot be read%s%s",
                     said && *said ? ": " : "", said ? said : "");
    return *records;
}

static bool read_records(const journal_wish *wish, json_t **records, ds_error *err)
{
    char folder[PATH_MAX];

    host_state_folder("journal", folder);
    if (access(folder, X_OK) != 0 && access(folder, F_OK) == 0 &&
        ds_text_starts(folder, HOST_STATE_FOLDER))
        return read_through_helper(wish, records, err);
    return journal_records(folder, wish, records, err);
}

static void set_text(json_t *job, const char *key, const char *text)
{
    json_object_set_new(job, key, text ? json_string(text) : json_null());
}

static void set_number(json_t *job, const char *key, long long number)
{
    json_object_set_new(job, key, json_integer(number));
}

/* Adjoining ones are one. */
static void add_doubt(json_t *account, long long first, long long last)
{
    json_t *doubts = json_object_get(account, "doubts");
    json_t *latest = json_array_get(doubts, json_array_size(doubts) - 1);

    if (last < first)
        return;
    if (latest && json_integer_value(json_array_get(latest, 1)) + 1 >= first)
        json_array_set_new(latest, 1, json_integer(last));
    else
        json_array_append_new(doubts, json_pack("[II]", first, last));
    json_object_set_new(account, "unsure",
                        json_pack("[OI]", json_array_get(json_array_get(doubts, 0), 0), last));
}

static json_t *blank_account(void)
{
    return json_pack("{si sn sn sn sn sn ss sn si sn sn s[] sn si sn s[] sn sn ss sn sn sn s{}}",
                     "cups_id", 0, "uuid", "printer", "user", "title", "kind", "state", "unknown",
                     "labels", "sent", 0, "printed", "unsure", "doubts", "next", "holds", 0,
                     "serials", "faults", "fault", "code", "message", "", "created", "ended",
                     "reprinted_by", "again");
}

/* A job's files are numbered on from each other. */
static void add_record(json_t *a, json_t *record, bool is_first)
{
    static const char *const kept[] = {"cups_id", "uuid",  "printer", "user",  "title",
                                       "kind",    "state", "code",    "ended", "reprinted_by"};
    long long before = is_first ? 0 : account_number(a, "sent");
    long long sent = account_number(record, "sent");
    long long settled = account_number(record, "settled");
    bool confirms = json_is_integer(json_object_get(record, "printed"));
    size_t i = 0;
    json_t *item = NULL;

    for (int k = 0; k < DS_COUNT(kept); k++)
        json_object_set(a, kept[k], json_object_get(record, kept[k]));
    if (is_first)
        json_object_set(a, "created", json_object_get(record, "created"));
    set_text(a, "message", account_text(record, "message"));
    set_number(a, "sent", before + sent);
    json_object_set_new(a, "labels",
                        json_is_integer(json_object_get(record, "labels"))
                            ? json_integer(before + account_number(record, "labels"))
                            : json_null());
    if (confirms)
        set_number(a, "printed", account_number(a, "printed") + account_number(record, "printed"));
    json_array_foreach(json_object_get(record, "doubts"), i, item)
        add_doubt(a, before + account_number(item, "first"), before + account_number(item, "last"));
    if (account_is(record, "state", "printing") && confirms)
        set_number(a, "holds", sent - settled);
    else
        add_doubt(a, before + settled + 1, before + sent);
    json_array_extend(json_object_get(a, "faults"), json_object_get(record, "faults"));
    json_array_foreach(json_object_get(record, "again"), i, item) json_object_set(
        json_object_get(a, "again"), account_text(item, "name"), json_object_get(item, "value"));
    if (*account_text(record, "first_serial")) {
        const json_t *earlier = json_object_get(a, "serials");

        json_object_set_new(a, "serials",
                            json_pack("{ss ss}", "first",
                                      json_is_object(earlier)
                                          ? account_text(earlier, "first")
                                          : account_text(record, "first_serial"),
                                      "last", account_text(record, "last_serial")));
    }
}

static bool are_of_one_round(const json_t *one, const json_t *other)
{
    return json_equal(json_object_get(one, "uuid"), json_object_get(other, "uuid")) &&
           account_number(one, "round") == account_number(other, "round") &&
           (account_number(one, "round") == 0 ||
            json_equal(json_object_get(one, "run"), json_object_get(other, "run")) ||
            !account_is(other, "state", "done|cancelled"));
}

/* Takes the newest record out of the list, with those of the same job's other files. */
static json_t *take_account(json_t *records, long long *round)
{
    json_auto_t *newest = json_incref(json_array_get(records, 0));
    json_t *account = blank_account();
    bool is_first = true;

    *round = account_number(newest, "round");
    for (size_t i = json_array_size(records); i-- > 0;) {
        json_t *record = json_array_get(records, i);

        if (record != newest && !are_of_one_round(newest, record))
            continue;
        add_record(account, record, is_first);
        is_first = false;
        json_array_remove(records, i);
    }
    return account;
}

static void take_from_cups(json_t *a, const queue_job *job)
{
    set_number(a, "cups_id", job->id);
    set_text(a, "uuid", job->uuid);
    set_text(a, "printer", job->printer);
    set_text(a, "user", *job->user ? job->user : NULL);
    set_text(a, "title", *job->title ? job->title : NULL);
    set_number(a, "created", job->created);
    set_number(a, "sent", job->state > IPP_JSTATE_HELD ? job->sent : 0);
    add_doubt(a, 1, account_number(a, "sent"));
}

/* The journal knows how a run ended, and CUPS whether there will be another. */
static const char *true_state(const json_t *a, const queue_job *job, bool cups_answers)
{
    static const char *const states[] = {
        [IPP_JSTATE_PENDING] = "waiting",     [IPP_JSTATE_HELD] = "held",
        [IPP_JSTATE_PROCESSING] = "printing", [IPP_JSTATE_STOPPED] = "failed",
        [IPP_JSTATE_CANCELED] = "cancelled",  [IPP_JSTATE_ABORTED] = "failed",
        [IPP_JSTATE_COMPLETED] = "done"};
    const char *of_cups = job && job->state >= IPP_JSTATE_PENDING && job->state < DS_COUNT(states)
                              ? states[job->state]
                              : NULL;
    bool is_confirmed = account_number(a, "labels") > 0 &&
                        account_number(a, "printed") == account_number(a, "labels");

    if (account_is(a, "state", "printing"))
        return "printing";
    if (account_is(a, "state", "unknown"))
        return of_cups ? of_cups : cups_answers && *account_text(a, "uuid") ? "failed" : "unknown";
    if (of_cups && job->state <= IPP_JSTATE_PROCESSING &&
        !json_is_true(json_object_get(a, "retries")))
        return of_cups;
    if (account_is(a, "state", "done"))
        return of_cups && job->state == IPP_JSTATE_ABORTED && !is_confirmed ? "failed" : "done";
    if (!account_is(a, "state", "interrupted"))
        return account_is(a, "state", "failed") ? "failed" : "cancelled";
    if (!cups_answers)
        return "waiting";
    return is_confirmed                                   ? "done"
           : of_cups && job->state == IPP_JSTATE_CANCELED ? "cancelled"
                                                          : "failed";
}

static const char *present_fault(const json_t *a)
{
    const char *fault = NULL;
    size_t i = 0;
    json_t *item = NULL;

    json_array_foreach(json_object_get(a, "faults"), i,
                       item) if (json_is_null(json_object_get(item, "ended")) &&
                                 (!fault || !account_is(item, "fault", "no-answer"))) fault =
        account_text(item, "fault");
    if (account_is(a, "state", "printing") && fault)
        return fault;
    if (!account_is(a, "state", "printing|waiting") && !json_is_true(json_object_get(a, "retries")))
        return NULL;

    /* Every job is connecting for a moment. */
    bool is_new = time(NULL) < account_number(a, "created") + 3;
    queue_condition queue = submit_ask_queue(account_text(a, "printer"));
    if (queue.state == IPP_PSTATE_STOPPED && !account_is(a, "state", "printing"))
        return "queue-paused";
    return (strstr(queue.reasons, "connecting-to-device") && !is_new) ||
                   strstr(queue.reasons, "offline")
               ? "unreachable"
               : NULL;
}

static json_t *complete(json_t *a, const queue_job *job, bool cups_answers)
{
    bool will_retry = job && job->state <= IPP_JSTATE_HELD && account_is(a, "state", "failed");

    json_object_set_new(a, "retries", json_boolean(will_retry));
    if (job && account_is(a, "state", "unknown"))
        take_from_cups(a, job);
    /* The journal's message has no quotations, and CUPS's may be its backend's. */
    if (job && *job->message && !account_is(a, "code", "printer-lost|printer-unreachable"))
        set_text(a, "message", job->message);
    set_text(a, "state", true_state(a, job, cups_answers));
    set_text(a, "fault", present_fault(a));
    if (!account_has_ended(a))
        json_object_set_new(a, "ended", json_null());
    else if (job && job->ended && !account_number(a, "ended"))
        set_number(a, "ended", job->ended);
    if (!account_is(a, "state", "done") &&
        (!json_is_integer(json_object_get(a, "labels")) ||
         account_number(a, "sent") < account_number(a, "labels")))
        set_number(a, "next", account_number(a, "sent") + 1);

    g_autofree char *words = account_in_words(a);
    set_text(a, "account", words);
    return a;
}

/* CUPS is asked first, so that a job which ends meanwhile is not taken for one that was lost. */
json_t *account_of_job(const char *queue, int cups_id, const char *uuid)
{
    queue_jobs found = {0};
    bool cups_answers = queue_find_jobs(cups_id, &found);
    const queue_job *job = found.count > 0 ? found.items : NULL;
    json_auto_t *records = NULL;
    long long round = 0;
    ds_error ignored;

    if (job && (uuid ? strcmp(uuid, job->uuid) != 0 : queue && !ds_text_equal(queue, job->printer)))
        job = NULL;
    uuid = job ? job->uuid : uuid;
    read_records(&(journal_wish){uuid ? uuid : "", queue && !uuid ? queue : "", cups_id}, &records,
                 &ignored);

    size_t record_count = json_array_size(records);
    json_t *a = record_count > 0 ? take_account(records, &round) : blank_account();
    /* Nobody has counted the labels of a file that the filter has not had. */
    if (job && record_count - json_array_size(records) < (size_t)job->files)
        json_object_set_new(a, "labels", json_null());
    /* A user has started it again, and that run has no record yet. */
    if (job && job->state <= IPP_JSTATE_PROCESSING && job->ended != round) {
        json_decref(a);
        a = blank_account();
    }
    if (account_is(a, "state", "unknown")) {
        set_number(a, "cups_id", cups_id);
        set_text(a, "printer", queue);
        set_text(a, "uuid", uuid);
    }
    complete(a, job, cups_answers);
    free(found.items);
    return a;
}

static bool is_ours(const queue_job *job)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_error ignored;
    bool ok = *job->user && queue_fetch(job->printer, found, &model, &options, &ignored);

    ds_options_free(&options);
    return ok;
}

/* Empties the records. The jobs of CUPS that they speak of lose their ids. */
static json_t *take_accounts(json_t *records, queue_jobs *active, bool cups_answers)
{
    json_t *accounts = json_array();
    long long round = 0;

    while (json_array_size(records) > 0) {
        json_t *a = take_account(records, &round);
        queue_job *job = NULL;

        for (queue_job *each = active->items; each && each < active->items + active->count; each++)
            if (each->id && strcmp(account_text(a, "uuid"), each->uuid) == 0 &&
                (each->state > IPP_JSTATE_PROCESSING || each->ended == round))
                job = each;
        if (!job && account_is(a, "state", "interrupted")) {
            json_array_append_new(accounts, account_of_job(NULL, (int)account_number(a, "cups_id"),
                                                           account_text(a, "uuid")));
            json_decref(a);
            continue;
        }
        json_array_append_new(accounts, complete(a, job, cups_answers));
        if (job)
            job->id = 0;
    }
    return accounts;
}

/* Leaves those that still wait on our queues, and that this user may see. */
static void keep_the_waiting(queue_jobs *active, int64_t since)
{
    int kept = 0;

    for (int i = 0; i < active->count; i++) {
        const queue_job *job = &active->items[i];

        if (!job->id || job->state > IPP_JSTATE_PROCESSING || job->created < since || !*job->user ||
            strcmp(job->title, STATUS_TITLE) == 0)
            continue;
        if ((kept > 0 && strcmp(job->printer, active->items[kept - 1].printer) == 0) ||
            is_ours(job))
            active->items[kept++] = *job;
    }
    active->count = kept;
}

bool accounts_list(int most, json_t **jobs, ds_error *err)
{
    queue_jobs active = {0};
    bool cups_answers = queue_find_jobs(0, &active);
    json_auto_t *records = NULL;
    bool ok = read_records(&(journal_wish){"", "", .most = most}, &records, err);

    *jobs = ok ? take_accounts(records, &active, cups_answers) : NULL;
    keep_the_waiting(&active, 0);
    for (int i = 0; ok && i < active.count; i++)
        json_array_insert_new(*jobs, 0, complete(blank_account(), &active.items[i], true));
    while (json_array_size(*jobs) > (size_t)most)
        json_array_remove(*jobs, (size_t)most);
    free(active.items);
    return ok;
}

bool accounts_tell_news(int64_t since, int64_t changed_since, bool (*take)(json_t *, ds_error *),
                        ds_error *err)
{
    enum { JOBS_AT_ONCE = 50 };
    journal_wish wish = {"", "", 0, since, JOBS_AT_ONCE, MAX(1, changed_since)};
    queue_jobs active = {0};
    bool cups_answers = queue_find_jobs(0, &active);
    bool ok = true;

    do {
        json_auto_t *records = NULL;

        ok = read_records(&wish, &records, err);
        wish.after = json_array_size(records) > 0
                         ? account_number(json_array_get(records, 0), "part_end")
                         : 0;

        json_auto_t *accounts = take_accounts(records, &active, cups_answers);
        for (size_t i = json_array_size(accounts); ok && i > 0; i--)
            ok = take(json_array_get(accounts, i - 1), err);
    } while (ok && wish.after);
    keep_the_waiting(&active, since);
    for (int i = 0; ok && i < active.count; i++) {
        json_auto_t *a = blank_account();

        take_from_cups(a, &active.items[i]);
        set_text(a, "state", true_state(a, &active.items[i], true));
        ok = take(a, err);
    }
    free(active.items);
    return ok;
}

bool account_has_ended(const json_t *job)
{
    return account_is(job, "state", "done|cancelled|failed") &&
           !json_is_true(json_object_get(job, "retries"));
}
