/* compound_file.h - takes a stream out of the container that old Office files use (MS-CFB). */
#ifndef DS_TABLE_COMPOUND_FILE_H
#define DS_TABLE_COMPOUND_FILE_H

#include <stdbool.h>

#include "base/buffer.h"

/* Adds the stream with this ASCII name to *stream. False if there is none, or if the file is
 * damaged, which *is_damaged tells. */
bool ds_compound_file_stream(const ds_buffer *file, const char *name, ds_buffer *stream,
                             bool *is_damaged);

static inline uint32_t ds_little_16(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

static inline uint32_t ds_little_32(const uint8_t *bytes)
{
    return ds_little_16(bytes) | ds_little_16(bytes + 2) << 16;
}

#endif
