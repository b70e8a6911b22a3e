#include "server/http.h"

#include <arpa/inet.h>
#include <errno.h>
#include <microhttpd.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "server/client.h"
#include "server/form.h"
#include "server/network.h"
#include "server/spooler.h"

enum { MOST_SENDING_SECONDS = 300, MOST_HEAD_BYTES = 128 << 10, MOST_BODIES_MB = 256 };

typedef struct {
    exchange exchange;
    route_handler *handler;
    size_t most_bytes;
    GByteArray *body;
    int reserved; /* of the room for all bodies, in KB */
    gint64 deadline;
    bool is_refused, is_answered;
    ds_error refusal;
} request;

struct http_listener {
    struct MHD_Daemon *daemon;
    http_service service;
    gint answering; /* requests that are whole, and whose answers have not been sent */
};

static gint bodies_kb;

static bool is_text(const char *text, size_t size)
{
    return g_utf8_validate_len(text, size, NULL);
}

static enum MHD_Result take_value(void *context, enum MHD_ValueKind kind, const char *name,
                                  size_t name_size, const char *value, size_t size)
{
    request *r = context;

    if (!is_text(name, name_size) || (value && !is_text(value, size))) {
        ds_error_set(&r->refusal, DS_FAULT_INPUT, "bad-request", NULL,
                     "the query or a header is not text; write it in UTF-8");
        r->is_refused = true;
    } else if (kind == MHD_HEADER_KIND) {
        g_autofree char *lower = g_ascii_strdown(name, -1);

        json_object_set_new(r->exchange.headers, lower, json_string(value ? value : ""));
    } else if (*name) {
        r->is_refused =
            !exchange_add_parameter(&r->exchange, name, value ? value : "true", &r->refusal);
    }
    return r->is_refused ? MHD_NO : MHD_YES;
}

/* Makes sure of room for a body of this size. */
static bool reserve(request *r, guint64 size, ds_error *err)
{
    if (size > r->most_bytes)
        return ds_fail(err, "too-large", "the body is over the limit of %zu %s; send it in parts",
                       r->most_bytes >> (r->most_bytes >> 20 ? 20 : 10),
                       r->most_bytes >> 20 ? "MB" : "KB");

    int more = ds_max(0, (int)(size >> 10) - r->reserved);
    r->reserved += more;
    if (more > 0 && g_atomic_int_add(&bodies_kb, more) + more > MOST_BODIES_MB << 10)
        return ds_fail(err, "busy", "the server is taking other large files; try again shortly");
    return true;
}

/* One machine has a whole network of 64 bits to choose its IPv6 address from. */
static void name_client(struct MHD_Connection *connection, exchange *x)
{
    const struct sockaddr *client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    struct in6_addr network = {0};

    memcpy(&x->peer, client, network_address_size((const void *)client));
    if (client->sa_family == AF_INET) {
        inet_ntop(AF_INET, &((const struct sockaddr_in *)client)->sin_addr, x->address,
                  sizeof x->address);
        return;
    }
    memcpy(&network, &((const struct sockaddr_in6 *)client)->sin6_addr, sizeof network / 2);
    inet_ntop(AF_INET6, &network, x->address, sizeof x->address);
}

static request *begin(const http_service *service, struct MHD_Connection *connection,
                      const char *path, const char *method)
{
    request *r = g_new0(request, 1);

    r->exchange = (exchange){method,
                             is_text(path, strlen(path)) ? path : "",
                             path,
                             .query = json_object(),
                             .headers = json_object(),
                             .is_secure = service->certificate != NULL};
    name_client(connection, &r->exchange);
    r->body = g_byte_array_new();
    r->deadline = g_get_monotonic_time() + MOST_SENDING_SECONDS * G_TIME_SPAN_SECOND;
    MHD_get_connection_values_n(connection, MHD_HEADER_KIND, take_value, r);
    if (!r->is_refused)
        MHD_get_connection_values_n(connection, MHD_GET_ARGUMENT_KIND, take_value, r);

    const char *length = wire_text(r->exchange.headers, "content-length");
    if (!r->is_refused)
        r->is_refused = !service->admit(service->context, &r->exchange, &r->handler, &r->most_bytes,
                                        &r->refusal) ||
                        !reserve(r, length ? g_ascii_strtoull(length, NULL, 10) : 0, &r->refusal);
    return r;
}

static enum MHD_Result send_answer(struct MHD_Connection *connection, const exchange *x)
{
    static const char *const always[][2] = {
        {"Content-Security-Policy",
         "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
         "font-src 'self'; "
         "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "same-origin"},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Cache-Control", "no-store"}};
    const char *name = NULL;
    json_t *value = NULL;
    gsize size = 0;
    /* The bytes last until the request is completed. */
    void *bytes = (void *)g_bytes_get_data(x->answer, &size);
    struct MHD_Response *response =
        MHD_create_response_from_buffer(size, bytes, MHD_RESPMEM_PERSISTENT);

    if (!response)
        return MHD_NO;
    for (int i = 0; i < DS_COUNT(always); i++)
        if (!json_object_get(x->answer_headers, always[i][0]))
            MHD_add_response_header(response, always[i][0], always[i][1]);
    json_object_foreach (x->answer_headers, name, value)
        MHD_add_response_header(response, name, json_string_value(value));
    MHD_add_response_header(response, "Content-Type", x->type);
    if (x->cookie)
        MHD_add_response_header(response, "Set-Cookie", x->cookie);
    if (x->version)
        MHD_add_response_header(response, "ETag", x->version);
    if (x->status == 401)
        MHD_add_response_header(response, "WWW-Authenticate", "Bearer");
    if (x->status == 429 || x->status == 503)
        MHD_add_response_header(response, "Retry-After", x->status == 429 ? "60" : "5");

