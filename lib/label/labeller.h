/* labeller.h - a section of markup and its fields to sheets. */
#ifndef DS_LABEL_LABELLER_H
#define DS_LABEL_LABELLER_H

#include <stdbool.h>

#include "base/sheet.h"
#include "dots/settings.h"
#include "label/fields.h"
#include "label/images.h"
#include "label/markup.h"
#include "type/type.h"

typedef struct {
    ds_type *type;
    const ds_symbol_settings *symbol_settings;
    int turns;

    ds_images images;
    ds_buffer text; /* starts as zeros */
} ds_labeller;

/* With no sink it meets every error and warning, but draws only if it must. */
bool ds_label_make(ds_labeller *labeller, const ds_section *section, const ds_fields *fields,
                   const ds_stock *stock, const ds_sink *sink, const ds_report *report,
                   ds_error *err);

void ds_labeller_free(ds_labeller *labeller);

#endif
