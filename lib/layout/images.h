/* images.h - the pictures that a job's [image] tags name or hold. */
#ifndef DS_LAYOUT_IMAGES_H
#define DS_LAYOUT_IMAGES_H

#include <stdbool.h>

#include "base/buffer.h"
#include "image/grey.h"
#include "image/reduce.h"

enum { DS_KEPT_IMAGES = 8 };

/* A logo is decoded and reduced once, however many labels have it. */
typedef struct {
    char *name;
    bool is_from_field;
    ds_grey grey;
    ds_bitmap dots;
    ds_halftone halftone;
} ds_kept_image;

/* Starts as {load, context}. */
typedef struct {
    /* Adds the bytes of the file that a tag names. Fewer are in reach of a name that a field had
     * a part in. */
    bool (*load)(void *context, const char *name, bool is_from_field, ds_buffer *bytes,
                 ds_error *err);
    void *context;
    ds_kept_image kept[DS_KEPT_IMAGES];
    int next;
} ds_images;

/* NULL on an error. Good until the next call. */
ds_kept_image *ds_images_get(ds_images *images, const char *name, bool is_from_field,
                             ds_error *err);

void ds_images_free(ds_images *images);

#endif
