/* address.h - a printer's address, as people give it. */
#ifndef DS_QUEUE_ADDRESS_H
#define DS_QUEUE_ADDRESS_H

#include "base/error.h"

/* A bare host, with a port or without, becomes a socket:// URI, and a URI stays. To be freed. */
bool address_to_uri(const char *address, char **uri, ds_error *err);

/* Whether it leads to USB or the network, and so can name no file of this machine. */
bool address_is_of_printer(const char *uri);

#endif
