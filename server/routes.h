/* routes.h - from a method and a path to what answers them. */
#ifndef DS_SERVER_ROUTES_H
#define DS_SERVER_ROUTES_H

#include "server/exchange.h"

/* The `admit` of the main port's http_service. */
bool routes_admit(void *unused, exchange *x, route_handler **handler, size_t *most_bytes,
                  ds_error *err);

#endif
