/* list_shown.h - stored lists as the API shows them. */
#ifndef DS_SERVER_LIST_SHOWN_H
#define DS_SERVER_LIST_SHOWN_H

#include "server/exchange.h"

/* For a worksheet of it, or with NULL for the one that it opens with. */
json_t *list_summary(json_t *list, const char *sheet);

/* Answers with an open list, for the worksheet that the query names. */
bool list_answer(exchange *x, json_t *list, unsigned status, ds_error *err);

/* Those in these states, which are given as "a|b", and where "kept" stands for those in force. */
json_t *list_corrections_shown(const json_t *corrections, const char *states);

#endif
