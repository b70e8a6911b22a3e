/* ended_links.h - raw connections that a closing door has hung up on.
 *
 * A program that never reads does not notice that, and its next write succeeds. So each is watched
 * until its sender leaves, and Jobs shows if more came. */
#ifndef DS_SERVER_DOORS_ENDED_LINKS_H
#define DS_SERVER_DOORS_ENDED_LINKS_H

#include "server/doors/door.h"

/* Takes over the socket. */
void ended_links_watch(door *d, int socket, const char *from);

/* Shows in Jobs that more came on such a connection. */
void ended_links_tell_loss(door *d, const char *from);

/* Comes after the last door has closed. */
void ended_links_stop(void);

#endif
