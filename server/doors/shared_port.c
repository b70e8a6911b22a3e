#include "server/doors/shared_port.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "port/opening.h"
#include "server/doors/door_address.h"
#include "server/doors/ended_links.h"
#include "server/doors/guard.h"
#include "server/doors/raw_link.h"
#include "server/doors/wrong_door.h"
#include "server/network.h"
#include "server/spooler.h"

enum { GLANCE_MS = 10, MOST_GLANCES = 100, LONGEST_DRAIN_MS = 5000, TLS_HANDSHAKE = 0x16 };

typedef struct {
    door *door; /* or NULL */
    door_http *http;
} guest;

struct shared_port {
    char *listen;
    int socket, number;
    GThread *acceptor;
    guest raw, web;
    GQueue links; /* oldest first */
    bool is_secure, is_closing;
};

typedef struct {
    shared_port *port;
    door *raw; /* the raw door, if there was one when it came */
    int socket;
    struct sockaddr_storage peer;
    char *from;
    gint64 came_at, caught_up_at;
    bool is_waiting; /* for its sender, with nothing in hand */
} connection;

/* Of all ports. */
static GMutex lock;
static GCond changed;
static GList *ports;

static bool is_ready(int socket, short events, int ms)
{
    return poll(&(struct pollfd){socket, events}, 1, ms) > 0;
}

static void await_change(void)
{
    g_cond_wait_until(&changed, &lock, g_get_monotonic_time() + 100 * G_TIME_SPAN_MILLISECOND);
}

static bool wait_for_sender(void *context, short events, int ms, bool has_caught_up)
{
    connection *c = context;

    if (is_ready(c->socket, events, 0))
        return true;
    g_mutex_lock(&lock);
    c->is_waiting = has_caught_up;
    if (has_caught_up)
        c->caught_up_at = g_get_monotonic_time();
    g_cond_broadcast(&changed);
    g_mutex_unlock(&lock);

    bool is_there = is_ready(c->socket, events, ms);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    c->is_waiting = false;
    return is_there;
}

static bool is_crowded(void *context)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    return ((connection *)context)->port->links.length >= DOOR_MOST_CONNECTIONS;
}

/* A program may send a label, close, and connect again at once. Its labels must keep their order.
 */
static void await_turn(const connection *c)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    for (const GList *each = c->port->links.head; each->data != c;) {
        const connection *earlier = each->data;
        bool is_ahead = strcmp(earlier->from, c->from) == 0 && earlier->caught_up_at < c->came_at &&
                        (!earlier->is_waiting || is_ready(earlier->socket, POLLIN, 0));

        if (is_ahead)
            await_change();
        each = is_ahead ? c->port->links.head : each->next;
    }
}

/* Reads nothing. Bytes that are slow to tell are left to the splitter, which refuses HTTP too. */
static ds_opening glance(connection *c, char *head, size_t room)
{
    ds_opening opening = DS_OPENS_UNSURELY;

    while (!wait_for_sender(c, POLLIN, DOOR_IDLE_SECONDS * 1000, true))
        if (is_crowded(c))
            return DS_OPENS_OTHER_WEB;
    for (int i = 0; i < MOST_GLANCES; i++) {
        bool is_all = is_ready(c->socket, POLLRDHUP, i > 0 ? GLANCE_MS : 0);
        ssize_t size = recv(c->socket, head, room - 1, MSG_PEEK);

        opening = size > 0 ? ds_web_opening((uint8_t *)head, (size_t)size) : DS_OPENS_OTHER_WEB;
        if (opening || is_all)
            break;
    }
    return opening;
}

static void hand_to_http(connection *c, const char *head)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    const shared_port *port = c->port;
    bool is_for_raw = !port->web.door || (port->raw.door && strstr(head, " /pstprnt"));
    door_http *http = is_for_raw ? port->raw.http : port->web.http;

    if (http)
        door_http_adopt(http, c->socket, &c->peer);
    else
        close(c->socket);
    c->socket = -1;
}

static void note_wrong(const connection *c, wrong_connection what)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    if (c->port->web.door)
        wrong_door_note_connection(c->port->web.door, c->from, what);
}

