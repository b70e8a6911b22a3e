/* stock.h - what a printer can make of the media that it is given. */
#ifndef DS_PRINTER_STOCK_H
#define DS_PRINTER_STOCK_H

#include <stdbool.h>

#include "base/media.h"
#include "printer/model.h"

/* `media` may be all zeros, for the model's default; `pitch` may be 0, for the model's own. */
bool ds_stock_make(const ds_model *model, ds_media media, ds_pitch pitch, ds_stock *stock,
                   ds_error *err);

#endif
