/* backup.h - a whole shop in one ZIP, and back.
 *
 * It holds backup.json, lists.db, templates/NAME and shelves/NAME. The first has "dotsnap backup",
 * which is the format, "made", the store as "shop", "counters", "printers", and the names of the
 * "templates" and "shelves". No password, token, key or job is in it. */
#ifndef DS_SERVER_BACKUP_H
#define DS_SERVER_BACKUP_H

#include <stdio.h>

#include "base/error.h"
#include "json/wire.h"

enum { BACKUP_FORMAT = 1 };

/* Writes it to `out`, and says what it holds unless `contents` is NULL. */
bool backup_write(FILE *out, json_t **contents, ds_error *err);

typedef struct {
    FILE *in;
    bool is_trial;    /* nothing is changed */
    bool is_from_app; /* so no printer may be a path on this machine */
} restore_request;

/* If it fails, the shop is as it was, but that counters may have gone on. */
bool backup_restore(const restore_request *request, json_t **contents, ds_error *err);

#endif
