/* json.h - what --json writes: one object, whose long list streams out before the rest is known. */
#ifndef DS_JSON_JSON_H
#define DS_JSON_JSON_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

/* Starts as {list's key}. */
typedef struct {
    const char *list;
    long long items;
    long long errors; /* among the diagnostics so far */
} json_writer;

/* These two take over their JSON values. */
void json_add_item(json_writer *writer, json_t *item);
void json_finish(json_writer *writer, json_t *rest);

/* A summary is listed as a note, since what it sums up is listed too. */
void json_add_diagnostic(json_writer *writer, const ds_diagnostic *diagnostic);

/* The same object, which is counted but not written. */
json_t *json_of_diagnostic(json_writer *writer, const ds_diagnostic *d);

/* What a command would write: the "diagnostics", which are `err` or none, and the members of
 * `rest`, which it takes over. Either may be NULL. */
json_t *json_of_outcome(json_t *rest, const ds_error *err);

/* Bytes that are not UTF-8 are taken for Latin-1, as the symbologies' standards say. */
json_t *json_bytes(const char *bytes, size_t size);

json_t *json_rounded(double number, int decimals);

#endif
