/* form.h - a request that came as a form, as from `curl -F` or a web page. */
#ifndef DS_SERVER_FORM_H
#define DS_SERVER_FORM_H

#include <microhttpd.h>

#include "server/exchange.h"

/* If the body is a form, its files become the body, and its other fields join the query. */
bool form_unpack(struct MHD_Connection *connection, exchange *x, ds_error *err);

#endif
