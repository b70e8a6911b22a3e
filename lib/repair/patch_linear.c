/* The repair of a linear symbol. */
#include "repair/patch_linear.h"

#include <math.h>

#include "repair/long_bars.h"
#include "repair/overprint.h"
#include "repair/retail_digits.h"
#include "repair/slot.h"
#include "scan/extent.h"
#include "scan/linear.h"
#include "symbol/ean.h"

/* The element that is the nth from the left. */
static int element_at(const ds_found *found, int nth)
{
    return found->reversed ? found->symbol.element_count - 1 - nth : nth;
}

static ds_box rows_of(const ds_patch *patch, ds_extent extent, const double *edges, int first,
                      int end)
{
    ds_box pixels = {ds_round(fmin(edges[first], edges[end])), extent.top,
                     ds_round(fmax(edges[first], edges[end])), extent.bottom};

    return ds_patch_box(patch, pixels);
}

static void measure_old(const ds_patch *patch, ds_bars *bars)
{
    const ds_found *found = patch->found;
    const ds_symbol *symbol = &found->symbol;
    int count = symbol->element_count;

    for (int i = 0; i <= count; i++)
        bars->old_edges[i] = found->edges[found->reversed ? count - i : i];
    bars->main = rows_of(patch, (ds_extent){found->box.top, found->box.bottom}, found->edges, 0,
                         ds_ean_main_elements(symbol));
    if (symbol->addon_element)
        bars->addon = rows_of(patch, ds_extent_of(found, symbol->addon_element, count),
                              found->edges, symbol->addon_element, count);
    bars->line = ds_clamp((int)ds_patch_y(patch, found->line + found->view.grain / 2.0),
                          bars->main.top, bars->main.bottom - 1);
    if (symbol->addon_element)
        bars->line = ds_clamp(bars->line, bars->addon.top, bars->addon.bottom - 1);
}

/* The rows of a rule that touches the ends of the bars and is no wider than they are. */
static int touching_rule(const ds_patch *patch, ds_box bars, int y, int direction)
{
    const ds_bitmap *solid = &patch->canvas->solid;
    int rows = 0;

    for (;; rows++, y += direction) {
        ds_box row = {bars.left, y, bars.right, y + 1};

        if (ds_bitmap_count(solid, ds_box_grown(row, -1, 0)) < ds_box_width(row) - 2)
            return rows;
        if (ds_bitmap_get(solid, bars.left - 3, y) || ds_bitmap_get(solid, bars.right + 2, y))
            return 0;
    }
}

/* The old place, with what lies to its left [0] and right [1]. */
typedef struct {
    ds_slot slot;
    int digits[2];   /* how far the symbol's own reach out from the bars */
    bool at_edge[2]; /* the white ends at the label's edge */
} room;

static int least_clear(const ds_patch *patch, const room *r, int side, int quiet, double growth)
{
    int clear = side ? r->slot.clear_after : r->slot.clear_before;
    int wanted = ds_max(quiet, (int)ceil((r->digits[side] + 1) * growth));

    /* Fitting the page may have put the edge there, so it is no guide to what is enough. */
    if (r->at_edge[side] && fabs(growth - 1) > 0.01)
        return wanted;
    return ds_symbol_is_retail(&patch->found->symbol) ? ds_min(wanted, ds_round(clear * growth))
                                                      : 0;
}

static bool try_grid(ds_patch *patch, const room *r, bool yielding, int *start)
{
    const ds_symbol *symbol = &patch->found->symbol;
    int module = patch->grid.module_dots;
    int size = ds_grid_width(symbol, &patch->grid);
    int quiet[2] = {ds_symbol_spec(symbol)->quiet_left * module,
                    ds_symbol_quiet_right(symbol) * module};
    bool reversed = patch->found->reversed;
    ds_slot slot = r->slot;
    double growth = module * patch->step / patch->found->module;
    int clear = slot.clear_before + slot.clear_after;
    double spare = clear + (slot.end - slot.start) - size;

    slot.least_before = least_clear(patch, r, 0, quiet[reversed], growth);
    slot.least_after = least_clear(patch, r, 1, quiet[!reversed], growth);
    patch->cramped = spare < 0.75 * (quiet[0] + quiet[1]) &&
                     (yielding || spare < 0.8 * clear * growth || (r->at_edge[0] && r->at_edge[1]));
    return ds_slot_fit(slot, size, size / (slot.end - slot.start), quiet[reversed],
                       quiet[!reversed], yielding, start);
}

/* Narrow and wide elements are fitted each by itself, within the ratios of 2 to 3. */
static bool try_module(ds_patch *patch, const room *r, int module, int *start)
{
    const ds_found *found = patch->found;
    int widest = 0;
    int narrowest = 0;

    patch->grid =
        ds_grid_make(&found->symbol, module, patch->settings, patch->ladder, patch->pitch);
    if (patch->grid.wide_dots) {
        narrowest = 2 * module;
        widest = ds_round(found->wide / patch->step);
        /* Small modules need a ratio of 2.2, and keep it if they had it. */
        if (found->wide >= 2.15 * found->module)
            widest = ds_max(widest, ds_divide_up(11 * module, 5));
        widest = ds_clamp(widest, narrowest, 3 * module);
    }
    for (int yielding = 0; yielding <= (module <= DS_LEAST_GOOD_DOTS); yielding++) {
        for (int wide = widest; wide >= narrowest; wide--) {
            patch->grid.wide_dots = wide;
            if (try_grid(patch, r, yielding, start))
                return true;
        }
    }
    return false;
}

