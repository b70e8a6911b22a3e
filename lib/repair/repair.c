#include "repair/repair.h"

#include <stdio.h>

#include "base/text.h"
#include "dots/draw.h"
#include "repair/patch.h"
#include "repair/patch_grid.h"
#include "repair/patch_linear.h"

static bool transpose(ds_canvas_pair *canvas, ds_error *err)
{
    return ds_bitmap_transpose(&canvas->dots, err) && ds_bitmap_transpose(&canvas->solid, err);
}

static void tell(const ds_patch *patch, const ds_report *report)
{
    const ds_symbol *symbol = &patch->found->symbol;
    double before = patch->found->module / patch->step;
    int after = patch->grid.module_dots;
    char name[128];

    if (!report)
        return;
    snprintf(name, sizeof name, "%s %s", ds_symbol_spec(symbol)->title, DS_QUOTED(symbol->data));
    if (patch->problem) {
        ds_warn(report, "symbol-not-repaired", "%s %s, so it prints as it is and may not scan",
                name, patch->problem);
        return;
    }
    ds_note(report, "symbol-repaired", "%s: module %.2f dots (%.3f mm), now %d (%.3f mm)", name,
            before, ds_mm(before, patch->pitch), after, ds_mm(after, patch->pitch));
    if (after < DS_LEAST_GOOD_DOTS)
        ds_warn(report, "symbol-cramped",
                "%s is too fine for this head and has no room to grow, so it gets 1 dot a module "
                "and may not scan; make it larger",
                name);
    else if (patch->cramped)
        ds_warn(report, "symbol-cramped",
                "%s is too cramped: at %d dots a module its quiet zones are narrow, and it may not "
                "scan; give it more room",
                name, after);
}

static bool keep_for_verifying(const ds_patch *patch, ds_sheet *sheet, ds_error *err)
{
    const ds_found *found = patch->found;
    ds_placed_symbol placed = ds_symbol_to_place(&found->symbol, &patch->grid);

    /* The user has been warned that such a symbol may not scan, and its page is wanted even so. */
    if (patch->grid.module_dots < DS_LEAST_GOOD_DOTS && !ds_symbol_is_retail(&found->symbol))
        return true;
    placed.bars = ds_view_box(&found->view, patch->box);
    placed.turns = ds_found_turns(found);
    placed.inverse = found->inverse;
    if (!DS_APPEND(&sheet->symbols, placed))
        return ds_fail_memory(err);
    return true;
}

/* A symbol that grew lies partly on what is white paper on the page, where its neighbour's repair
 * would take its bars for stray ink. */
static void restore_repaired(const ds_patch *patch, const ds_sheet *sheet,
                             const ds_canvas_pair *before)
{
    for (int i = 0; i < sheet->symbols.count; i++) {
        ds_box box = ds_view_box(&patch->found->view, sheet->symbols.items[i].bars);

        if (sheet->symbols.items[i].inverse)
            ds_patch_fill(patch, box, false);

        ds_bitmap_stamp_part(&patch->canvas->dots, box.left, box.top, &before->dots, box);
        ds_bitmap_stamp_part(&patch->canvas->solid, box.left, box.top, &before->solid, box);
    }
}

static bool copy_canvas(ds_canvas_pair *copy, const ds_canvas_pair *canvas, ds_error *err)
{
    ds_box all = ds_bitmap_box(&canvas->dots);

    return ds_bitmap_crop(&copy->dots, &canvas->dots, all, err) &&
           ds_bitmap_crop(&copy->solid, &canvas->solid, all, err);
}

static void free_canvas(ds_canvas_pair *canvas)
{
    ds_bitmap_free(&canvas->dots);
    ds_bitmap_free(&canvas->solid);
}

static bool restore_canvas(ds_canvas_pair *canvas, const ds_canvas_pair *before, ds_error *err)
{
    free_canvas(canvas);
    return copy_canvas(canvas, before, err);
}

