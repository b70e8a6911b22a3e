/* shared_port.h - a port that tells HTTP from a printer's languages by a connection's first bytes.
 *
 * So a raw door and Browser Print can both have port 9100, and all that a web page can send meets
 * the guard. */
#ifndef DS_SERVER_DOORS_SHARED_PORT_H
#define DS_SERVER_DOORS_SHARED_PORT_H

#include "server/doors/door_http.h"

typedef struct shared_port shared_port;

/* Listens at the door's "listen", or joins a door of the other sort that does; and sets d->port. A
 * door that is not raw takes only HTTP, and then all but /pstprnt. One with "tls" shares nothing.
 */
bool shared_port_join(door *d, bool is_raw, const door_route *routes, shared_port **port,
                      ds_error *err);

/* Waits for the door's connections. */
void shared_port_leave(shared_port *port, const door *d);

#endif
