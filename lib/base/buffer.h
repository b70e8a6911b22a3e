/* buffer.h - memory that grows: a run of bytes, or an array of anything. */
#ifndef DS_BASE_BUFFER_H
#define DS_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* Starts as {0}. Once memory runs out `failed` stays set and additions are dropped, so a writer
 * checks only at the end. A zero byte follows the contents. */
typedef struct {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
    bool failed;
} ds_buffer;

/* Adds `size` bytes for the caller to fill; NULL on failure. */
uint8_t *ds_buffer_extend(ds_buffer *buffer, size_t size);
void ds_buffer_add(ds_buffer *buffer, const void *bytes, size_t size);
void ds_buffer_add_byte(ds_buffer *buffer, int byte);
void ds_buffer_add_text(ds_buffer *buffer, const char *text);
void ds_buffer_format(ds_buffer *buffer, const char *format, ...) DS_PRINTF(2);
/* Keeps the first `size` bytes, and the memory. */
void ds_buffer_truncate(ds_buffer *buffer, size_t size);
const char *ds_buffer_text(const ds_buffer *buffer);
bool ds_buffer_check(const ds_buffer *buffer, ds_error *err);
void ds_buffer_free(ds_buffer *buffer);

/* An array that starts as {0} and whose `items` the owner frees. */
#define DS_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        int count;                                                                                 \
        int capacity;                                                                              \
    }

bool ds_array_reserve(void *items_address, int *capacity, int count, size_t item_size);

/* Appends an item; false if memory ran out. */
#define DS_APPEND(array, ...)                                                                      \
    (ds_array_reserve(&(array)->items, &(array)->capacity, (array)->count + 1,                     \
                      sizeof *(array)->items) &&                                                   \
     ((array)->items[(array)->count++] = (__VA_ARGS__), true))

#endif
