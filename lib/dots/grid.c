#include "dots/grid.h"

#include "base/arith.h"

ds_grid ds_grid_make(const ds_symbol *symbol, int module_dots, const ds_symbol_settings *settings,
                     bool ladder, ds_pitch pitch)
{
    ds_length reduction = ladder ? settings->ladder_reduction : settings->bar_reduction;
    ds_grid grid = {.module_dots = module_dots};

    if (!ds_symbol_is_linear(symbol)) {
        grid.row_dots = module_dots * (symbol->symbology == DS_PDF417 ? 3 : 1);
        return grid;
    }
    /* The standards allow 2.25 to 3; this is the whole number nearest GS1's 2.5, or above it. */
    if (ds_symbol_has_two_widths(symbol))
        grid.wide_dots = (5 * module_dots + 1) / 2;
    /* At half a module, decoders can no longer tell 1 from 7. */
    grid.reduction_dots = ds_min(ds_length_dots(reduction, pitch), (module_dots - 1) / 2);
    if (ds_symbol_is_retail(symbol))
        grid.correction_dots = ds_divide_nearest(module_dots, 13);
    return grid;
}

static int element_dots(const ds_symbol *symbol, const ds_grid *grid, int element)
{
    int modules = symbol->elements[element];

    if (!grid->wide_dots || modules == 1)
        return modules * grid->module_dots;
    return modules == 2 ? grid->wide_dots : grid->widest_dots;
}

int ds_grid_width(const ds_symbol *symbol, const ds_grid *grid)
{
    int width = symbol->columns * grid->module_dots;

    for (int i = 0; i < symbol->element_count; i++)
        width += element_dots(symbol, grid, i);
    return width;
}

void ds_grid_edges(const ds_symbol *symbol, const ds_grid *grid, int *edges)
{
    int before = grid->reduction_dots / 2;
    int after = grid->reduction_dots - before;
    int at = 0;

    for (int i = 0; i < symbol->element_count; i++) {
        edges[i] = at + (i % 2 ? -after : before);
        at += element_dots(symbol, grid, i);
        if (grid->correction_dots)
            at += symbol->correction[i] * grid->correction_dots;
    }
    edges[symbol->element_count] = at - after;
}
