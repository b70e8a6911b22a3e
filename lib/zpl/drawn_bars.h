/* drawn_bars.h - repairs the barcodes that a program draws as graphics, or box by box. */
#ifndef DS_ZPL_DRAWN_BARS_H
#define DS_ZPL_DRAWN_BARS_H

#include "page/context.h"
#include "zpl/fields.h"

/* The canvas holds the finished label. */
bool ds_zpl_repair_drawn_bars(const ds_page_context *printer, const ds_zpl_label *label,
                              ds_zpl_canvas *canvas, ds_error *err);

#endif
