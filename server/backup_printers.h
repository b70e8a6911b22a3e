/* backup_printers.h - the queues in a backup, each as its "name", "model", "device", "share" and
 * "options". CUPS gives a device's address without any password that is in it. */
#ifndef DS_SERVER_BACKUP_PRINTERS_H
#define DS_SERVER_BACKUP_PRINTERS_H

#include "base/error.h"
#include "json/wire.h"

bool printers_export(json_t *printers, ds_error *err);

/* Checks them, and gives each its "fate": "kept" if there is a queue of that name, which stays as
 * it is; "by-hand" if its device is a path and that is not allowed; or else "added". */
bool printers_plan(json_t *printers, bool allows_paths, ds_error *err);

/* Adds those that are to be, and counts the printers that it has got past. */
bool printers_import(const json_t *printers, size_t *done, ds_error *err);
void printers_take_back(const json_t *printers, size_t done);

/* A queue that was kept may have another size than the restored settings. */
void printers_take_sizes(const json_t *printers, const json_t *shop);

#endif
