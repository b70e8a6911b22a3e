/* wire.h - the messages between the server and a worker: a JSON object, and bytes after it.
 *
 * A question has "task" and "ask". It has a "job" too, unless the worker holds that one already:
 * "model", "options" as [name, value, origin], and perhaps "name", "markup" and "file_size". Its
 * bytes are then the job's file, and after that any older table.
 * One that only browses a table has its mends in the ask, as "mend", and not among the options.
 * An answer has "fault", which is 0 or a ds_fault, and "result". */
#ifndef DS_JSON_WIRE_H
#define DS_JSON_WIRE_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

enum { WIRE_MOST_MB = 256 };

/* The names by which a job's options refer to its "markup" and to the older table. */
#define WIRE_DRAFT "draft.label"
#define WIRE_OLDER "older list"

/* Starts as {0}. */
typedef struct {
    json_t *head;
    GBytes *bytes; /* may be NULL */
} wire_message;

void wire_message_free(wire_message *message);

/* `deadline` is in g_get_monotonic_time's terms; 0 is none. */
bool wire_send(int socket, const wire_message *message, gint64 deadline);
bool wire_receive(int socket, wire_message *message, gint64 deadline);

/* NULL, or 0, if the object has no such member. */
const char *wire_text(const json_t *object, const char *key);
int wire_number(const json_t *object, const char *key);

/* The value of mend= for those of a worksheet's corrections that are in force, to be freed; NULL if
 * there are none. worker/carry.h describes them. */
char *wire_mends(const json_t *corrections);

#endif
