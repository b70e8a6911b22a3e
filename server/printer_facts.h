/* printer_facts.h - the queues that dotsnap drives, as the API shows them. */
#ifndef DS_SERVER_PRINTER_FACTS_H
#define DS_SERVER_PRINTER_FACTS_H

#include "server/exchange.h"

/* Appends each to `printers`, and the queues of other drivers to `others`. */
bool printers_list(json_t *printers, json_t *others, ds_error *err);

/* The printer with its "roll" and the jobs that are "waiting". Another driver's queue is not found,
 * so no route can change one. */
bool printers_find(const char *name, json_t **printer, ds_error *err);

#endif
