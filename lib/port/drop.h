/* drop.h - a buffer as a queue of bytes. */
#ifndef DS_PORT_DROP_H
#define DS_PORT_DROP_H

#include <string.h>

#include "base/buffer.h"

/* Takes out the first `size` bytes, which it must have. */
static inline void ds_buffer_drop(ds_buffer *buffer, size_t size)
{
    if (size == 0)
        return;
    memmove(buffer->bytes, buffer->bytes + size, buffer->size - size);
    ds_buffer_truncate(buffer, buffer->size - size);
}

#endif
