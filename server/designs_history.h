/* designs_history.h - the versions that installed templates have had. A version is the hash of its
 * markup, and names that among the store's files. */
#ifndef DS_SERVER_DESIGNS_HISTORY_H
#define DS_SERVER_DESIGNS_HISTORY_H

#include "base/error.h"
#include "json/wire.h"

enum { HISTORY_MOST_VERSIONS = 50, HISTORY_DELETED_DAYS = 365 };

/* Makes it the latest version, unless it is that already. `saved` is in seconds since 1970. */
bool history_add(const char *name, GBytes *markup, gint64 saved, ds_error *err);

bool history_mark_deleted(const char *name, ds_error *err);

/* Each with "version", "saved" and "title", which may be null; the latest first. */
bool history_list(const char *name, json_t **versions, ds_error *err);

/* The latest version of each name, in the same form and with its "name". */
bool history_list_latest(json_t **versions, ds_error *err);

bool history_load(const char *name, const char *version, GBytes **markup, ds_error *err);

#endif
