/* http.h - the listeners: all that knows of libmicrohttpd. */
#ifndef DS_SERVER_HTTP_H
#define DS_SERVER_HTTP_H

#include "server/exchange.h"

typedef struct {
    /* Its port is the system's choice if it is 0. With NULL, the listener only adopts. */
    const struct sockaddr_storage *address;
    const char *certificate, *key; /* PEM texts that outlive the listener, or NULL */
    unsigned most_connections, idle_seconds;

    /* Finds the handler, and decides whether the request may reach it, before its body is read.
     * Stores the most bytes that the body may have. */
    bool (*admit)(void *context, exchange *x, route_handler **handler, size_t *most_bytes,
                  ds_error *err);
    void *context;

    /* Whether a machine may connect at all; NULL lets any. */
    bool (*accepts)(void *context, const struct sockaddr_storage *peer);
} http_service;

typedef struct http_listener http_listener;

bool http_start(const http_service *service, http_listener **listener, ds_error *err);
int http_port(const http_listener *listener);

/* Takes over a connection that was accepted elsewhere. */
void http_adopt(http_listener *listener, int socket, const struct sockaddr_storage *peer);

/* Gives the requests in progress a few seconds to be answered. */
void http_await_answers(http_listener *listener);

/* Hangs up, and waits for their handlers. */
void http_stop(http_listener *listener);

#endif
