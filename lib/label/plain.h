/* plain.h - any text file as labels. Nothing in it is interpreted. */
#ifndef DS_LABEL_PLAIN_H
#define DS_LABEL_PLAIN_H

#include <stdbool.h>
#include <stdio.h>

#include "base/sheet.h"
#include "type/type.h"

/* The file is UTF-8, as from ds_text_file_decode. Text that lines up columns with spaces or tabs
 * gets a fixed-width font, small enough for its lines if that stays legible. A form feed starts a
 * new label. With no sink, nothing is drawn. */
bool ds_plain_print(FILE *file, const ds_stock *stock, int turns, ds_type *type,
                    const ds_sink *sink, const ds_report *report, ds_error *err);

#endif
