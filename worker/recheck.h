/* recheck.h - after a correction in a long list, checks only the rows that it bears on. */
#ifndef DS_WORKER_RECHECK_H
#define DS_WORKER_RECHECK_H

#include "worker/listing.h"

/* The job has the mends `before`, and is to have `after`; either may be NULL. Gives the rows that
 * were checked. NULL means that it must be planned anew, and that neither is of any use now. */
GPtrArray *recheck(listing *list, held_job *held, const char *before, const char *after);

#endif
