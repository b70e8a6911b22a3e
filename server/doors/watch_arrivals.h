/* watch_arrivals.h - which files of a folder are whole, and in what order they came.
 *
 * A file is whole when nobody writes it and it has not changed for a while. inotify tells of the
 * writers on this machine. Of a file that it has told nothing about, as on a network share or after
 * a restart, a longer rest is asked. The folder is listed in any case, so no file depends on a
 * notice. */
#ifndef DS_SERVER_DOORS_WATCH_ARRIVALS_H
#define DS_SERVER_DOORS_WATCH_ARRIVALS_H

#include <sys/stat.h>

#include "json/wire.h"

/* The reason beside a refused file has its name and this. */
#define WATCH_REASON_ENDING ".why.txt"

typedef struct arrivals arrivals;

typedef struct {
    char *name;
    struct stat status;
} arrival;

/* The folder must stay open. `left` has the files that are to be left alone for as long as they
 * stay as they are; those that go or change are taken out of it. */
arrivals *arrivals_open(int folder, gint64 settle_us, json_t *left);
void arrivals_free(arrivals *a);

/* All the files that are there now, as a value for `left`. */
json_t *arrivals_present(int folder);

/* Lists the folder, and gives an array of each `arrival` that is due, the earliest first. An empty
 * file is due only when nothing is likely to fill it. */
GArray *arrivals_due(arrivals *a);

/* Whether a file that was due is so still. */
bool arrivals_is_whole(arrivals *a, const arrival *file);

/* Whether two looks at a file found it the same. */
bool arrivals_is_unchanged(const struct stat *before, const struct stat *after);

/* The system tells this only to the file's owner, and is false otherwise. */
bool arrivals_has_writer(int folder, const char *name);

#endif
