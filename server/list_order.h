/* list_order.h - a stored list as what a request wants drawn. */
#ifndef DS_SERVER_LIST_ORDER_H
#define DS_SERVER_LIST_ORDER_H

#include "server/order.h"

/* The parameters of the routes about rows, which are no job options. */
#define LIST_PARAMETERS                                                                            \
    "version|search|keep|follow|code|show|order|offset|limit|numbers|filter|values|like"

/* Sets the files and the source of an order that has only what was given. */
bool list_order_take(order *o, const char *id, ds_error *err);

#endif
