#include "server/doors/door.h"

#include <string.h>
#include <time.h>

#include "base/value.h"
#include "json/json.h"

enum { MOST_STRANGERS = 5, MOST_STRANGER_BYTES = 200 };

struct door_inside {
    GMutex lock;
    GCond closing;
    bool is_closing;
    json_t *amended, *last, *strangers;
    gint64 next_turn;
};

door *door_new(int id, const door_kind *kind, json_t *settings, door *earlier)
{
    door *d = g_atomic_rc_box_new0(door);
    json_auto_t *news = earlier ? door_news(earlier) : json_pack("{sn s[]}", "last", "strangers");

    *d = (door){id, kind, settings, .inside = g_new0(struct door_inside, 1)};
    g_mutex_init(&d->inside->lock);
    g_cond_init(&d->inside->closing);
    d->inside->last = json_incref(json_object_get(news, "last"));
    d->inside->strangers = json_incref(json_object_get(news, "strangers"));
    return d;
}

door *door_ref(door *d)
{
    return g_atomic_rc_box_acquire(d);
}

static void clear(void *item)
{
    door *d = item;

    g_mutex_clear(&d->inside->lock);
    g_cond_clear(&d->inside->closing);
    json_decref(d->inside->amended);
    json_decref(d->inside->last);
    json_decref(d->inside->strangers);
    json_decref(d->settings);
    g_free(d->inside);
}

void door_unref(door *d)
{
    g_atomic_rc_box_release_full(d, clear);
}

json_t *door_settings_now(const door *d)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    return json_deep_copy(d->inside->amended ? d->inside->amended : d->settings);
}

static bool has_all(const json_t *list, const json_t *wanted)
{
    for (size_t i = 0; i < json_array_size(wanted); i++) {
        size_t k = 0;

        while (k < json_array_size(list) &&
               !json_equal(json_array_get(list, k), json_array_get(wanted, i)))
            k++;
        if (k == json_array_size(list))
            return false;
    }
    return true;
}

/* Whoever is no longer allowed must lose their connections. */
bool door_can_amend(json_t *former, json_t *settings)
{
    json_auto_t *amended = json_copy(former);
    const char *key = NULL;
    json_t *value = NULL;

    json_object_foreach (settings, key, value)
        if (ds_value_is(key, "name|allow_from|allow_origins") &&
            has_all(value, json_object_get(former, key)))
            json_object_set(amended, key, value);
    return json_equal(amended, settings);
}

void door_amend(door *d, const json_t *settings)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    json_decref(d->inside->amended);
    d->inside->amended = json_deep_copy(settings);
}

void door_begin_closing(door *d)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    d->inside->is_closing = true;
    g_cond_broadcast(&d->inside->closing);
}

bool door_is_closing(const door *d)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    return d->inside->is_closing;
}

bool door_pause(door *d, int ms)
{
    gint64 end = g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    while (!d->inside->is_closing && g_cond_wait_until(&d->inside->closing, &d->inside->lock, end))
        continue;
    return !d->inside->is_closing;
}

static json_t *text_or_null(const char *text)
{
    return text ? json_bytes(text, strlen(text)) : json_null();
}

void door_note(door *d, const door_event *event)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    json_decref(d->inside->last);
    d->inside->last = json_pack(
        "{sI so so so sb}", "time", (json_int_t)(event->time ? event->time : time(NULL)), "from",
        text_or_null(event->from), "job", event->job ? json_integer(event->job) : json_null(),
        "message", text_or_null(event->message), "refused", event->is_refusal);
}

void door_note_stranger(door *d, const char *key, const char *value)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);
    json_t *strangers = d->inside->strangers;

    if (strlen(value) > MOST_STRANGER_BYTES)
        return;
    for (size_t i = json_array_size(strangers); i-- > 0;)
        if (g_strcmp0(wire_text(json_array_get(strangers, i), "value"), value) == 0)
            json_array_remove(strangers, i);
    json_array_insert_new(strangers, 0,
                          json_pack("{sI ss so}", "time", (json_int_t)time(NULL), "setting", key,
                                    "value", text_or_null(value)));
    json_array_remove(strangers, MOST_STRANGERS);
}

json_t *door_news(const door *d)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);

    return json_pack("{so so}", "last", json_deep_copy(d->inside->last), "strangers",
                     json_deep_copy(d->inside->strangers));
}

int door_take_turn(door *d, int each_second, int burst)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&d->inside->lock);
    gint64 now = g_get_monotonic_time();
    gint64 step = G_TIME_SPAN_SECOND / each_second;

    d->inside->next_turn = MAX(d->inside->next_turn, now) + step;
    return (int)(MAX(0, d->inside->next_turn - now - burst * step) / G_TIME_SPAN_MILLISECOND);
}

bool door_add_options(const json_t *settings, ds_options *options, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (json_object_get(settings, "options"), name, value)
        if (!ds_options_add(options, name, json_string_value(value), DS_FROM_JOB, err))
            return false;
    return true;
}
