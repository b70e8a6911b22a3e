/* cleanup.h - lets g_auto free what base's types own. Such a variable starts as {0}. */
#ifndef DS_BASE_CLEANUP_H
#define DS_BASE_CLEANUP_H

#include <glib.h>
#include <stdlib.h>

#include "base/bitmap.h"
#include "base/buffer.h"
#include "base/sheet.h"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_bitmap, ds_bitmap_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_buffer, ds_buffer_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_sheet, ds_sheet_free)

/* The same for a type that is a DS_ARRAY. */
#define DS_DEFINE_ARRAY_CLEANUP(name)                                                              \
    static inline void name##_free(name(*array))                                                   \
    {                                                                                              \
        free(array->items);                                                                        \
    }                                                                                              \
    G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(name, name##_free)

#endif
