/* network.h - addresses as people write them and as sockets have them. */
#ifndef DS_SERVER_NETWORK_H
#define DS_SERVER_NETWORK_H

#include <stdbool.h>
#include <sys/socket.h>

#include "base/error.h"

/* From 127.0.0.1:8631 or [::1]:8631. */
bool network_read_address(const char *text, struct sockaddr_storage *address, ds_error *err);

/* What comes before any port, without brackets. To be freed. */
char *network_host(const char *text);

/* The address without its port, to be freed. IPv4 that came through an IPv6 socket is IPv4. */
char *network_name(const struct sockaddr_storage *address);

socklen_t network_address_size(const struct sockaddr_storage *address);

/* For an errno, or 0. It is false. */
bool network_fail_to_listen(int number, bool has_tls, ds_error *err);

#endif
