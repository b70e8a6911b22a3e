/* plain.h - any text file as labels. Nothing in it is interpreted. */
#ifndef DS_LAYOUT_PLAIN_H
#define DS_LAYOUT_PLAIN_H

#include <stdbool.h>
#include <stdio.h>

#include "layout/layout.h"
#include "layout/picker.h"

/* The file is UTF-8. Text that lines up columns with spaces or tabs
 * gets a fixed-width font, small enough for its lines if that stays legible. A form feed starts a
 * new label. The file is left at its start. Each line is one statement, or one on each sheet that
 * it runs over. */
bool ds_plain_print(FILE *file, const ds_stock *stock, int turns, const ds_layout *layout,
                    ds_picker *picker, const ds_report *report, ds_error *err);

#endif
