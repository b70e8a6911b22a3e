/* jobs.h - jobs as the command names and describes them. */
#ifndef DS_CLI_JOBS_H
#define DS_CLI_JOBS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* The account of the job that a word such as labels-12 or 12 names. */
bool jobs_find(const char *word, json_t **job, ds_error *err);

/* The account's words, with its serial numbers, its reason, and the command that goes on. The
 * caller frees it with g_free. */
char *jobs_describe(const json_t *job);

#endif
