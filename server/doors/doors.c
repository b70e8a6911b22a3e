#include "server/doors/doors.h"

#include <string.h>

#include "queue/request.h"
#include "server/doors/door_settings.h"
#include "server/doors/door_status.h"
#include "server/doors/ended_links.h"
#include "server/doors/guard.h"
#include "server/doors/kinds.h"
#include "server/store.h"
#include "json/json.h"

enum { MOST_DOORS = 64 };

typedef struct {
    door *door;
    json_t *stored;  /* its settings as the store has them; NULL for a flag's */
    json_t *problem; /* why it is not open, or NULL */
} entry;

/* The lock is held through a whole change. No door's own thread takes it. */
static GMutex lock;
static GSList *entries;
static bool is_running;

static entry *find(int id)
{
    for (GSList *each = entries; each; each = each->next)
        if (((entry *)each->data)->door->id == id)
            return each->data;
    return NULL;
}

static void shut(entry *e)
{
    door_begin_closing(e->door);
    if (!e->problem)
        e->door->kind->close(e->door);
    g_clear_pointer(&e->problem, json_decref);
}

static void discard(entry *e)
{
    entries = g_slist_remove(entries, e);
    shut(e);
    door_unref(e->door);
    json_decref(e->stored);
    g_free(e);
}

static void recall_last_job(door *d)
{
    json_auto_t *row = NULL;
    ds_error ignored;

    store_get("SELECT id, created, cups_id, door_json FROM jobs WHERE door_json->>'id' = ? ORDER "
              "BY id DESC LIMIT 1",
              json_pack("[i]", d->id), &row, &ignored);
    if (row)
        door_note(d, &(door_event){wire_text(json_object_get(row, "door"), "from"),
                                   wire_number(row, "id"),
                                   .is_refusal = wire_number(row, "cups_id") == 0,
                                   json_integer_value(json_object_get(row, "created"))});
}

/* Takes the place of any door with that id. One with a `problem` is only listed. */
static bool put(int id, json_t *settings, const ds_error *problem, ds_error *err)
{
    entry *e = find(id);
    door *earlier = e ? e->door : NULL;

    if (e)
        shut(e);
    else
        entries = g_slist_append(entries, e = g_new0(entry, 1));
    e->door = door_new(id, door_kind_find(wire_text(settings, "kind")), json_deep_copy(settings),
                       earlier);
    if (earlier)
        door_unref(earlier);
    else if (id > 0)
        recall_last_job(e->door);
    if (!problem && e->door->kind->open(e->door, err))
        return true;
    e->problem = json_of_diagnostic(&(json_writer){0}, problem ? problem : err);
    return false;
}

static void keep_stored(entry *e, json_t *settings)
{
    json_t *copy = json_deep_copy(settings);

    json_decref(e->stored);
    e->stored = copy;
}

/* A backup may have brought anything. */
static void open_stored(int id, json_t *stored)
{
    json_auto_t *settings = json_is_object(stored) ? json_deep_copy(stored) : json_object();
    ds_error problem;
    ds_error ignored;
    bool is_sound = door_settings_check(settings, stored, &problem);

    put(id, settings, is_sound ? NULL : &problem, &ignored);
    keep_stored(find(id), stored);
}

static bool has_row(const json_t *rows, int id)
{
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (wire_number(json_array_get(rows, i), "id") == id)
            return true;
    return false;
}

static void follow_store(void)
{
    json_auto_t *rows = NULL;
    ds_error ignored;

    if (!is_running ||
        !store_run("SELECT id, settings_json FROM doors WHERE id > 0 ORDER BY id LIMIT ?",
                   json_pack("[i]", MOST_DOORS), &rows, &ignored))
        return;
    for (GSList *each = entries, *next = NULL; each; each = next) {
        entry *e = each->data;

        next = each->next;
        if (e->door->id > 0 && !has_row(rows, e->door->id))
            discard(e);
    }
    for (size_t i = 0; i < json_array_size(rows); i++) {
        int id = wire_number(json_array_get(rows, i), "id");
        json_t *stored = json_object_get(json_array_get(rows, i), "settings");
        const entry *e = find(id);

        if (!e || e->problem || !json_equal(e->stored, stored))
            open_stored(id, stored);
    }
}

void doors_follow_store(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    follow_store();
}

bool doors_start(json_t *flagged, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    for (size_t i = 0; i < json_array_size(flagged); i++) {
        json_t *settings = json_array_get(flagged, i);

        if (!door_settings_check(settings, NULL, err) ||
            (queue_server_answers() && !door_settings_check_printer(settings, err)) ||
            !put(-1 - (int)i, settings, NULL, err)) {
            ds_error_prefix(err, "--%s: ", door_kind_find(wire_text(settings, "kind"))->flag);
            return false;
        }
    }
    is_running = true;
    follow_store();
    return true;
}

