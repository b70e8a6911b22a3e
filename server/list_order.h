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

#endif
