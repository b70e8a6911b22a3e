#include "server/doors/watch.h"

#include <fcntl.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/diagnostic_text.h"
#include "server/doors/watch_arrivals.h"
#include "server/doors/watch_claims.h"
#include "server/doors/watch_job.h"
#include "server/doors/watch_list.h"
#include "server/doors/watch_place.h"
#include "server/list_record.h"
#include "server/spooler.h"
#include "server/store.h"

/* Nobody waits for a nightly export, and a till may be slow to write it. */
enum { USUAL_SETTLE_SECONDS = 3, LIST_SETTLE_SECONDS = 10, MOST_SETTLE_SECONDS = 3600 };
enum { MOST_KEEP_DAYS = 36500, MOST_TRIES = 5, LONGEST_PAUSE_MS = 1000 };

typedef struct {
    door *door;
    char *path;
    char *list; /* its id, or NULL for a folder that prints */
    gint64 settle_us, next_sweep;
    GThread *thread;

    /* These are NULL while the folder is away. */
    arrivals *arrivals;
    json_t *record; /* its row of the table "folders" */
    size_t stored_left;

    claims claims;
    struct {
        struct stat status; /* when it was last looked at; all 0 for a claim that was resumed */
        int tries;
        bool is_settled;
        char *reason;
    } file;
    char *complaint; /* the latest, which is not noted again */
} watch;

static bool is_from_flag(const watch *w)
{
    return w->door->id < 0;
}

/* For people who open no terminal, so advice about options and commands gives way to the app's,
 * which has buttons for them. To be freed. */
static char *sentence_of(const ds_error *err)
{
    ds_error plain = *err;
    bool is_for_terminal = strpbrk(err->hint, "`=") || err->suggestion_count > 0 || *err->allow;

    if (is_for_terminal) {
        *plain.hint = *plain.allow = '\0';
        plain.suggestion_count = 0;
    }

    GString *text = g_string_new(ds_diagnostic_text(&plain, "").text);
    g_string_replace(text, "there is no queue ", "there is no printer ", 1);
    g_string_append(text, is_for_terminal ? ". Jobs, in dotsnap's app, says what to do." : ".");
    *text->str = g_ascii_toupper(*text->str);
    return g_string_free(text, FALSE);
}

static void complain(watch *w, const ds_error *err)
{
    g_autofree char *text = sentence_of(err);

    if (g_strcmp0(text, w->complaint) == 0)
        return;
    door_note(w->door, &(door_event){.message = text, .is_refusal = true});
    g_free(w->complaint);
    w->complaint = g_steal_pointer(&text);
}

/* A folder that is new to this door gets a new mark, and its files are left alone. */
static bool find_record(watch *w, ds_error *err)
{
    int owner = MAX(w->door->id, 0);

    if (!store_run("DELETE FROM folders WHERE iif(path = ?1, door != ?2, door = ?2 AND ?2 > 0)",
                   json_pack("[si]", w->path, owner), NULL, err) ||
        !store_get("INSERT INTO folders VALUES (?1, lower(hex(randomblob(8))), ?2, ?3, NULL)"
                   " ON CONFLICT (path) DO UPDATE SET door = ?2"
                   " RETURNING mark, left_json, last_json",
                   json_pack("[sio]", w->path, owner, arrivals_present(w->claims.folder)),
                   &w->record, err))
        return false;
    w->stored_left = json_object_size(json_object_get(w->record, "left"));
    return true;
}

static void store_left(watch *w)
{
    json_t *left = json_object_get(w->record, "left");
    ds_error ignored;

    if (json_object_size(left) != w->stored_left &&
        store_run("UPDATE folders SET left_json = ? WHERE path = ?",
                  json_pack("[Os]", left, w->path), NULL, &ignored))
        w->stored_left = json_object_size(left);
}

static void forget_file(watch *w)
{
    g_free(w->file.reason);
    memset(&w->file, 0, sizeof w->file);
}

static void detach(watch *w)
{
    g_clear_pointer(&w->arrivals, arrivals_free);
    g_clear_pointer(&w->record, json_decref);
    claims_close(&w->claims);
    forget_file(w);
}

static bool attach(watch *w, ds_error *err)
{
    int folder = -1;

    if (!watch_place_open(w->path, is_from_flag(w), &folder, err) ||
        !claims_open(&w->claims, folder, w->path, err) || !find_record(w, err)) {
        detach(w);
        return false;
    }
    w->arrivals = arrivals_open(folder, w->settle_us, json_object_get(w->record, "left"));
    return true;
}

