/* refused_jobs.h - keeps refused jobs from filling the server.
 *
 * A job whose filter fails stays in the queue as stopped, which is where its owner reads the
 * reason. But stopped jobs count towards MaxJobs, and nothing else ever removes them. */
#ifndef DS_FILTER_REFUSED_JOBS_H
#define DS_FILTER_REFUSED_JOBS_H

#include <stdbool.h>

/* Call before refusing a job. Cancels its owner's older refused jobs on this queue but for the
 * latest few. If the server is crowded with other stopped jobs even so, cancels this one, whose
 * reason then shows under `lpstat -W all`. It also cancels one that was `forwarded`, since the
 * queue that sent it would wait for a stopped job for ever. Nobody else's jobs are touched. */
void refused_jobs_limit(const char *queue, int job_id, const char *user, bool forwarded);

#endif
