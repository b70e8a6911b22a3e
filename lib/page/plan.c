#include "page/plan.h"

#include <stdlib.h>

#include "image/screen.h"

static int micrometres(int pixels, ds_pitch pitch)
{
    return ds_round(1000 * ds_mm(pixels, DS_GRAIN * pitch));
}

ds_box ds_page_plan_box(ds_box pixels, ds_pitch pitch)
{
    return (ds_box){micrometres(pixels.left, pitch), micrometres(pixels.top, pitch),
                    micrometres(pixels.right, pitch), micrometres(pixels.bottom, pitch)};
}

static bool is_latest(const ds_page_plan *plan, const ds_label_grid *grid)
{
    return plan->grids.count > 0 &&
           memcmp(&plan->grids.items[plan->grids.count - 1], grid, sizeof *grid) == 0;
}

bool ds_page_plan_add_piece(ds_page_plan *plan, ds_planned_piece piece, const ds_label_grid *grid,
                            ds_error *err)
{
    if (!plan)
        return true;
    if (grid->columns > 0 && !is_latest(plan, grid) && !DS_APPEND(&plan->grids, *grid))
        return ds_fail_memory(err);
    piece.grid = grid->columns > 0 ? plan->grids.count - 1 : -1;
    piece.first_symbol = plan->symbols.count;
    if (!DS_APPEND(&plan->pieces, piece))
        return ds_fail_memory(err);
    return true;
}

bool ds_page_plan_add_symbol(ds_page_plan *plan, const ds_symbol *symbol, int module_dots,
                             ds_error *err)
{
    if (!plan)
        return true;

    ds_planned_symbol planned = {symbol->symbology, plan->data.size, (size_t)symbol->data_size,
                                 module_dots};
    if (!DS_APPEND(&plan->symbols, planned))
        return ds_fail_memory(err);
    plan->pieces.items[plan->pieces.count - 1].symbol_count++;
    ds_buffer_add(&plan->data, symbol->data, planned.data_size);
    return ds_buffer_check(&plan->data, err);
}

bool ds_page_plan_add_dropped(ds_page_plan *plan, int page, ds_box pixels, ds_pitch pitch,
                              const char *kind, ds_error *err)
{
    if (plan &&
        !DS_APPEND(&plan->dropped, (ds_dropped_part){page, ds_page_plan_box(pixels, pitch), kind}))
        return ds_fail_memory(err);
    return true;
}

void ds_page_plan_free(ds_page_plan *plan)
{
    free(plan->pieces.items);
    free(plan->symbols.items);
    free(plan->grids.items);
    free(plan->dropped.items);
    ds_buffer_free(&plan->data);
    *plan = (ds_page_plan){0};
}
