/* answers.h - what the routes of lists tell the shop's memory of exports, and ask of it.
 * `headings` is a worker's, as [{"letter": ..., "text": ...}]. */
#ifndef DS_SERVER_ANSWERS_H
#define DS_SERVER_ANSWERS_H

#include "server/exchange.h"

/* Takes a patch of a list's options. If the store cannot be changed, the list still has them, and
 * the next file's questions are asked again. */
void answers_remember(const char *list_name, const json_t *headings, const json_t *patch);

/* The options that a new list starts with. Its worker finds the answers about columns by itself. */
bool answers_offer(const json_t *headings, json_t **options, ds_error *err);

#endif
