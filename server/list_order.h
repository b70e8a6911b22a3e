/* list_order.h - a stored list as what a request wants drawn. */
#ifndef DS_SERVER_LIST_ORDER_H
#define DS_SERVER_LIST_ORDER_H

#include "base/error.h"
#include "json/wire.h"

/* The parameters of the routes about rows, which are no job options. */
#define LIST_PARAMETERS                                                                            \
    "version|merges|search|keep|follow|code|show|order|offset|limit|numbers|filter|values|like"

/* Gives those members of an order. It fails if the request was made for another version. */
bool list_order_take(const char *id, const json_t *given, json_t **source, char **file,
                     char **older, ds_error *err);

/* Takes the "list" of an order's source, and tells what has become of that list since. It gives
 * JSON's null for an order that was made of none. */
json_t *list_order_origin(const json_t *origin);

/* Has the list remember the printer of an order that was made of it. That is no new version. */
bool list_order_note_printer(const json_t *source, ds_error *err);

#endif