void doors_stop(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    is_running = false;
    for (GSList *each = entries; each; each = each->next)
        door_begin_closing(((entry *)each->data)->door);
    while (entries)
        discard(entries->data);
    ended_links_stop();
    door_status_stop();
}

static void forget_the_allowed(const door *d, json_t *strangers)
{
    for (size_t i = json_array_size(strangers); i-- > 0;) {
        const char *value = wire_text(json_array_get(strangers, i), "value");

        if (guard_allows_address(d, value) || guard_allows_origin(d, value))
            json_array_remove(strangers, i);
    }
}

static json_t *show(const entry *e)
{
    const door *d = e->door;
    json_t *shown = door_settings_now(d);
    json_t *addresses = json_array();

    json_object_update_new(shown, door_news(d));
    if (e->problem) {
        json_array_clear(json_object_get(shown, "strangers"));
    } else {
        d->kind->describe(d, addresses);
        forget_the_allowed(d, json_object_get(shown, "strangers"));
    }
    json_object_update_missing_new(shown, json_pack("{ss ss}", "name", "", "kind", ""));
    json_object_update_new(shown,
                           json_pack("{si sb so so so?}", "id", d->id, "stored", d->id > 0,
                                     "addresses", addresses, "port",
                                     d->port && !e->problem ? json_integer(d->port) : json_null(),
                                     "problem", json_deep_copy(e->problem)));
    return shown;
}

json_t *doors_list(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    json_t *all = json_array();

    for (GSList *each = entries; each; each = each->next)
        json_array_append_new(all, show(each->data));
    return all;
}

static bool find_stored(int id, entry **e, ds_error *err)
{
    *e = find(id);
    if (!*e)
        return ds_fail(err, "not-found", "there is no such door; it may have been closed");
    if (id < 0)
        return ds_fail(err, "conflict",
                       "a flag of `dotsnap serve` opened this door; change that flag instead");
    return true;
}

/* A port that the system chose must be the same tomorrow, since other programs are told of it. */
static bool store(entry *e, const json_t *checked, ds_error *err)
{
    const door *d = e->door;
    json_auto_t *settings = json_deep_copy(checked);
    const char *listen = wire_text(checked, "listen");

    if (listen && d->port)
        json_object_set_new(
            settings, "listen",
            json_sprintf("%.*s:%d", (int)(strrchr(listen, ':') - listen), listen, d->port));
    if (!store_run("REPLACE INTO doors VALUES (?, ?)", json_pack("[iO]", d->id, settings), NULL,
                   err))
        return false;
    keep_stored(e, settings);
    return true;
}

static bool choose_id(int *id, ds_error *err)
{
    json_auto_t *row = NULL;

    if (g_slist_length(entries) >= MOST_DOORS)
        return ds_fail(err, "limit", "there are %d doors already; close one", MOST_DOORS);
    if (!store_get(
            "SELECT coalesce(max(seq), 0) + 1 AS id FROM sqlite_sequence WHERE name = 'doors'",
            NULL, &row, err))
        return false;
    *id = wire_number(row, "id");
    return true;
}

static json_t *patched(const json_t *former, json_t *patch)
{
    json_t *settings = json_is_object(former) ? json_deep_copy(former) : json_object();
    const char *key = NULL;
    json_t *value = NULL;

    json_object_foreach (patch, key, value)
        if (json_is_null(value))
            json_object_del(settings, key);
        else
            json_object_set(settings, key, value);
    return settings;
}

bool doors_change(int id, json_t *patch, json_t **shown, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    entry *e = NULL;

    if (!is_running)
        return ds_fail(err, "busy", "the server is busy; try again shortly");
    if (id ? !find_stored(id, &e, err) : !choose_id(&id, err))
        return false;

    const json_t *former = e ? e->stored : NULL;
    json_auto_t *settings = patched(former, patch);
    if (former && !json_equal(json_object_get(former, "kind"), json_object_get(settings, "kind")))
        return ds_fail(err, "bad-request", "a door keeps its kind; close it, and open another");
    if (!door_settings_check(settings, former, err) || !door_settings_check_printer(settings, err))
        return false;
    if (e && !e->problem && door_can_amend(e->stored, settings)) {
        if (!store(e, settings, err))
            return false;
        door_amend(e->door, settings);
        *shown = show(e);
        return true;
    }
    if (put(id, settings, NULL, err) && store(find(id), find(id)->door->settings, err)) {
        *shown = show(find(id));
        return true;
    }
    g_clear_pointer(&find(id)->stored, json_decref);
    follow_store();
    return false;
}

bool doors_remove(int id, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    entry *e = NULL;

    if (!find_stored(id, &e, err) ||
        !store_run("DELETE FROM doors WHERE id = ?", json_pack("[i]", id), NULL, err))
        return false;
    discard(e);
    return true;
}
