/* backup_archive.h - a backup's files in a scratch folder, and in their ZIP.
 *
 * They are backup.json, lists.db, templates/NAME and shelves/NAME. The first has "dotsnap backup",
 * which is the format, "made", the store as "shop", "counters", "printers", and the names of the
 * "templates" and "shelves". No password, token, key or job is among them. */
#ifndef DS_SERVER_BACKUP_ARCHIVE_H
#define DS_SERVER_BACKUP_ARCHIVE_H

#include <stdio.h>

#include "base/error.h"
#include "json/wire.h"

enum { BACKUP_FORMAT = 1 };

#define ARCHIVE_FORMAT_KEY "dotsnap backup"
#define ARCHIVE_LISTS "lists.db"

/* Starts as {0}. */
typedef struct {
    char *folder;
    json_t *manifest;
} archive;

bool archive_begin(archive *a, ds_error *err);

/* Removes the folder. */
void archive_end(archive *a);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(archive, archive_end)

/* Where one of the "templates" or "shelves" lies in the folder. To be freed. */
char *archive_path(const archive *a, const char *part, const char *name);

/* One that leads nowhere else, and is neither hidden nor the store's. */
bool archive_takes_name(const char *name);

bool archive_pack(const archive *a, FILE *out, ds_error *err);

/* Takes only what the manifest names, as plain files, within the limits and with their checksums.
 */
bool archive_unpack(archive *a, FILE *in, ds_error *err);

/* What the routes and the commands say of it. */
bool archive_describe(const archive *a, json_t **contents, ds_error *err);

/* Copies the rest of a stream. */
bool archive_copy(FILE *from, FILE *to);

#endif
