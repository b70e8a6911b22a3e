/* order.h - what a request wants drawn: a file, a printer and options. */
#ifndef DS_SERVER_ORDER_H
#define DS_SERVER_ORDER_H

#include "options/given.h"
#include "printer/model.h"
#include "server/exchange.h"

/* Starts as {0}. Free it whatever happens. */
typedef struct {
    json_t *given; /* the query, and a stored file's JSON body */

    /* All that it takes to print it again: "options", "printer" or "model", and perhaps "name",
     * "title", "markup" and "again": options that repeat the dates and numbers of an earlier job.
     */
    json_t *source;
    char *file, *older; /* hashes; the second may be NULL */
    GBytes *bytes;      /* of the file, once they are at hand */
} order;

bool order_read(order *o, const exchange *x, ds_error *err);

/* Makes it the job in which each good row has its label, whatever is wrong with the others. */
void order_browse(order *o);

/* Sets o->bytes. */
bool order_load(order *o, ds_error *err);

/* Takes over `ask`. Fails only if the worker gives no answer. */
bool order_ask(order *o, const char *task, json_t *ask, wire_message *answer, ds_error *err);

/* Has a worker check and pack a CUPS command, with a queue's defaults and none of the shop's. */
bool order_pack_command(const ds_model *model, const ds_options *defaults, GBytes *command,
                        wire_message *answer, ds_error *err);

void order_free(order *o);

/* Answers with the worker's result, under the status of its fault. */
bool order_relay(exchange *x, const wire_message *answer);

#endif
