/* hook.h - an address with a secret, which prints a label from the values that are posted to it. */
#ifndef DS_SERVER_DOORS_HOOK_H
#define DS_SERVER_DOORS_HOOK_H

#include "server/doors/door.h"
#include "server/exchange.h"

#define HOOK_PATH "/hooks/"

extern const door_kind hook_door;

/* As routes_admit, for a request of the main port whose path starts with HOOK_PATH. */
bool hook_admit(exchange *x, route_handler **handler, size_t *most_bytes, ds_error *err);

#endif
