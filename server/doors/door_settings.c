#include "server/doors/door_settings.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "options/read.h"
#include "options/spec.h"
#include "queue/queue.h"
#include "server/doors/guard.h"
#include "server/doors/kinds.h"
#include "server/network.h"

enum { MOST_ALLOWED = 100, MOST_NAME_BYTES = 120 };

static bool check_keys(json_t *settings, const door_kind *kind, ds_error *err)
{
    const char *key = NULL;
    json_t *value = NULL;

    json_object_foreach (settings, key, value) {
        if (!ds_value_is(key, "kind|name|options") && !ds_value_is(key, kind->keys))
            return ds_fail(err, "bad-request", "a door of the kind %s has no setting %s",
                           kind->name, DS_QUOTED(key));
        if (ds_value_is(key, "name|printer|listen") && !json_is_string(value))
            return ds_fail(err, "bad-request", "%s must be a text", key);
        if (ds_value_is(key, "tls") && !json_is_boolean(value))
            return ds_fail(err, "bad-request", "%s must be true or false", key);
    }
    return true;
}

static bool check_options(json_t *options, ds_error *err)
{
    const char *name = NULL;
    json_t *value = NULL;

    if (!exchange_check_texts(options, "options", err))
        return false;
    json_object_foreach (options, name, value)
        if (!ds_option_find(name))
            return ds_fail(err, "bad-request", "%s is no option of a job; GET /options lists them",
                           DS_QUOTED(name));
    return true;
}

static bool check_allowed(json_t *settings, const door_kind *kind, const char *key,
                          bool (*read)(const char *text, char **plain, ds_error *err),
                          ds_error *err)
{
    const json_t *given = json_object_get(settings, key);
    json_auto_t *all = json_array();

    if (!ds_value_is(key, kind->keys))
        return true;
    if (given && (!json_is_array(given) || json_array_size(given) > MOST_ALLOWED))
        return ds_fail(err, "bad-request", "%s must be an array of at most %d texts", key,
                       MOST_ALLOWED);
    for (size_t i = 0; i < json_array_size(given); i++) {
        const char *text = json_string_value(json_array_get(given, i));
        g_autofree char *plain = NULL;

        if (!read(text ? text : "", &plain, err))
            return false;
        json_array_append_new(all, json_string(plain));
    }
    json_object_set(settings, key, all);
    return true;
}

static void write_usual_name(const json_t *settings, const door_kind *kind,
                             char name[MOST_NAME_BYTES])
{
    const char *printer = wire_text(settings, "printer");
    g_autofree char *usual = g_strconcat(kind->title, printer ? " for " : NULL, printer, NULL);

    ds_text_copy_line(name, MOST_NAME_BYTES, usual);
}

/* A name that nobody chose follows the printer. */
static void complete(json_t *settings, const json_t *former, const door_kind *kind)
{
    const char *given = wire_text(settings, "name");
    char name[MOST_NAME_BYTES];

    write_usual_name(former ? former : settings, kind, name);
    if (given && *given && strcmp(given, name) != 0)
        ds_text_copy_line(name, sizeof name, given);
    else
        write_usual_name(settings, kind, name);
    json_object_set_new(settings, "name", json_string(name));
    json_object_update_missing_new(settings,
                                   json_pack("{s{} ss*}", "options", "listen", kind->usual_listen));
}

bool door_settings_check(json_t *settings, const json_t *former, ds_error *err)
{
    const char *name = wire_text(settings, "kind");
    const door_kind *kind = door_kind_find(name);

    if (!kind)
        return ds_fail(err, "bad-request", "%s is no kind of door", DS_QUOTED(name ? name : ""));
    if (!check_keys(settings, kind, err))
        return false;
    if (kind->needs_printer && !wire_text(settings, "printer"))
        return ds_fail(err, "bad-request", "no printer is named; give one with printer=");
    complete(settings, former, kind);
    if (wire_text(settings, "listen") &&
        !network_read_address(wire_text(settings, "listen"), &(struct sockaddr_storage){0}, err))
        return false;
    return check_options(json_object_get(settings, "options"), err) &&
           check_allowed(settings, kind, "allow_from", guard_read_network, err) &&
           check_allowed(settings, kind, "allow_origins", guard_read_origin, err) &&
           (!kind->check || kind->check(settings, former, err));
}

bool door_settings_check_printer(const json_t *settings, ds_error *err)
{
    const char *printer = wire_text(settings, "printer");
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_settings read;
    bool ok = !printer || queue_fetch(printer, found, &model, &options, err);

    ok = ok && door_add_options(settings, &options, err);
    ok = ok && ds_settings_read(&read, &options, false, NULL, err);
    ds_options_free(&options);
    return ok;
}
