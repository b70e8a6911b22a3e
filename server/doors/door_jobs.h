/* door_jobs.h - what a door does with a job. Any thread may call these.
 *
 * Jobs print in the order in which door_print returned. */
#ifndef DS_SERVER_DOORS_DOOR_JOBS_H
#define DS_SERVER_DOORS_DOOR_JOBS_H

#include "server/doors/door.h"

/* All but the printer may be NULL, and that too if the door has one. Nothing is taken over. */
typedef struct {
    const char *printer, *title, *filename;
    const char *subject; /* its name in Jobs alone, which may have the label's words */
    const char *from;    /* an address or a file's name */
    GBytes *bytes;
    const char *markup; /* a template's text */
    const char *remark; /* about what came, which Jobs shows beside a refusal */

    /* An object of texts, which the kind chose, and which win over the door's own options. */
    json_t *options;

    /* A job that has printed under this key is given again, whatever has changed since. */
    const char *key;

    /* A job waits while CUPS is full or away, until the door closes, even if its client has left.
     * Either of these makes it fail instead. One that will be retried needs a key, and leaves no
     * row in Jobs for a failure of which door_may_retry is true. */
    bool is_urgent, will_retry;

    bool is_kept;       /* so it will be retried if door_will_open_again */
    bool may_be_parted; /* so a failure of which door_may_retry is false leaves no row in Jobs */

    int awaited_seconds; /* unless 0, it begins within so long or never; see queue/awaited.h */
} door_job;

/* Returns once CUPS has the job, and stores its record, unless `record` is NULL. That has the "id".
 * If it fails, nothing prints, and Jobs shows why. */
bool door_print(door *d, const door_job *job, json_t **record, ds_error *err);

/* Whether it failed through no fault of the job. */
bool door_may_retry(const ds_error *err);

/* Whether it is closing only for a change, or because the server stops. */
bool door_will_open_again(const door *d);

/* Shows in Jobs what the door itself could not take. It needs no bytes. */
void door_refuse(door *d, const door_job *job, const ds_error *why);

/* Gives the account (json/account.h) once the job has ended, the time is up, the door closes or
 * this thread's client leaves. */
json_t *door_wait(door *d, json_t *record, int seconds);

/* Cancels the job unless it has ended, and gives its account when it has stopped. Jobs shows `why`.
 */
json_t *door_withdraw(json_t *record, const char *why);

/* Whether the job has a remark, and was refused for a value that it lacks. */
bool door_remark_explains(const door_job *job, const ds_error *why);

#endif
