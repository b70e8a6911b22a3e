#include "layout/images.h"

#include <stdlib.h>

#include "base/base64.h"
#include "base/file.h"
#include "base/text.h"
#include "image/picture.h"
#include "image/signature.h"
#include "image/svg.h"

enum { MOST_IMAGE_MEGAPIXELS = 25 };

static void forget(ds_kept_image *kept)
{
    free(kept->name);
    ds_grey_free(&kept->grey);
    ds_bitmap_free(&kept->dots);
    *kept = (ds_kept_image){0};
}

void ds_images_free(ds_images *images)
{
    for (int i = 0; i < DS_KEPT_IMAGES; i++)
        forget(&images->kept[i]);
}

static bool fetch(const ds_images *images, const char *name, bool is_from_field, ds_buffer *bytes,
                  ds_error *err)
{
    const char *encoded = ds_text_starts(name, "data:") ? strstr(name, ";base64,") : NULL;

    if (!encoded)
        return images->load(images->context, name, is_from_field, bytes, err);
    encoded += strlen(";base64,");
    if (!ds_base64_decode(encoded, strlen(encoded), bytes))
        return ds_fail(err, "bad-image",
                       "the image's Base64 is damaged; paste it again, on one line");
    return true;
}

static bool decode(ds_buffer *bytes, ds_grey *grey, ds_error *err)
{
    if (ds_svg_opens(bytes->bytes, bytes->size))
        return ds_svg_read(bytes->bytes, bytes->size, grey, err);
    if (!ds_picture_opens(bytes->bytes, bytes->size))
        return ds_fail(err, "bad-image", "the image is no PNG, JPEG, GIF or SVG; save it as one");

    FILE *file = NULL;
    if (!ds_file_over(bytes->bytes, bytes->size, &file, err))
        return false;

    bool ok = ds_picture_read(file, grey, err);
    fclose(file);
    if (!ok)
        return false;
    if ((int64_t)grey->width * grey->height > MOST_IMAGE_MEGAPIXELS * INT64_C(1000000))
        return ds_fail(err, "limit",
                       "the image is over the limit of %d megapixels; save it smaller",
                       MOST_IMAGE_MEGAPIXELS);
    return true;
}

ds_kept_image *ds_images_get(ds_images *images, const char *name, bool is_from_field, ds_error *err)
{
    ds_buffer bytes = {0};

    for (int i = 0; i < DS_KEPT_IMAGES; i++)
        if (images->kept[i].name && strcmp(images->kept[i].name, name) == 0 &&
            images->kept[i].is_from_field == is_from_field)
            return &images->kept[i];

    ds_kept_image *kept = &images->kept[images->next];
    images->next = (images->next + 1) % DS_KEPT_IMAGES;
    forget(kept);
    if (fetch(images, name, is_from_field, &bytes, err) && decode(&bytes, &kept->grey, err)) {
        kept->is_from_field = is_from_field;
        kept->name = strdup(name);
        if (!kept->name)
            ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL, "out of memory");
    }
    ds_buffer_free(&bytes);
    return kept->name ? kept : NULL;
}
