/* retail_text.h - the digits, caption and quiet-zone marks of an EAN/UPC symbol. */
#ifndef DS_DOTS_RETAIL_TEXT_H
#define DS_DOTS_RETAIL_TEXT_H

#include <stdbool.h>

#include "dots/shape.h"
#include "type/type.h"

/* (x, y) is as for ds_draw_symbol. */
void ds_draw_retail_text(ds_bitmap *dots, int x, int y, const ds_symbol *symbol, const ds_fit *fit,
                         ds_type *type);

#endif
