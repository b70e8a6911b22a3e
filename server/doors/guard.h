/* guard.h - who may use a door, and how much. These protocols have no sign-in.
 *
 * A stranger who is turned away is noted on the door, and makes no row in Jobs. */
#ifndef DS_SERVER_DOORS_GUARD_H
#define DS_SERVER_DOORS_GUARD_H

#include <sys/socket.h>

#include "server/doors/door.h"
#include "server/exchange.h"

/* Each is for one door. Jobs beyond the rate are slowed down, and none is lost. */
enum {
    DOOR_MOST_JOB_MB = 32,
    DOOR_MOST_CONNECTIONS = 32,
    DOOR_JOBS_A_SECOND = 100,
    DOOR_JOBS_AT_ONCE = 1000,
    DOOR_IDLE_SECONDS = 30,  /* in the middle of a job, or between HTTP requests */
    DOOR_MOST_QUEUED = 200,  /* jobs that wait for one printer, before a door waits too */
    DOOR_MOST_REFUSALS = 200 /* that Jobs keeps */
};

/* From --allow-from and --allow-origin, for every door; up to a NULL, or NULL. Set before any
 * thread starts. */
extern char **guard_networks, **guard_origins;

/* These store the form that is compared, to be freed. */
bool guard_read_network(const char *text, char **network, ds_error *err);
bool guard_read_origin(const char *text, char **origin, ds_error *err);

/* Loopback is always allowed. */
bool guard_allows_address(const door *d, const char *address);
bool guard_admit_peer(door *d, const struct sockaddr_storage *peer, ds_error *err);

/* With no door, only the flags count. */
bool guard_allows_origin(const door *d, const char *origin);

/* The peer, the Host and the Origin. An allowed page gets the headers of CORS with its answer. */
bool guard_admit_request(door *d, exchange *x, ds_error *err);

/* Only those headers, for a request that has an Origin. */
void guard_share_answer(exchange *x);

#endif
