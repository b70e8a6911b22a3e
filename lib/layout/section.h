/* section.h - a section of markup and its fields to sheets.
 *
 * The elements become items (bind.c), which are measured and given their room (making.c, groups.c,
 * frame.c, canvas.c) and then drawn, each by its kind (item_*.c). */
#ifndef DS_LAYOUT_SECTION_H
#define DS_LAYOUT_SECTION_H

#include <stdbool.h>

#include "layout/layout.h"
#include "layout/picker.h"
#include "markup/fill.h"
#include "markup/markup.h"

/* Meets every error and warning, but draws only the sheets that the picker wants. The error of each
 * element that cannot be filled in is added to the list, and false means that there was one. */
bool ds_layout_section(ds_layout *layout, const ds_section *section, const ds_fields *fields,
                       const ds_stock *stock, ds_picker *picker, const ds_report *report,
                       ds_errors *errors);

#endif