    enum MHD_Result result = MHD_queue_response(connection, x->status, response);
    MHD_destroy_response(response);
    return result;
}

/* It is called for the head, for each part of the body, and at the end. */
static enum MHD_Result serve(void *context, struct MHD_Connection *connection, const char *path,
                             const char *method, const char *version, const char *part,
                             size_t *part_size, void **state)
{
    http_listener *listener = context;
    request *r = *state;

    (void)version;
    if (!r) {
        r = *state = begin(&listener->service, connection, path, method);
        if (!r->is_refused)
            return MHD_YES;
    } else if (*part_size > 0) {
        /* No answer can be sent in the middle of a body, so one that goes too far is cut off. */
        r->is_refused = !reserve(r, r->body->len + *part_size, &r->refusal);
        if (r->is_refused || g_get_monotonic_time() > r->deadline)
            return MHD_NO;
        g_byte_array_append(r->body, (const guint8 *)part, (guint)*part_size);
        *part_size = 0;
        return MHD_YES;
    }
    r->exchange.body = g_byte_array_free_to_bytes(g_steal_pointer(&r->body));
    spooler_prepare_thread();
    client_serve(
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
    if (!r->is_refused)
        r->is_refused = !form_unpack(connection, &r->exchange, &r->refusal);
    if (r->is_refused && r->exchange.tell_loss)
        r->exchange.tell_loss(&r->exchange, &r->refusal);
    r->is_answered = true;
    g_atomic_int_inc(&listener->answering);
    if (r->is_refused || !r->handler(&r->exchange, &r->refusal))
        exchange_answer_error(&r->exchange, &r->refusal);
    return send_answer(connection, &r->exchange);
}

static void complete(void *listener, struct MHD_Connection *connection, void **state,
                     enum MHD_RequestTerminationCode reason)
{
    request *r = *state;

    (void)connection, (void)reason;
    if (!r)
        return;
    if (r->is_answered)
        g_atomic_int_add(&((http_listener *)listener)->answering, -1);
    if (!r->is_answered && !r->is_refused)
        ds_error_set(&r->refusal, DS_FAULT_INPUT, "damaged-file", NULL,
                     "the job was cut short on its way; send it again");
    if (!r->is_answered && r->exchange.tell_loss)
        r->exchange.tell_loss(&r->exchange, &r->refusal);
    g_atomic_int_add(&bodies_kb, -r->reserved);
    if (r->body)
        g_byte_array_unref(r->body);
    exchange_free(&r->exchange);
    g_free(r);
    *state = NULL;
}

static enum MHD_Result judge_peer(void *context, const struct sockaddr *address, socklen_t size)
{
    const http_service *service = context;
    struct sockaddr_storage peer = {0};

    memcpy(&peer, address, MIN(size, sizeof peer));
    return !service->accepts || service->accepts(service->context, &peer) ? MHD_YES : MHD_NO;
}

bool http_start(const http_service *service, http_listener **listener, ds_error *err)
{
    const struct sockaddr_storage *address = service->address;
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD |
                     (!address                         ? MHD_USE_NO_LISTEN_SOCKET | MHD_USE_ITC
                      : address->ss_family == AF_INET6 ? MHD_USE_IPv6
                                                       : 0) |
                     (service->certificate ? MHD_USE_TLS : 0);
    struct MHD_OptionItem tls[] = {
        {service->certificate ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0,
         (void *)service->certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)service->key},
        {MHD_OPTION_END}};
    g_autofree http_listener *l = g_new0(http_listener, 1);

    l->service = *service;
    errno = 0;
    l->daemon =
        MHD_start_daemon(flags, 0, judge_peer, &l->service, serve, l, MHD_OPTION_SOCK_ADDR, address,
                         MHD_OPTION_NOTIFY_COMPLETED, complete, l, MHD_OPTION_CONNECTION_LIMIT,
                         service->most_connections, MHD_OPTION_CONNECTION_TIMEOUT,
                         service->idle_seconds, MHD_OPTION_CONNECTION_MEMORY_LIMIT,
                         (size_t)MOST_HEAD_BYTES, MHD_OPTION_ARRAY, tls, MHD_OPTION_END);
    if (!l->daemon)
        return network_fail_to_listen(errno, service->certificate != NULL, err);
    *listener = g_steal_pointer(&l);
    return true;
}

int http_port(const http_listener *listener)
{
    return MHD_get_daemon_info(listener->daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
}

void http_adopt(http_listener *listener, int socket, const struct sockaddr_storage *peer)
{
    MHD_add_connection(listener->daemon, socket, (const struct sockaddr *)peer,
                       network_address_size(peer));
}

void http_await_answers(http_listener *listener)
{
    enum { PATIENCE_MS = 6000, PAUSE_MS = 5 };

    for (int ms = 0; ms < PATIENCE_MS && g_atomic_int_get(&listener->answering) > 0; ms += PAUSE_MS)
        g_usleep(PAUSE_MS * G_TIME_SPAN_MILLISECOND);
}

void http_stop(http_listener *listener)
{
    MHD_stop_daemon(listener->daemon);
    g_free(listener);
}
