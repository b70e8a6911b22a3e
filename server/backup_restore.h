/* backup_restore.h - brings a shop back from a backup. All of it is checked, and written beside its
 * place, before anything is replaced. */
#ifndef DS_SERVER_BACKUP_RESTORE_H
#define DS_SERVER_BACKUP_RESTORE_H

#include <jansson.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    FILE *in;
    bool is_trial;    /* nothing is changed */
    bool is_from_app; /* so no printer may be a path on this machine */
} restore_request;

/* If it fails, the shop is as it was, but that counters may have gone on. */
bool backup_restore(const restore_request *request, json_t **contents, ds_error *err);

#endif
