/* search.h - the rows of a listing that meet an ask's terms, in the order that it asks for. */
#ifndef DS_WORKER_SEARCH_H
#define DS_WORKER_SEARCH_H

#include "worker/listing.h"

/* Starts as {0}. It keeps the latest search, so that scrolling through that is quick. */
typedef struct {
    char *asked;
    GPtrArray *found; /* of listed rows */
} search;

void search_update(search *s, const listing *list, const json_t *ask);
void search_free(search *s);

/* What the rows have in a column, each text with how many have it: the first of those that hold the
 * words `like`, which may be NULL. It adds "values" and "value_count" to *result. */
void search_add_values(const listing *list, const GPtrArray *rows, int column, const char *like,
                       json_t *result);

#endif
