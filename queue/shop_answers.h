/* shop_answers.h - the store's memory of exports, which columns/answers.h describes.
 *
 * Every job uses the answers about columns. The other options are only what a new list starts with
 * in the app, where they can be seen. `headings` is a file's, as [{"letter": ..., "text": ...}]. */
#ifndef DS_QUEUE_SHOP_ANSWERS_H
#define DS_QUEUE_SHOP_ANSWERS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* Beyond this, the export is forgotten that has gone longest without an answer. */
enum { SHOP_MOST_EXPORTS = 500 };

/* In the patch, null forgets an answer. Options that are about one file or one day are left out. */
void shop_answers_remember(json_t *shop, const char *name, const json_t *headings, json_t *patch);

/* What a new list with these headings starts with. */
json_t *shop_answers_offer(const json_t *shop, const json_t *headings);

/* Each export with an "id", its "name", "headings" and "options". */
json_t *shop_answers_list(const json_t *shop);

bool shop_answers_forget(const char *id, ds_error *err);

/* Database 1 knew an export only by a digest of its headings, and its columns by their letters.
 * Such answers wait in the store until a file with that digest comes. */
void shop_answers_keep_by_digest(json_t *shop, const char *digest, json_t *options);

/* Removes them, and gives them; or NULL. */
json_t *shop_answers_take_by_digest(json_t *shop, const char *digest);

#endif