static void *serve(void *context)
{
    connection *c = context;
    char head[32] = "";
    ds_opening opening = glance(c, head, sizeof head);
    bool is_secure = opening == DS_OPENS_OTHER_WEB && head[0] == TLS_HANDSHAKE;
    ds_error noted;

    if (opening == DS_OPENS_HTTP || is_secure) {
        if (is_secure == c->port->is_secure)
            hand_to_http(c, head);
        else
            note_wrong(c, is_secure ? WRONG_DOOR_SECURE : WRONG_DOOR_PLAIN);
    } else if (opening != DS_OPENS_OTHER_WEB && !c->raw) {
        note_wrong(c, WRONG_DOOR_NOT_HTTP);
    } else if (opening != DS_OPENS_OTHER_WEB && guard_admit_peer(c->raw, &c->peer, &noted)) {
        spooler_prepare_thread();
        await_turn(c);
        raw_link_serve(&(raw_link){c->raw, c->socket, c->from, wait_for_sender, is_crowded, c});
    }

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_queue_remove(&c->port->links, c);
    g_cond_broadcast(&changed);
    if (c->socket >= 0 && c->raw && door_is_closing(c->raw) &&
        guard_allows_address(c->raw, c->from))
        ended_links_watch(c->raw, c->socket, c->from);
    else if (c->socket >= 0)
        close(c->socket);
    g_free(c->from);
    g_free(c);
    return NULL;
}

static void take_connection(shared_port *port)
{
    connection c = {port, port->raw.door, .came_at = g_get_monotonic_time()};
    socklen_t size = sizeof c.peer;
    ds_error noted;

    c.socket =
        accept4(port->socket, (struct sockaddr *)&c.peer, &size, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (c.socket < 0) {
        await_change();
        return;
    }
    if (!(port->web.door && guard_admit_peer(port->web.door, &c.peer, &noted)) &&
        !(c.raw && guard_admit_peer(c.raw, &c.peer, &noted))) {
        close(c.socket);
        return;
    }
    setsockopt(c.socket, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
    setsockopt(c.socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    c.from = network_name(&c.peer);
    g_queue_push_tail(&port->links, g_memdup2(&c, sizeof c));
    g_thread_unref(g_thread_new("raw", serve, port->links.tail->data));
}

/* Connections beyond the limit wait in the system's queue, in their order. */
static void *accept_all(void *context)
{
    shared_port *port = context;

    for (;;) {
        is_ready(port->socket, POLLIN, -1);

        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
        if (port->is_closing)
            return NULL;
        if (port->links.length < DOOR_MOST_CONNECTIONS)
            take_connection(port);
        else
            await_change();
    }
}

static shared_port *find_room(const char *listen, bool is_raw)
{
    for (const GList *each = ports; each; each = each->next) {
        shared_port *port = each->data;

        if (strcmp(port->listen, listen) == 0 && !port->is_secure &&
            !(is_raw ? port->raw : port->web).door)
            return port;
    }
    return NULL;
}

bool shared_port_join(door *d, bool is_raw, const door_route *routes, shared_port **joined,
                      ds_error *err)
{
    const char *listen = wire_text(d->settings, "listen");
    bool is_secure = json_is_true(json_object_get(d->settings, "tls"));
    door_http *http = NULL;
    int socket = -1;

    if (!door_http_open_at(d, routes, NULL, is_secure, &http, err))
        return false;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    shared_port *port = is_secure ? NULL : find_room(listen, is_raw);
    if (!port) {
        if (!door_listen(d, &socket, err)) {
            door_http_close(http);
            return false;
        }
        port = g_new0(shared_port, 1);
        /* The system may have chosen the number. */
        port->listen =
            g_strdup_printf("%.*s:%d", (int)(strrchr(listen, ':') - listen), listen, d->port);
        port->socket = socket;
        port->number = d->port;
        port->is_secure = is_secure;
        port->acceptor = g_thread_new("port", accept_all, port);
        ports = g_list_prepend(ports, port);
    }
    *(is_raw ? &port->raw : &port->web) = (guest){d, http};
    d->port = port->number;
    *joined = port;
    return true;
}

/* They can still read what has come. */
static bool stop_connections(const shared_port *port, const door *d)
{
    bool has_any = false;

    for (const GList *each = port->links.head; each; each = each->next) {
        const connection *c = each->data;

        if (c->raw == d || port->is_closing) {
            shutdown(c->socket, SHUT_RD);
            has_any = true;
        }
    }
    return has_any;
}

void shared_port_leave(shared_port *port, const door *d)
{
    gint64 deadline = g_get_monotonic_time() + LONGEST_DRAIN_MS * G_TIME_SPAN_MILLISECOND;

    g_mutex_lock(&lock);
    /* Those who wait in the system's queue believe that their labels have been taken. */
    while (is_ready(port->socket, POLLIN, 0) && g_get_monotonic_time() < deadline) {
        stop_connections(port, d);
        await_change();
    }

    guest *own = port->raw.door == d ? &port->raw : &port->web;
    door_http *http = own->http;
    *own = (guest){0};

    bool is_last = port->is_closing = !port->raw.door && !port->web.door;
    if (is_last)
        ports = g_list_remove(ports, port);
    while (stop_connections(port, d))
        await_change();
    g_mutex_unlock(&lock);
    if (is_last) {
        shutdown(port->socket, SHUT_RDWR);
        g_thread_join(port->acceptor);
        close(port->socket);
        g_free(port->listen);
        g_free(port);
    }
    door_http_close(http);
}
