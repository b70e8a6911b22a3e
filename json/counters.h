/* counters.h - the counters as JSON. */
#ifndef DS_JSON_COUNTERS_H
#define DS_JSON_COUNTERS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* These append a counter's "name" and "next" to the array: of one, or of all by their names. */
bool json_add_counter(json_t *counters, const char *folder, const char *name, ds_error *err);
bool json_add_counters(json_t *counters, const char *folder, ds_error *err);

#endif
