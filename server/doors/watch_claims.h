/* watch_claims.h - the way of a file from a watched folder to done/ or refused/.
 *
 * A file is claimed by renaming it into a hidden folder of its own, whose name is also its job's
 * key. It leaves only when the job is recorded or refused. So wherever the server dies, it finds
 * the claim again, and the key tells whether it has printed. One file is claimed at a time. */
#ifndef DS_SERVER_DOORS_WATCH_CLAIMS_H
#define DS_SERVER_DOORS_WATCH_CLAIMS_H

#include "base/error.h"
#include "json/wire.h"

typedef struct {
    int folder, work, lock;

    /* Of the claim that is held, if `key` is not NULL. */
    char *key, *name;
    int holder;
} claims;

/* Takes over the folder. Fails if another door or server has it. Close it whatever happens. */
bool claims_open(claims *c, int folder, const char *path, ds_error *err);
void claims_close(claims *c);

/* Holds a claim that an earlier run has left, if there is one. */
bool claims_resume(claims *c);

/* `mark` stands for the door and the database, which together know a job by its key. */
bool claims_take(claims *c, const char *name, const char *mark, ds_error *err);

/* Fails unless the database would still know the claim's key, had it printed. */
bool claims_check_known(const claims *c, const char *mark, ds_error *err);

bool claims_read(const claims *c, GBytes **bytes, ds_error *err);

/* Moves the file to refused/ with this reason beside it, or with NULL to done/. */
bool claims_finish(claims *c, const char *reason, ds_error *err);

/* Deletes the files that have lain in done/ for longer. */
void claims_sweep(const claims *c, int days);

#endif
