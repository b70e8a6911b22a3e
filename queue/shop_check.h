/* shop_check.h - whether the shop or a printer can have some settings. */
#ifndef DS_QUEUE_SHOP_CHECK_H
#define DS_QUEUE_SHOP_CHECK_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* An empty name stands for the shop. Adds the printer's "model" and "media" to *facts, unless that
 * is NULL. */
bool shop_check(const char *printer, json_t *settings, json_t *facts, ds_error *err);

#endif
