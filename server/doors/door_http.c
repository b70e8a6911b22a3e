#include "server/doors/door_http.h"

#include <string.h>

#include "base/text.h"
#include "server/access.h"
#include "server/doors/door_address.h"
#include "server/doors/door_jobs.h"
#include "server/doors/guard.h"
#include "server/doors/wrong_door.h"
#include "server/http.h"
#include "server/network.h"
#include "server/tls.h"

struct door_http {
    door *door;
    const door_route *routes;
    char *certificate, *key;
    http_listener *listener;
};

/* Chromium asks before a page of the internet may reach a private address. */
bool door_http_answer_preflight(exchange *x, ds_error *err)
{
    const char *headers = wire_text(x->headers, "access-control-request-headers");

    (void)err;
    exchange_set_header(x, "Access-Control-Allow-Methods", "GET, POST");
    exchange_set_header(x, "Access-Control-Allow-Private-Network", "true");
    exchange_set_header(x, "Access-Control-Max-Age", "600");
    if (headers && g_regex_match_simple("^[A-Za-z0-9_, -]+\\z", headers, 0, 0))
        exchange_set_header(x, "Access-Control-Allow-Headers", headers);
    return exchange_answer_bytes(x, "text/plain", g_bytes_new(NULL, 0));
}

static void tell_loss(exchange *x, const ds_error *err)
{
    g_autofree char *from = network_name(&x->peer);

    door_refuse(x->door, &(door_job){.from = from}, err);
}

static const door_route *find_route(const door_route *routes, exchange *x)
{
    for (const door_route *each = routes; each->method; each++)
        if (strcmp(x->method, each->method) == 0 && exchange_matches(x, each->path, x->path))
            return each;
    return NULL;
}

bool door_http_admit(door *d, const door_route *routes, exchange *x, route_handler **handler,
                     size_t *most_bytes, ds_error *err)
{
    enum { MOST_QUESTION_BYTES = 64 << 10 };
    const door_route *found = find_route(routes, x);

    x->door = door_ref(d);
    x->leave_door = door_unref;
    x->keeps_body = !found || !found->takes_forms;
    *most_bytes = found && found->prints ? (size_t)DOOR_MOST_JOB_MB << 20 : MOST_QUESTION_BYTES;
    *handler = found ? found->handler : door_http_answer_preflight;
    if (!guard_admit_request(d, x, err))
        return false;
    if (!found && strcmp(x->method, "OPTIONS") != 0) {
        g_autofree char *from = network_name(&x->peer);

        wrong_door_note_request(d, from, x->method, x->path);
        return ds_fail(err, "not-found", "nothing answers that method at %s", DS_QUOTED(x->path));
    }
    x->answer_error = found ? found->answer_error : NULL;
    x->tell_loss = found && found->prints ? tell_loss : NULL;
    return true;
}

static bool admit(void *context, exchange *x, route_handler **handler, size_t *most_bytes,
                  ds_error *err)
{
    const door_http *http = context;

    return door_http_admit(http->door, http->routes, x, handler, most_bytes, err);
}

/* So a stranger cannot use up the door's connections. */
static bool accepts(void *context, const struct sockaddr_storage *peer)
{
    const door_http *http = context;
    ds_error ignored;

    return guard_admit_peer(http->door, peer, &ignored);
}

static bool find_certificate(door_http *http, ds_error *err)
{
    http->certificate = g_strdup(door_site.certificate);
    http->key = g_strdup(door_site.key);
    return http->certificate || tls_own_certificate(door_site.data_folder, access_hosts,
                                                    &http->certificate, &http->key, err);
}

bool door_http_open_at(door *d, const door_route *routes, const char *listen, bool has_tls,
                       door_http **opened, ds_error *err)
{
    struct sockaddr_storage address = {0};
    door_http *http = g_new0(door_http, 1);

    *http = (door_http){d, routes};
    if ((listen && !network_read_address(listen, &address, err)) ||
        (has_tls && !find_certificate(http, err)) ||
        !http_start(&(http_service){listen ? &address : NULL, http->certificate, http->key,
                                    DOOR_MOST_CONNECTIONS, DOOR_IDLE_SECONDS, admit, http, accepts},
                    &http->listener, err)) {
        door_http_close(http);
        return false;
    }
    *opened = http;
    return true;
}

bool door_http_open(door *d, const door_route *routes, door_http **http, ds_error *err)
{
    if (!door_http_open_at(d, routes, wire_text(d->settings, "listen"),
                           json_is_true(json_object_get(d->settings, "tls")), http, err))
        return false;
    d->port = door_http_port(*http);
    return true;
}

int door_http_port(const door_http *http)
{
    return http_port(http->listener);
}

void door_http_adopt(door_http *http, int socket, const struct sockaddr_storage *peer)
{
    http_adopt(http->listener, socket, peer);
}

void door_http_close(door_http *http)
{
    if (!http)
        return;
    if (http->listener) {
        http_await_answers(http->listener);
        http_stop(http->listener);
    }
    g_free(http->certificate);
    g_free(http->key);
    g_free(http);
}
