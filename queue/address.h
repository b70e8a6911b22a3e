/* address.h - a printer's address, as people give it. */
#ifndef DS_QUEUE_ADDRESS_H
#define DS_QUEUE_ADDRESS_H

#include "base/error.h"
#include "printer/model.h"

/* A bare host, with a port or without, becomes a socket:// URI, the device of a USB or Bluetooth
 * port a dotsnap-serial: or serial: one, and a URI stays. To be freed. */
bool address_to_uri(const char *address, char **uri, ds_error *err);

/* Whether it leads to USB, Bluetooth or the network, and so can name no file of this machine. */
bool address_is_of_printer(const char *uri);

bool address_is_of_port(const char *uri);

/* Whether its backend passes on what the printer says. */
bool address_is_two_way(const char *uri);

/* Fails if the model would lose labels there. A file is taken at its word. */
bool address_check(const char *uri, const ds_model *model, ds_error *err);

/* The same port through dotsnap's own backend, if the model needs that. To be freed. */
char *address_for_model(const char *uri, const ds_model *model);

#endif
