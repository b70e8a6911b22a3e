#include "dots/shape.h"

#include "base/arith.h"
#include "dots/readable_line.h"

enum {
    LEAST_BAR_HEIGHT_UM = 3000,
    USUAL_BAR_HEIGHT_UM = 10000,
    BEARER_MODULES = 3, /* GS1 asks for two or more */
};

ds_retail_parts ds_shape_retail_parts(int module_dots)
{
    return (ds_retail_parts){
        .text_gap = module_dots,
        .digit_height = module_dots * 25 / 3,
        .caption_height = module_dots * 9 / 2,
        .guard_length = module_dots * 5,
        .addon_drop = module_dots * 788 / 100,
    };
}

/* Under 80 %, GS1's on-demand allowance keeps the overall width and bar height of 80 %. */
static void allow_on_demand(const ds_symbol *symbol, ds_fit *fit, ds_pitch pitch)
{
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    int modules = fit->width / fit->grid.module_dots;
    int extra = ds_max(0, ds_dots_ceil(modules * DS_RETAIL_80_PERCENT_UM, pitch) - fit->width);
    int least_um = spec->height_um * DS_RETAIL_80_PERCENT_UM / spec->nominal_um;

    fit->quiet_left += extra / 2;
    fit->quiet_right += extra - extra / 2;
    fit->width += extra;
    fit->bar_height = ds_max(fit->bar_height, ds_dots_ceil(least_um, pitch));
}

static void measure_retail(const ds_symbol *symbol, ds_fit *fit, ds_pitch pitch)
{
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    ds_retail_parts parts = ds_shape_retail_parts(fit->grid.module_dots);
    int text_line = parts.text_gap + parts.digit_height;

    fit->bar_height =
        ds_divide_up((int64_t)fit->grid.module_dots * spec->height_um, spec->nominal_um);
    allow_on_demand(symbol, fit, pitch);
    fit->below = fit->digits ? text_line : parts.guard_length;
    if (fit->digits && symbol->caption[0])
        fit->above = 2 * parts.text_gap + parts.caption_height;
    else if (fit->digits && symbol->addon_element)
        fit->above = text_line - parts.addon_drop;
}

static void measure_other(const ds_symbol *symbol, ds_fit *fit, ds_pitch pitch)
{
    int standard_um = ds_symbol_spec(symbol)->height_um;

    if (!ds_symbol_is_linear(symbol)) {
        fit->bar_height = symbol->rows * fit->grid.row_dots;
        fit->above = fit->quiet_left;
    } else {
        /* Where no standard says, the rule of thumb is 15 % of the length. */
        fit->bar_height = standard_um ? ds_dots_ceil(standard_um, pitch)
                                      : ds_max(ds_dots_nearest(USUAL_BAR_HEIGHT_UM, pitch),
                                               fit->width * 15 / 100);
        fit->above = symbol->symbology == DS_ITF14 ? BEARER_MODULES * fit->grid.module_dots : 0;
    }
    fit->below = fit->above + (fit->digits ? ds_readable_line_measure(symbol, fit, pitch) : 0);
}

ds_fit ds_shape_measure(const ds_symbol *symbol, ds_grid grid, bool digits, ds_pitch pitch)
{
    ds_fit fit = {
        .grid = grid,
        .digits = digits,
        .quiet_left = ds_symbol_spec(symbol)->quiet_left * grid.module_dots,
        .quiet_right = ds_symbol_quiet_right(symbol) * grid.module_dots,
    };

    fit.width = fit.quiet_left + ds_grid_width(symbol, &grid) + fit.quiet_right;
    (ds_symbol_is_retail(symbol) ? measure_retail : measure_other)(symbol, &fit, pitch);
    return fit;
}

int ds_shape_least_bar_height(const ds_symbol *symbol, const ds_fit *fit, ds_pitch pitch)
{
    int least = ds_dots_nearest(LEAST_BAR_HEIGHT_UM, pitch);

    if (!ds_symbol_is_linear(symbol))
        return symbol->rows * fit->grid.row_dots;
    /* One scan line must cross both the symbol and its add-on. */
    if (symbol->addon_element)
        least += ds_shape_retail_parts(fit->grid.module_dots).addon_drop;
    return least;
}
