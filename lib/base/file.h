/* file.h - reading, writing and spooling. */
#ifndef DS_BASE_FILE_H
#define DS_BASE_FILE_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"

/* Opens a file that has no name and goes when it is closed. */
bool ds_file_scratch(const char *folder, FILE **file, ds_error *err);

/* The same, filled and at its start. */
bool ds_file_scratch_with(const char *folder, const ds_buffer *contents, FILE **file,
                          ds_error *err);

/* Accepts NULL. */
void ds_file_close(FILE *file);

/* Adds the rest of a file to *contents. Refuses more than `most_bytes`. */
bool ds_file_read(FILE *file, size_t most_bytes, ds_buffer *contents, ds_error *err);

/* Writes everything, through signals and short writes. */
bool ds_file_write(int descriptor, const void *bytes, size_t size, ds_error *err);

#endif
