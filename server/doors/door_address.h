/* door_address.h - where doors listen, and how other machines reach them. */
#ifndef DS_SERVER_DOORS_DOOR_ADDRESS_H
#define DS_SERVER_DOORS_DOOR_ADDRESS_H

#include "server/doors/door.h"

/* The main port. Set before any door is described. */
extern struct door_site {
    const char *listen, *data_folder;
    int port;
    const char *certificate, *key; /* PEM texts; NULL if it speaks no TLS */
} door_site;

/* Stores a socket that listens at the door's "listen" and does not block, and sets d->port. */
bool door_listen(door *d, int *socket, ds_error *err);

/* Appends `before`, HOST:PORT and `after`: for the host of `listen`, or for each of this machine's
 * addresses if that stands for all. */
void door_add_addresses(json_t *addresses, const char *listen, int port, const char *before,
                        const char *after);

#endif