static bool redraw(ds_patch *patch, ds_error *err)
{
    if (patch->found->inverse)
        ds_patch_invert(patch);

    bool ok = ds_symbol_is_linear(&patch->found->symbol) ? ds_patch_linear(patch, err)
                                                         : ds_patch_grid(patch, err);
    if (patch->found->inverse)
        ds_patch_invert(patch);
    return ok;
}

static bool is_good(const ds_patch *patch)
{
    return !patch->problem && patch->grid.module_dots >= DS_LEAST_GOOD_DOTS;
}

/* A gap in a rule is better than a symbol that does not scan. */
static bool redraw_or_cross_a_rule(ds_patch *patch, const ds_canvas_pair *before, ds_error *err)
{
    const ds_patch fresh = *patch;

    if (!redraw(patch, err))
        return false;
    for (int crosses = 1; crosses >= 0 && !is_good(patch); crosses--) {
        *patch = fresh;
        if (!restore_canvas(patch->canvas, before, err))
            return false;
        if (crosses && !ds_patch_lift_rules(patch))
            continue;
        if (!redraw(patch, err))
            return false;
    }
    return true;
}

static bool repair_one(ds_patch *patch, ds_sheet *sheet, const ds_report *report, ds_error *err)
{
    ds_canvas_pair before = {0};
    bool ok = copy_canvas(&before, patch->canvas, err);

    if (patch->found->askew)
        patch->problem = "lies askew";
    else if (ok)
        ok = redraw_or_cross_a_rule(patch, &before, err);
    if (ok && patch->problem)
        ok = restore_canvas(patch->canvas, &before, err);
    else if (ok)
        restore_repaired(patch, sheet, &before);
    free_canvas(&before);
    if (!ok)
        return false;
    tell(patch, report);
    return patch->problem ? true : keep_for_verifying(patch, sheet, err);
}

static bool repair_unless_cut(ds_patch *patch, ds_box inside, ds_sheet *sheet,
                              const ds_report *report, ds_error *err)
{
    ds_box box = ds_found_box(patch->found);

    if (ds_box_width(box) - ds_box_width(inside) <= patch->found->module &&
        ds_box_height(box) - ds_box_height(inside) <= patch->found->module)
        return repair_one(patch, sheet, report, err);
    patch->problem = "is cut by the crop";
    tell(patch, report);
    return true;
}

bool ds_repair(const ds_page_context *ctx, const ds_placement *place, ds_box piece,
               ds_canvas_pair *canvas, ds_sheet *sheet, const ds_report *report, ds_error *err)
{
    const ds_sampling *s = &place->sampling;
    double origin[2] = {s->left - place->x * s->step_x, s->top - place->y * s->step_y};
    ds_symbol_settings unreduced = *ctx->symbol_settings;
    bool transposed = false;

    /* Heat narrows white bars by itself. */
    unreduced.bar_reduction = unreduced.ladder_reduction = ds_length_um(0);

    /* Those that lie along the rows, and then the others on the transposed label. */
    for (int vertical = 0; vertical < 2; vertical++) {
        for (int i = 0; i < ctx->found.count; i++) {
            const ds_found *found = &ctx->found.items[i];
            ds_box inside = ds_box_common(ds_found_box(found), piece);
            ds_patch patch = {.found = found,
                              .canvas = canvas,
                              .origin_u = origin[vertical],
                              .origin_v = origin[!vertical],
                              .step = s->step_x,
                              .pitch = ctx->stock->pitch,
                              .settings = found->inverse ? &unreduced : ctx->symbol_settings,
                              .ladder = (vertical + place->turns) % 2};

            if (found->view.vertical != vertical || ds_box_empty(inside))
                continue;
            if (ctx->settings->repair) {
                if (vertical && !transposed && !transpose(canvas, err))
                    return false;
                transposed = vertical;
                if (!repair_unless_cut(&patch, inside, sheet, report, err))
                    return false;
            }
            if (!ds_page_plan_add_symbol(ctx->plan, &found->symbol,
                                         patch.problem ? 0 : patch.grid.module_dots, err))
                return false;
        }
    }
    return transposed ? transpose(canvas, err) : true;
}
