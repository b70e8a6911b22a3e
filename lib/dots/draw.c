#include "dots/draw.h"

#include <stdio.h>

#include "dots/retail_text.h"
#include "symbol/ean.h"

static bool draw_retail(ds_sheet *sheet, int x, int y, const ds_symbol *symbol, const ds_fit *fit,
                        ds_error *err)
{
    ds_retail_parts parts = ds_shape_retail_parts(fit->grid.module_dots);
    int edges[DS_MOST_ELEMENTS + 1];
    int left = x + fit->quiet_left;
    int top = y + fit->above;
    int bottom = top + fit->bar_height;
    int addon_top = top + (symbol->addon_element ? parts.addon_drop : 0);

    ds_grid_edges(symbol, &fit->grid, edges);
    for (int i = 0; i < symbol->element_count; i += 2) {
        bool in_addon = i >= ds_ean_main_elements(symbol);
        bool is_long = in_addon || ds_ean_is_long_bar(symbol, i);

        ds_bitmap_fill(&sheet->dots,
                       (ds_box){left + edges[i], in_addon ? addon_top : top, left + edges[i + 1],
                                bottom + (is_long ? parts.guard_length : 0)},
                       true);
    }

    ds_placed_symbol placed = {.bars = {x, addon_top, x + fit->width, bottom}};
    snprintf(placed.data, sizeof placed.data, "%.19s", symbol->data);
    return DS_APPEND(&sheet->symbols, placed) || ds_fail_memory(err);
}

bool ds_draw_symbol(ds_sheet *sheet, int x, int y, const ds_symbol *symbol, const ds_fit *fit,
                    ds_type *type, ds_error *err)
{
    return draw_retail(sheet, x, y, symbol, fit, err) &&
           (!fit->digits || ds_draw_retail_text(&sheet->dots, x, y, symbol, fit, type, err));
}