static bool choose_grid(ds_patch *patch, ds_bars *bars, ds_box zone, ds_box digits)
{
    const ds_found *found = patch->found;
    int count = found->symbol.element_count;
    int most = 3 * ds_box_width(zone);
    /* The very ends of the bars may stand beside the blurred edge of a bearer. */
    ds_box middle = ds_box_grown(zone, 0, ds_box_height(zone) > 6 ? -1 : 0);
    ds_slot slot = {zone.left, zone.right, ds_patch_clearance(patch, middle, 0, most),
                    ds_patch_clearance(patch, middle, 2, most)};
    room r = {slot,
              {zone.left - digits.left, digits.right - zone.right},
              {slot.clear_before >= zone.left,
               zone.right + slot.clear_after >= patch->canvas->solid.width}};
    int edges[DS_MOST_ELEMENTS + 1];
    int start = 0;
    int module = ds_patch_first_module(patch);

    while (!try_module(patch, &r, module, &start))
        if (--module == 0)
            return false;

    int size = ds_grid_width(&found->symbol, &patch->grid);
    ds_grid_edges(&found->symbol, &patch->grid, edges);
    for (int i = 0; i <= count; i++)
        bars->new_edges[i] = start + (found->reversed ? size - edges[count - i] : edges[i]);
    return true;
}

static void draw_bars(const ds_patch *patch, const ds_bars *bars, const ds_retail_digits *retail)
{
    const ds_symbol *symbol = &patch->found->symbol;

    for (int i = 0; i < symbol->element_count; i += 2) {
        int element = element_at(patch->found, i);
        ds_box bar = element < ds_ean_main_elements(symbol) ? bars->main : bars->addon;

        if (element < DS_MOST_RETAIL_ELEMENTS && retail->is_long[element])
            bar = ds_box_around(bar, retail->guards);
        ds_patch_fill(
            patch, (ds_box){bars->new_edges[i], bar.top, bars->new_edges[i + 1], bar.bottom}, true);
    }
}

static bool check(ds_patch *patch, const ds_bars *bars, ds_error *err)
{
    const ds_found *found = patch->found;
    ds_view view = {&patch->canvas->dots, 1, false};
    ds_box row = {bars->new_edges[0], bars->line, bars->new_edges[found->symbol.element_count],
                  bars->line + 1};
    ds_line line;

    if (!ds_line_create(&line, &view, err))
        return false;
    patch->box = ds_box_around(ds_box_grown(row, 1, 0),
                               (ds_box){row.left, bars->main.top, row.right, bars->main.bottom});
    if (!ds_line_reads_as(&line, &view, ds_box_grown(row, 1, 0), found->reversed, &found->symbol))
        patch->problem = DS_READS_DIFFERENTLY;
    ds_line_free(&line);
    return true;
}

static bool redraw(ds_patch *patch, ds_bars *bars, ds_retail_digits *retail, ds_error *err)
{
    const ds_symbol *symbol = &patch->found->symbol;
    int above = touching_rule(patch, bars->main, bars->main.top - 1, -1);
    int below = touching_rule(patch, bars->main, bars->main.bottom, 1);
    ds_box ruled = {bars->main.left, bars->main.top - above, bars->main.right,
                    bars->main.bottom + below};
    ds_long_bars ends = {0};

    if (!ds_symbol_is_retail(symbol))
        ds_long_bars_lift(patch, bars, &ends);
    if (ds_symbol_is_retail(symbol) && !ds_retail_digits_lift(patch, bars, retail, err))
        return false;
    ds_patch_erase(patch, ruled);
    if (symbol->addon_element)
        ds_patch_erase(patch, bars->addon);

    ds_box zone = ds_box_around(ruled, bars->addon);
    zone.top = ds_box_around(zone, retail->box).top;
    zone.bottom = ds_box_around(zone, retail->box).bottom;
    if (!choose_grid(patch, bars, zone, ds_box_around(zone, retail->box))) {
        patch->problem = DS_NO_ROOM_TO_GROW;
        return true;
    }

    int left = bars->new_edges[0];
    int right = bars->new_edges[symbol->element_count];
    int quiet = ds_symbol_spec(symbol)->quiet_left * patch->grid.module_dots;
    ds_patch_clear_shades(
        patch, ds_box_around((ds_box){left - quiet, zone.top, right + quiet, zone.bottom},
                             ds_box_grown(zone, quiet / 2, 0)));
    ds_patch_fill(patch, (ds_box){left, bars->main.top, right, bars->main.bottom}, false);
    draw_bars(patch, bars, retail);
    ds_long_bars_put(patch, bars, &ends);
    ds_patch_fill(patch, (ds_box){left, ruled.top, right, bars->main.top}, true);
    ds_patch_fill(patch, (ds_box){left, bars->main.bottom, right, ruled.bottom}, true);
    ds_overprint_copy(patch, bars);
    return ds_retail_digits_put(patch, bars, retail, err) && check(patch, bars, err);
}

bool ds_patch_linear(ds_patch *patch, ds_error *err)
{
    ds_bars bars = {0};
    ds_retail_digits retail = {0};

    measure_old(patch, &bars);

    bool ok = redraw(patch, &bars, &retail, err);
    ds_bitmap_free(&retail.pixels);
    return ok;
}
