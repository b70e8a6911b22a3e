/* labelary.h - Labelary's routes, which draw ZPL and print nothing. */
#ifndef DS_SERVER_LABELARY_H
#define DS_SERVER_LABELARY_H

#include "server/exchange.h"

#define LABELARY_PATH "/v1/printers/"

/* routes_admit for a path that starts so. */
bool labelary_admit(exchange *x, route_handler **handler, size_t *most_bytes, ds_error *err);

#endif
