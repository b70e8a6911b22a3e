/* labeller.h - a section of markup and its fields to sheets. */
#ifndef DS_LABEL_LABELLER_H
#define DS_LABEL_LABELLER_H

#include <stdbool.h>

#include "base/sheet.h"
#include "dots/settings.h"
#include "image/grey.h"
#include "label/fields.h"
#include "label/markup.h"
#include "type/type.h"

enum { DS_KEPT_IMAGES = 8 };

/* A logo is decoded and reduced once, however many labels have it. */
typedef struct {
    char *name;
    ds_grey grey;
    ds_bitmap dots;
    ds_halftone halftone;
} ds_kept_image;

typedef struct {
    ds_type *type;
    const ds_symbol_settings *symbol_settings;
    int turns;

    /* Adds the bytes of the image that a tag names. */
    bool (*load_image)(void *context, const char *name, ds_buffer *bytes, ds_error *err);
    void *context;

    /* The rest starts as zeros. */
    ds_kept_image images[DS_KEPT_IMAGES];
    int next_image;
    ds_buffer text;
} ds_labeller;

/* With no sink it meets every error and warning, but draws only if it must. */
bool ds_label_make(ds_labeller *labeller, const ds_section *section, const ds_fields *fields,
                   const ds_stock *stock, const ds_sink *sink, const ds_report *report,
                   ds_error *err);

void ds_labeller_free(ds_labeller *labeller);

#endif
