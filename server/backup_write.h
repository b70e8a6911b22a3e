/* backup_write.h - gathers a whole shop into a backup. */
#ifndef DS_SERVER_BACKUP_WRITE_H
#define DS_SERVER_BACKUP_WRITE_H

#include <jansson.h>
#include <stdio.h>

#include "base/error.h"

/* Says what it holds, unless `contents` is NULL. */
bool backup_write(FILE *out, json_t **contents, ds_error *err);

#endif
