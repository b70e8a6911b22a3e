/* door_http.h - a door that speaks HTTP: its routes, behind the guard, with preflights answered. */
#ifndef DS_SERVER_DOORS_DOOR_HTTP_H
#define DS_SERVER_DOORS_DOOR_HTTP_H

#include "server/doors/door.h"
#include "server/exchange.h"

/* A handler finds its door in x->door, and the body as it was sent. */
typedef struct {
    const char *method, *path; /* a star in the path stands for a name */
    route_handler *handler;
    bool prints;                /* so a body that is too large or is cut short shows in Jobs */
    error_writer *answer_error; /* NULL gives the API's JSON */
    bool takes_forms;           /* as the API does */
} door_route;

typedef struct door_http door_http;

/* Listens at the door's "listen", with TLS if it has "tls", and sets d->port. The routes end with a
 * row that has no method. */
bool door_http_open(door *d, const door_route *routes, door_http **http, ds_error *err);

/* The same at another address, which leaves d->port alone. With none, it only adopts. */
bool door_http_open_at(door *d, const door_route *routes, const char *listen, bool has_tls,
                       door_http **http, ds_error *err);
int door_http_port(const door_http *http);

/* Takes over a socket from which nothing has been read but by MSG_PEEK. */
void door_http_adopt(door_http *http, int socket, const struct sockaddr_storage *peer);

/* Waits for the requests in progress. NULL does nothing. */
void door_http_close(door_http *http);

/* What such a listener does with the head of a request, for a door on the main port. */
bool door_http_admit(door *d, const door_route *routes, exchange *x, route_handler **handler,
                     size_t *most_bytes, ds_error *err);

/* For a page that has been allowed. */
route_handler door_http_answer_preflight;

#endif
