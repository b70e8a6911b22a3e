/* account.h - what became of a job's labels, from the journal and from CUPS. docs/delivery.md has
 * the keys. */
#ifndef DS_JSON_ACCOUNT_H
#define DS_JSON_ACCOUNT_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"
#include "json/account_keys.h"

/* With no uuid, of the latest job with that number; the queue may then be NULL too. Its state is
 * "unknown" if nothing is known of it. */
json_t *account_of_job(const char *queue, int cups_id, const char *uuid);

/* Of the jobs that this user may see, newest first. */
bool accounts_list(int most, json_t **jobs, ds_error *err);

/* Hands over, oldest first and in flat memory, those made since the first time that are open or
 * have changed since the second. One that only waits in CUPS lacks its fault and its words. */
bool accounts_tell_news(int64_t since, int64_t changed_since, bool (*take)(json_t *, ds_error *),
                        ds_error *err);

/* Whether it can no longer change by itself. */
bool account_has_ended(const json_t *job);

#endif
