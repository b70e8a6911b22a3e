#include "server/doors/browser_print.h"

#include "base/text.h"
#include "server/doors/conversation.h"
#include "server/doors/door_jobs.h"
#include "server/network.h"
#include "server/printer_facts.h"

/* More than can be in use at once. */
enum { MOST_SESSIONS = 256 };

#define PROVIDER "com.zebra.ds.webdriver.desktop.provider.DefaultDeviceProvider"
#define MANUFACTURER "Zebra Technologies"

/* What one page on one machine has said to one printer, so that it reads only its own answers. */
typedef struct {
    const door *door;
    char *key;
    conversation *talk;
    bool is_in_use;
} session;

static GQueue sessions; /* the one that was used last comes first */
static GMutex lock;
static GCond released;

static void free_session(session *s)
{
    g_queue_remove(&sessions, s);
    conversation_free(s->talk);
    g_free(s->key);
    g_free(s);
}

void browser_print_forget(const door *d)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    for (const GList *each = sessions.head, *next; each; each = next) {
        next = each->next;
        if (((session *)each->data)->door == d)
            free_session(each->data);
    }
}

static session *find_session(const door *d, const char *key)
{
    for (const GList *each = sessions.head; each; each = each->next) {
        session *s = each->data;

        if (s->door == d && strcmp(s->key, key) == 0)
            return s;
    }
    return NULL;
}

static session *claim_session(const exchange *x, const real_printer *printer)
{
    const char *origin = wire_text(x->headers, "origin");
    g_autofree char *from = network_name(&x->peer);
    g_autofree char *key = g_strjoin(" ", from, printer->name, origin, NULL);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    session *s = NULL;

    while ((s = find_session(x->door, key)) && s->is_in_use)
        g_cond_wait(&released, &lock);
    if (!s)
        s = g_memdup2(&(session){x->door, g_steal_pointer(&key)}, sizeof *s);
    if (s->talk && s->talk->is_mute)
        g_clear_pointer(&s->talk, conversation_free);
    if (!s->talk)
        s->talk = conversation_new(x->door, printer, origin ? origin : from);
    s->talk->printer = *printer;
    s->is_in_use = true;
    g_queue_remove(&sessions, s);
    g_queue_push_head(&sessions, s);
    if (sessions.length > MOST_SESSIONS && !((session *)sessions.tail->data)->is_in_use)
        free_session(sessions.tail->data);
    return s;
}

static void release_session(session *s)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    s->is_in_use = false;
    g_cond_broadcast(&released);
}

typedef enum { CHOSEN, USUAL_FOR_LABELS, FOR_LABELS, FOR_TAPE, NOT_OFFERED } rank;

/* Pages take the first that they find, and send it labels. */
static rank rank_of(const door *d, const json_t *printer)
{
    const char *own = wire_text(d->settings, "printer");
    const json_t *model = json_object_get(printer, "model_facts");

    return own && ds_text_equal(own, wire_text(printer, "name")) ? CHOSEN
           : json_is_true(json_object_get(model, "receipts"))    ? NOT_OFFERED
           : json_is_true(json_object_get(model, "tape"))        ? FOR_TAPE
           : json_is_true(json_object_get(printer, "default"))   ? USUAL_FOR_LABELS
                                                                 : FOR_LABELS;
}

/* The best comes first. Pages look for Zebra's name. */
static bool list_devices(const door *d, rank worst, json_t *devices, ds_error *err)
{
    json_auto_t *printers = json_array();
    json_auto_t *others = json_array();

    if (!printers_list(printers, others, err))
        return false;
    for (rank wanted = CHOSEN; wanted <= worst; wanted++)
        for (size_t i = 0; i < json_array_size(printers); i++) {
            const char *name = wire_text(json_array_get(printers, i), "name");

            if (rank_of(d, json_array_get(printers, i)) == wanted)
                json_array_append_new(
                    devices, json_pack("{ss ss ss ss si ss ss}", "name", name, "uid", name,
                                       "connection", "usb", "deviceType", "printer", "version", 4,
                                       "provider", PROVIDER, "manufacturer", MANUFACTURER));
        }
    return true;
}

