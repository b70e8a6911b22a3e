/* input.h - a job's bytes, from a file, a pipe or memory, made seekable. */
#ifndef DS_INPUT_INPUT_H
#define DS_INPUT_INPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { DS_INPUT_HEAD_SIZE = 4096, DS_INPUT_MOST_MB = 2048 };

/* All zeros is a job of options alone. Close it whatever happens. */
typedef struct {
    FILE *file;
    const char *name; /* as the user knows it, or NULL */
    uint8_t head[DS_INPUT_HEAD_SIZE + 1];
    size_t head_size;
} ds_input;

/* A path of "-" is standard input; with no path the input is empty. What cannot be read twice is
 * copied, into `scratch_folder` if it is large. The path must outlive the input. */
bool ds_input_open(ds_input *input, const char *path, const char *scratch_folder, ds_error *err);

/* The bytes are copied. */
bool ds_input_from_memory(ds_input *input, const void *bytes, size_t size,
                          const char *scratch_folder, ds_error *err);

/* For an input whose file has just been set, which it then owns. */
bool ds_input_read_head(ds_input *input, ds_error *err);

/* Replaces the file with a copy of what is left to read of it. */
bool ds_input_keep_rest(ds_input *input, const char *scratch_folder, ds_error *err);

void ds_input_close(ds_input *input);

#endif
