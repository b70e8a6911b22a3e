/* memory_file.h - a queue's memory on the disk, where the filter and the server share it. It is an
 * SQLite file that all users may read.
 *
 * Files are stored in their job's turn. Beside them the server notes what its waiting jobs will
 * store, which serves checks and previews. For a door's job that forecast is a promise, since its
 * sender cannot know that the job was cancelled or held: the next job in turn keeps it first.
 */
#ifndef DS_PORT_MEMORY_FILE_H
#define DS_PORT_MEMORY_FILE_H

#include "port/memory.h"

/* Gives the set of the numbers of the jobs that have not ended, or NULL if that is unknown. */
typedef GHashTable *ds_unended_jobs(void);

/* Replaces *memory, which may be NULL, unless it is up to date. With no file, it is empty. The
 * filter gives its `job`, and sees the promises before it; 0 sees the whole forecast. `ask` is for
 * one who reads a forecast that may not have been tended, and may be NULL. */
bool ds_zpl_memory_read(ds_zpl_memory **memory, const char *path, int job, ds_unended_jobs *ask,
                        ds_error *err);

bool ds_zpl_memory_is_outdated(const ds_zpl_memory *memory, const char *path);

typedef enum {
    DS_WRITES_SETTINGS, /* and modes, but no files; all the others write only files */
    DS_WRITES_FORECAST, /* this and the next two are in the order of their states on the disk */
    DS_WRITES_PROMISE,
    DS_WRITES_PROMISE_AFTER, /* for what CUPS did not take, which holds after the given job */
    DS_WRITES_FILES,
    DS_WRITES_FILES_AGAIN, /* a restarted job, which leaves what later ones have stored */
} ds_memory_writing;

/* Writes what has changed, for the job with this number in CUPS. */
bool ds_zpl_memory_write(ds_zpl_memory *memory, const char *path, ds_memory_writing writing,
                         int job, ds_error *err);

/* The habits (zpl_sender.h) that a client last left, or an empty text. The memory owns it. */
const char *ds_zpl_memory_habits(ds_zpl_memory *memory, const char *path, const char *client);

/* Writes them if they have changed. If that fails, they still hold while the memory does. */
void ds_zpl_memory_keep_habits(ds_zpl_memory *memory, const char *path, const char *client,
                               const char *habits);

/* Takes from the forecast the jobs that have ended without storing. A promise is kept, once no
 * job waits before it. */
void ds_zpl_memory_tend(const char *path, ds_unended_jobs *ask);

#endif
