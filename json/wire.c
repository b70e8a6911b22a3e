#include "json/wire.h"

#include <errno.h>
#include <poll.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>

static const size_t most_bytes = (size_t)WIRE_MOST_MB << 20;

void wire_message_free(wire_message *message)
{
    json_decref(message->head);
    g_bytes_unref(message->bytes);
    *message = (wire_message){0};
}

static bool wait_for(int socket, short event, gint64 deadline)
{
    for (;;) {
        int left_ms = deadline ? (int)MAX(0, (deadline - g_get_monotonic_time()) / 1000 + 1) : -1;
        int ready = poll(&(struct pollfd){socket, event}, 1, left_ms);

        if (ready >= 0 || errno != EINTR)
            return ready > 0;
    }
}

static bool send_all(int socket, const char *bytes, size_t size, gint64 deadline)
{
    while (size > 0 && wait_for(socket, POLLOUT, deadline)) {
        ssize_t sent = send(socket, bytes, size, MSG_NOSIGNAL | MSG_DONTWAIT);

        if (sent < 0 && errno != EAGAIN && errno != EINTR)
            return false;
        bytes += MAX(sent, 0);
        size -= (size_t)MAX(sent, 0);
    }
    return size == 0;
}

static bool receive_all(int socket, char *bytes, size_t size, gint64 deadline)
{
    while (size > 0 && wait_for(socket, POLLIN, deadline)) {
        ssize_t got = recv(socket, bytes, size, 0);

        if (got <= 0)
            return false;
        bytes += got;
        size -= (size_t)got;
    }
    return size == 0;
}

bool wire_send(int socket, const wire_message *message, gint64 deadline)
{
    char *head = json_dumps(message->head, JSON_COMPACT | JSON_REAL_PRECISION(12));
    gsize size = 0;
    const char *bytes = message->bytes ? g_bytes_get_data(message->bytes, &size) : "";

    if (!head)
        return false;

    const uint64_t sizes[2] = {strlen(head), size};
    bool ok = send_all(socket, (const char *)sizes, sizeof sizes, deadline) &&
              send_all(socket, head, sizes[0], deadline) && send_all(socket, bytes, size, deadline);
    free(head);
    return ok;
}

static GBytes *receive_bytes(int socket, uint64_t size, gint64 deadline)
{
    char *bytes = size <= most_bytes ? g_try_malloc(size + 1) : NULL;

    if (bytes && receive_all(socket, bytes, size, deadline))
        return g_bytes_new_take(bytes, size);
    g_free(bytes);
    return NULL;
}

bool wire_receive(int socket, wire_message *message, gint64 deadline)
{
    uint64_t sizes[2] = {0};

    if (!receive_all(socket, (char *)sizes, sizeof sizes, deadline))
        return false;

    g_autoptr(GBytes) head = receive_bytes(socket, sizes[0], deadline);
    if (!head)
        return false;
    message->head = json_loadb(g_bytes_get_data(head, NULL), sizes[0], JSON_ALLOW_NUL, NULL);
    message->bytes = receive_bytes(socket, sizes[1], deadline);
    return message->head && message->bytes;
}

const char *wire_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

int wire_number(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}

char *wire_mends(const json_t *corrections)
{
    GString *lines = g_string_new("");

    for (size_t i = 0; i < json_array_size(corrections); i++) {
        const json_t *each = json_array_get(corrections, i);

        if (wire_text(each, "state"))
            continue;

        size_t start = lines->len;
        g_string_append_printf(lines, "%s:%s", wire_text(each, "cell"), wire_text(each, "text"));
        g_strdelimit(lines->str + start, "\n", '\v');
        g_string_append_c(lines, '\n');
    }
    return g_string_free(lines, lines->len == 0);
}
