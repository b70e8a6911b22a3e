/* forms.h - what is no label but is meant for the parcel too, as a customs form is. */
#ifndef DS_CROP_FORMS_H
#define DS_CROP_FORMS_H

#include <stdbool.h>

#include "crop/evidence.h"
#include "crop/guides.h"

/* A form needs rules across it if only white sets it off, or if its frame is one of several things
 * beyond a cut line, as a receipt's is. */
bool ds_part_is_form(const ds_ink_map *map, const ds_part *part, ds_border border);

/* Adds the frames that are forms. False if memory ran out. */
bool ds_forms_find(const ds_ink_map *map, const ds_guides *guides, ds_boxes *forms);

/* Whether each label is complete without the form, and could not be one label with it. */
bool ds_form_stands_apart(const ds_ink_map *map, ds_box form, const ds_boxes *labels);

#endif