/* A folder may be deleted and made again, and a share be mounted anew. */
static bool is_attached(const watch *w)
{
    struct stat named;
    struct stat held;

    return w->arrivals && stat(w->path, &named) == 0 && fstat(w->claims.work, &held) == 0 &&
           held.st_nlink > 0 && fstat(w->claims.folder, &held) == 0 &&
           named.st_dev == held.st_dev && named.st_ino == held.st_ino;
}

static bool has_spooler(watch *w)
{
    json_auto_t *queues = NULL;
    ds_error err;

    if (w->list || spooler_queues(&queues, &err))
        return true;
    ds_error_prefix(&err, "the files wait: ");
    complain(w, &err);
    return false;
}

/* Somebody may have opened it in the moment before it was claimed. */
static bool has_come_to_rest(watch *w)
{
    struct stat before = w->file.status;

    if (fstatat(w->claims.holder, w->claims.name, &w->file.status, AT_SYMLINK_NOFOLLOW) != 0)
        return true;
    return arrivals_is_unchanged(&before, &w->file.status) &&
           !arrivals_has_writer(w->claims.holder, w->claims.name);
}

/* No job tells of an export, so the folder keeps the last, and the list one that was refused. */
static void note_export(watch *w, const char *name, const char *message, bool is_refusal)
{
    json_auto_t *event = json_pack("{sI ss ss sb}", "time", (json_int_t)time(NULL), "from", name,
                                   "message", message, "refused", is_refusal);
    ds_error ignored;

    store_run("UPDATE lists SET refused_export_json = ? WHERE id = ?",
              json_pack("[O?s]", is_refusal ? event : NULL, w->list), NULL, &ignored);
    store_run("UPDATE folders SET last_json = ? WHERE path = ?", json_pack("[Os]", event, w->path),
              NULL, &ignored);
    door_note(w->door, &(door_event){.from = name, .message = message, .is_refusal = is_refusal});
}

static void recall_export(const watch *w)
{
    const json_t *last = json_object_get(w->record, "last");

    if (w->list && json_is_object(last))
        door_note(w->door,
                  &(door_event){.from = wire_text(last, "from"),
                                .message = wire_text(last, "message"),
                                .is_refusal = json_is_true(json_object_get(last, "refused")),
                                .time = json_integer_value(json_object_get(last, "time"))});
}

static bool feed(watch *w, const door_job *job, ds_error *err)
{
    g_autofree char *news = NULL;

    if (!watch_list_feed(w->list, job->filename, job->bytes, &news, err))
        return false;
    note_export(w, job->from, news, false);
    return true;
}

static bool is_passing(const watch *w, const ds_error *err)
{
    return door_may_retry(err) || (w->list && strcmp(err->code, "conflict") == 0);
}

/* Prints the claimed file, or refuses it. False if that must wait. */
static bool settle(watch *w)
{
    g_autofree char *name = g_utf8_make_valid(w->claims.name, -1);
    g_autoptr(GBytes) bytes = NULL;
    ds_error err;
    bool is_read =
        (w->list || claims_check_known(&w->claims, wire_text(w->record, "mark"), &err)) &&
        claims_read(&w->claims, &bytes, &err);
    door_job job = {.title = name,
                    .filename = name,
                    .from = name,
                    .bytes = bytes,
                    .key = w->claims.key,
                    .will_retry = w->file.tries < MOST_TRIES};

    if (is_read && (w->list ? feed(w, &job, &err) : watch_job_print(w->door, job, &err)))
        return true;

    if (is_read && job.will_retry && is_passing(w, &err)) {
        /* A file that fails again and again while all else works must not hold up the others. */
        w->file.tries += strcmp(err.code, "busy") != 0 && has_spooler(w);
        return false;
    }

    g_autofree char *sentence = sentence_of(&err);
    if (w->list)
        note_export(w, name, sentence, true);
    else if (!is_read)
        door_refuse(w->door, &job, &err);
    w->file.reason = g_strdup_printf(
        "%s\n\n%s\n", w->list ? "The list stays as it was." : "This file was refused.", sentence);
    return true;
}

/* True once no file is claimed. */
static bool finish_claim(watch *w)
{
    ds_error err;

    if (!w->claims.key)
        return true;
    if (!w->file.is_settled && !(has_come_to_rest(w) && settle(w)))
        return false;
    w->file.is_settled = true;
    if (!claims_finish(&w->claims, w->file.reason, &err)) {
        complain(w, &err);
        return false;
    }
    forget_file(w);
    g_clear_pointer(&w->complaint, g_free);
    return true;
}

