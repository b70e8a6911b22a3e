/* list_exports.h - the routes by which a list takes a newer export, and goes back. */
#ifndef DS_SERVER_LIST_EXPORTS_H
#define DS_SERVER_LIST_EXPORTS_H

#include "server/exchange.h"

route_handler list_try_export, list_take_export, list_undo_export;

#endif
