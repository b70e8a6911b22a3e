/* watch_list.h - gives a stored list a newer export that nobody has looked at. */
#ifndef DS_SERVER_DOORS_WATCH_LIST_H
#define DS_SERVER_DOORS_WATCH_LIST_H

#include "base/error.h"
#include "json/wire.h"

/* It does what the app does, but refuses an export about which a person would think twice. *news is
 * a sentence about what has changed, to be freed. The same export again changes nothing. */
bool watch_list_feed(const char *id, const char *filename, GBytes *bytes, char **news,
                     ds_error *err);

#endif
