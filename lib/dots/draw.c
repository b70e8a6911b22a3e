#include "dots/draw.h"

#include <stdio.h>

#include "dots/readable_line.h"
#include "dots/retail_text.h"
#include "symbol/ean.h"

/* Gives the rows that cross all the bars. */
static ds_box draw_retail(ds_sheet *sheet, int x, int y, const ds_symbol *symbol, const ds_fit *fit)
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

    return (ds_box){x, addon_top, x + fit->width, bottom};
}

static void draw_bars(ds_bitmap *dots, int x, int y, const ds_symbol *symbol, const ds_fit *fit)
{
    int edges[DS_MOST_ELEMENTS + 1];
    int left = x + fit->quiet_left;
    int top = y + fit->above;

    ds_grid_edges(symbol, &fit->grid, edges);
    for (int i = 0; i < symbol->element_count; i += 2)
        ds_bitmap_fill(
            dots, (ds_box){left + edges[i], top, left + edges[i + 1], top + fit->bar_height}, true);
    ds_bitmap_fill(dots, ds_box_at(x, y, fit->width, fit->above), true);
    ds_bitmap_fill(dots, ds_box_at(x, top + fit->bar_height, fit->width, fit->above), true);
}

static void draw_grid(ds_bitmap *dots, int x, int y, const ds_symbol *symbol, const ds_fit *fit)
{
    int width = fit->grid.module_dots;
    int height = fit->grid.row_dots;

    for (int row = 0; row < symbol->rows; row++)
        for (int column = 0; column < symbol->columns; column++)
            if (ds_symbol_module(symbol, column, row))
                ds_bitmap_fill(dots,
                               ds_box_at(x + fit->quiet_left + column * width,
                                         y + fit->above + row * height, width, height),
                               true);
}

bool ds_draw_symbol(ds_sheet *sheet, int x, int y, const ds_symbol *symbol, const ds_fit *fit,
                    ds_type *type, ds_error *err)
{
    ds_placed_symbol placed = {.area = ds_box_at(x, y, fit->width, ds_fit_height(fit))};

    if (ds_symbol_is_retail(symbol)) {
        if (fit->digits)
            ds_draw_retail_text(&sheet->dots, x, y, symbol, fit, type);
        placed.bars = draw_retail(sheet, x, y, symbol, fit);
        snprintf(placed.data, sizeof placed.data, "%.19s", symbol->data);
    } else {
        (ds_symbol_is_linear(symbol) ? draw_bars : draw_grid)(&sheet->dots, x, y, symbol, fit);
    }
    if (fit->text_height)
        ds_readable_line_draw(&sheet->dots, x, y + 2 * fit->above + fit->bar_height, symbol, fit,
                              type);
    return ds_type_check(type, err) && (DS_APPEND(&sheet->symbols, placed) || ds_fail_memory(err));
}
