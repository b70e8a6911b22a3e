/* list_browsing.h - what a worker is asked about the rows of a table. */
#ifndef DS_SERVER_LIST_BROWSING_H
#define DS_SERVER_LIST_BROWSING_H

#include "server/order.h"

/* Makes the order one for browsing, and gives the ask back with the mends and the shelf in it. They
 * are then no part of the job, which stays planned while they change. */
json_t *list_browse(order *o, json_t *ask);

/* Adds to the ask which rows the request wants. */
bool list_read_terms(const json_t *given, json_t *ask, ds_error *err);

#endif
