/* shop_check.h - where settings meet a queue: whether it can have them, and telling it of them. */
#ifndef DS_QUEUE_SHOP_CHECK_H
#define DS_QUEUE_SHOP_CHECK_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* An empty name stands for the shop. Adds the printer's "model" and "media" to *facts, unless that
 * is NULL. */
bool shop_check(const char *printer, json_t *settings, json_t *facts, ds_error *err);

/* Makes any size among these settings the queue's own, which print dialogs offer. Without the right
 * to do so it does nothing, and the filter still obeys the store. */
void shop_tell_queue(const char *printer, const json_t *settings);

#endif
