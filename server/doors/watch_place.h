/* watch_place.h - which folders may be watched.
 *
 * Whoever starts the server may name any folder. The app may only name one that lies directly in
 * the server's parent for such folders, so that it can reach nobody's other files. */
#ifndef DS_SERVER_DOORS_WATCH_PLACE_H
#define DS_SERVER_DOORS_WATCH_PLACE_H

#include "base/error.h"

/* What the server makes inside a watched folder. */
#define WATCH_DONE "done"
#define WATCH_REFUSED "refused"
#define WATCH_WORK ".dotsnap-watch"

/* From --folders, or NULL. Set before any thread starts. */
extern char *watch_parent;

/* Gives the whole path, to be freed. It does not look at the disk. */
bool watch_place_find(const char *given, bool is_from_flag, char **path, ds_error *err);

/* Makes the folder if need be. Refuses any that has to do with the server's own files. */
bool watch_place_open(const char *path, bool is_from_flag, int *folder, ds_error *err);

#endif
