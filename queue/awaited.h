/* awaited.h - a job whose sender waits for it, and takes it for failed if it does not begin soon.
 *
 * The sender will then print it again, so it must never begin later. The filter sees to that,
 * since the server may have died meanwhile. */
#ifndef DS_QUEUE_AWAITED_H
#define DS_QUEUE_AWAITED_H

#include <time.h>

#include "options/given.h"

/* CUPS counts whole seconds, so a job may begin this much after its time. */
enum { AWAITED_GRACE_SECONDS = 1 };

#define AWAITED_OPTION "x-awaited"

/* The value of that option which says that this process waits for so long, to be freed. */
char *awaited_value(int seconds);

/* All zeros for a job that nobody waits for. */
typedef struct {
    time_t last_second;
    int process; /* 0 if it cannot be seen from here */
} awaited;

awaited awaited_read(const ds_options *options);

/* Whether the time is up, or the process has ended. */
bool awaited_is_over(const awaited *a);

#endif
