#include "dots/grid.h"

#include "base/arith.h"

/* An assumption about a typical head and paper, until the user has calibrated. */
enum { DEFAULT_REDUCTION_UM = 40 };

ds_grid ds_grid_make(const ds_symbol *symbol, int module_dots, const ds_symbol_settings *settings,
                     bool ladder, ds_pitch pitch)
{
    ds_length reduction = ladder ? settings->ladder_reduction : settings->bar_reduction;
    ds_grid grid = {.module_dots = module_dots};

    if (reduction.unit == DS_LENGTH_UNSET)
        reduction = ds_length_um(DEFAULT_REDUCTION_UM);
    /* At half a module, decoders can no longer tell 1 from 7. */
    grid.reduction_dots = ds_min(ds_length_dots(reduction, pitch), (module_dots - 1) / 2);
    if (ds_symbol_is_retail(symbol))
        grid.correction_dots = ds_divide_nearest(module_dots, 13);
    return grid;
}

int ds_grid_width(const ds_symbol *symbol, const ds_grid *grid)
{
    return ds_symbol_modules_before(symbol, symbol->element_count) * grid->module_dots;
}

void ds_grid_edges(const ds_symbol *symbol, const ds_grid *grid, int *edges)
{
    int before = grid->reduction_dots / 2;
    int after = grid->reduction_dots - before;
    int at = 0;

    for (int i = 0; i < symbol->element_count; i++) {
        edges[i] = at + (i % 2 ? -after : before);
        at += symbol->elements[i] * grid->module_dots;
        if (grid->correction_dots)
            at += symbol->correction[i] * grid->correction_dots;
    }
    edges[symbol->element_count] = at - after;
}
