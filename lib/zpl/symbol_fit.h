/* symbol_fit.h - whole dots for a symbol's modules, in the place that the program gave it. */
#ifndef DS_ZPL_SYMBOL_FIT_H
#define DS_ZPL_SYMBOL_FIT_H

#include "dots/grid.h"
#include "zpl/canvas.h"
#include "zpl/encoding.h"

typedef struct {
    ds_grid grid;
    int width, height;  /* of the upright symbol, without quiet zones */
    ds_zpl_frame frame; /* in which it starts at (0, 0) */
    ds_box intended;    /* on the canvas, had the dots allowed the program's own size */
    bool is_narrowed;   /* since it ran over the label's edge */
} ds_zpl_fit;

ds_zpl_fit ds_zpl_fit_symbol(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                             const ds_zpl_encoding *encoding);

/* Where a column of a symbol with rows starts, with a module of so many dots. */
int ds_zpl_column_edge(const ds_zpl_encoding *encoding, int module, int column);

#endif
