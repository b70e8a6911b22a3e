/* children.h - the server's child processes, each with limits and a process group of its own. */
#ifndef DS_SERVER_CHILDREN_H
#define DS_SERVER_CHILDREN_H

#include "base/error.h"
#include "json/wire.h"

/* Set before any thread starts. */
extern int child_seconds;

typedef struct {
    GPid id; /* 0 if there is none */
    int socket;
} child;

/* What lies beside this program, as in a build folder, or else in `installed`. To be freed. */
char *child_find(const char *name, const char *installed);

/* The socket is its standard input. */
bool child_start_worker(child *c, ds_error *err);

/* Ends it, with all that it started. */
void child_kill(child *c);

gint64 child_deadline(void);

/* Says why a child gave no answer, and is false. */
bool child_fail(gint64 deadline, ds_error *err);

#endif