static void take_arrivals(watch *w)
{
    g_autoptr(GArray) due = arrivals_due(w->arrivals);
    ds_error err;

    store_left(w);
    if (!finish_claim(w) || claims_resume(&w->claims) || due->len == 0 || !has_spooler(w))
        return;
    for (guint i = 0; i < due->len && !door_is_closing(w->door); i++) {
        const arrival *file = &g_array_index(due, arrival, i);

        if (!arrivals_is_whole(w->arrivals, file))
            continue;
        if (!claims_take(&w->claims, file->name, wire_text(w->record, "mark"), &err)) {
            complain(w, &err);
            continue;
        }
        w->file.status = file->status;
        if (!finish_claim(w))
            return;
    }
}

static void sweep(watch *w)
{
    int days = wire_number(w->door->settings, "keep_days");

    if (days > 0 && g_get_monotonic_time() >= w->next_sweep) {
        claims_sweep(&w->claims, days);
        w->next_sweep = g_get_monotonic_time() + G_TIME_SPAN_HOUR;
    }
}

static void *run(void *context)
{
    watch *w = context;
    ds_error err;

    spooler_prepare_thread();
    while (door_pause(w->door, (int)MIN(w->settle_us / 4000, LONGEST_PAUSE_MS))) {
        if (!is_attached(w))
            detach(w);
        if (!w->arrivals && !attach(w, &err)) {
            complain(w, &err);
            continue;
        }
        take_arrivals(w);
        sweep(w);
    }
    return NULL;
}

static bool check_range(const json_t *settings, const char *key, double least, int most,
                        ds_error *err)
{
    const json_t *value = json_object_get(settings, key);

    if (value && !(json_number_value(value) >= least && json_number_value(value) <= most))
        return ds_fail(err, "bad-request", "%s must be a number from %g to %d", key, least, most);
    return true;
}

static char *list_id(const json_t *settings)
{
    return json_object_get(settings, "list") ? g_strdup_printf("%d", wire_number(settings, "list"))
                                             : NULL;
}

static bool watch_check(json_t *settings, const json_t *former, ds_error *err)
{
    const char *folder = wire_text(settings, "folder");
    g_autofree char *id = list_id(settings);
    json_auto_t *list = NULL;

    (void)former;
    if (!folder || !*folder)
        return ds_fail(err, "bad-request", "no folder is named; give it a name such as labels");
    if (json_is_real(json_object_get(settings, "keep_days")))
        return ds_fail(err, "bad-request", "keep_days must be a whole number");
    if (!id == !wire_text(settings, "printer"))
        return ds_fail(err, "bad-request", "a watched folder needs either a printer or a list");
    return (!id || list_find(id, &list, err)) &&
           check_range(settings, "settle_seconds", 0.1, MOST_SETTLE_SECONDS, err) &&
           check_range(settings, "keep_days", 1, MOST_KEEP_DAYS, err);
}

static void watch_close(door *d)
{
    watch *w = g_steal_pointer(&d->state);

    if (w->thread)
        g_thread_join(w->thread);
    detach(w);
    g_free(w->path);
    g_free(w->list);
    g_free(w->complaint);
    g_free(w);
}

static bool watch_open(door *d, ds_error *err)
{
    watch *w = d->state = g_new(watch, 1);
    double seconds = json_number_value(json_object_get(d->settings, "settle_seconds"));

    *w = (watch){d, .list = list_id(d->settings), .claims = {-1, -1, -1}};
    if (seconds <= 0)
        seconds = w->list ? LIST_SETTLE_SECONDS : USUAL_SETTLE_SECONDS;
    w->settle_us = (gint64)(seconds * G_TIME_SPAN_SECOND);
    if (!watch_place_find(wire_text(d->settings, "folder"), is_from_flag(w), &w->path, err) ||
        !attach(w, err)) {
        watch_close(d);
        return false;
    }
    if (w->stored_left > 0) {
        g_autofree char *news = g_strdup_printf(
            "Files that were in the folder before it was watched: %zu. They are left alone. To "
            "use one, move it out and in again.",
            w->stored_left);

        door_note(d, &(door_event){.message = news});
    }
    recall_export(w);
    w->thread = g_thread_new("watch", run, w);
    return true;
}

static void watch_describe(const door *d, json_t *addresses)
{
    json_array_append_new(addresses, json_string(((const watch *)d->state)->path));
}

const door_kind watch_door = {
    .name = "watch",
    .title = "Watched folder",
    .keys = "printer|folder|list|settle_seconds|keep_days",
    .flag = "watch",
    .flag_key = "folder",
    .flag_form = "QUEUE=FOLDER",
    .flag_help = "Print each file that arrives in a folder",
    .check = watch_check,
    .open = watch_open,
    .close = watch_close,
    .describe = watch_describe,
};
