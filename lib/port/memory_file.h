/* memory_file.h - a queue's memory on the disk, where the filter and the server share it. It is an
 * SQLite file that all users may read. */
#ifndef DS_PORT_MEMORY_FILE_H
#define DS_PORT_MEMORY_FILE_H

#include "port/memory.h"

/* Replaces *memory, which may be NULL, unless it is up to date. With no file, it is empty. */
bool ds_zpl_memory_read(ds_zpl_memory **memory, const char *path, ds_error *err);

bool ds_zpl_memory_is_outdated(const ds_zpl_memory *memory, const char *path);

/* Writes what has changed and what has been used. A file that was stored in a later turn stays as
 * it is, and sets *is_overtaken. */
bool ds_zpl_memory_write(ds_zpl_memory *memory, const char *path, ds_turn turn, bool *is_overtaken,
                         ds_error *err);

#endif