bool browser_print_available(exchange *x, ds_error *err)
{
    json_auto_t *devices = json_array();

    return list_devices(x->door, FOR_TAPE, devices, err) &&
           exchange_answer_json(x, 200, json_pack("{sO}", "printer", devices));
}

static bool answer_text(exchange *x, const char *text, size_t size)
{
    return exchange_answer_bytes(x, "text/plain", g_bytes_new(text, size));
}

/* Zebra's script names a type and takes JSON. Older ones name none, and split text at colons. */
bool browser_print_default(exchange *x, ds_error *err)
{
    const char *type = wire_text(x->query, "type");
    json_auto_t *devices = json_array();

    if (!list_devices(x->door, wire_text(x->door->settings, "printer") ? CHOSEN : FOR_TAPE, devices,
                      err))
        return false;

    json_t *device = json_array_get(devices, 0);
    if (!device || (type && strcmp(type, "printer") != 0))
        return answer_text(x, "", 0);
    if (type)
        return exchange_answer_json(x, 200, json_incref(device));

    g_autofree char *name = g_uri_escape_string(wire_text(device, "name"), NULL, TRUE);
    g_autofree char *text = g_strdup_printf(
        "Device:\n\tName: %s\n\tDevice type: printer\n\tConnection: usb\n\tUID: %s\n\t"
        "Provider: " PROVIDER "\n\tManufacturer: " MANUFACTURER,
        name, name);
    return answer_text(x, text, strlen(text));
}

bool browser_print_config(exchange *x, ds_error *err)
{
    (void)err;
    return exchange_answer_json(x, 200,
                                json_pack("{s{ss si si ss s{}}}", "application", "version",
                                          "1.3.2.489", "build_number", 489, "api_level", 4,
                                          "platform", "Linux", "supportedConversions"));
}

/* Stores a form's "json" or else the body, and the printer that it names. */
static bool read_request(const exchange *x, json_t **request, real_printer *printer, ds_error *err)
{
    const char *own = wire_text(x->door->settings, "printer");
    const char *field = wire_text(x->query, "json");
    gsize size = field ? strlen(field) : g_bytes_get_size(x->body);

    *request =
        json_loadb(field ? field : g_bytes_get_data(x->body, NULL), size, JSON_ALLOW_NUL, NULL);

    const json_t *device = json_object_get(*request, "device");
    const char *uid = wire_text(device, wire_text(device, "uid") ? "uid" : "name");
    uid = uid && *uid ? uid : own;
    if (!json_is_object(*request) || !uid)
        return ds_fail(err, "bad-request",
                       "the request names no device; send one of those that /available lists");

    g_autofree char *unescaped = g_uri_unescape_string(uid, NULL);
    return real_printer_find(x->door, uid, printer, err) ||
           (unescaped && real_printer_find(x->door, unescaped, printer, err));
}

static bool read_data(const exchange *x, const json_t *request, GBytes **bytes, ds_error *err)
{
    const json_t *data = json_object_get(request, "data");

    if (json_is_string(data))
        *bytes = g_bytes_new(json_string_value(data), json_string_length(data));
    else if (wire_text(x->query, "json"))
        *bytes = g_bytes_ref(x->body);
    else
        return ds_fail(err, "bad-request", "the request has no data; send the label as its data");
    return true;
}

bool browser_print_write(exchange *x, ds_error *err)
{
    json_auto_t *request = NULL;
    g_autoptr(GBytes) bytes = NULL;
    real_printer printer;

    if (!read_request(x, &request, &printer, err) || !read_data(x, request, &bytes, err)) {
        g_autofree char *from = network_name(&x->peer);

        door_refuse(x->door, &(door_job){.from = from}, err);
        return false;
    }

    session *s = claim_session(x, &printer);
    bool ok = conversation_hear_all(s->talk, bytes, err);
    release_session(s);
    return ok && answer_text(x, "", 0);
}

bool browser_print_read(exchange *x, ds_error *err)
{
    json_auto_t *request = NULL;
    real_printer printer;

    if (!read_request(x, &request, &printer, err))
        return false;

    session *s = claim_session(x, &printer);
    conversation_tend(s->talk);
    answer_text(x, ds_buffer_text(&s->talk->answers), s->talk->answers.size);
    ds_buffer_truncate(&s->talk->answers, 0);
    release_session(s);
    return true;
}
