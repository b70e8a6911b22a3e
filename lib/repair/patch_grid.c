/* The repair of a matrix or stacked symbol. */
#include "repair/patch_grid.h"

#include <math.h>

#include "base/cleanup.h"
#include "repair/slot.h"
#include "symbol/grid_decode.h"

typedef struct {
    ds_axis along, across; /* the old modules, in u and v */
    ds_box box;            /* the new ones, on the canvas */
    int module, row;       /* their width and height */
} modules;

static bool try_size(ds_patch *patch, modules *m, const ds_slot slots[2], bool yielding)
{
    const ds_symbol *symbol = &patch->found->symbol;
    double growth = m->module * patch->step / m->along.pitch;
    int quiet = ds_symbol_spec(symbol)->quiet_left * m->module;
    int x = 0;
    int y = 0;

    if (!ds_slot_fit(slots[0], symbol->columns * m->module, growth, quiet, quiet, yielding, &x) ||
        !ds_slot_fit(slots[1], symbol->rows * m->row, m->row * patch->step / m->across.pitch, quiet,
                     quiet, yielding, &y))
        return false;
    m->box = ds_box_at(x, y, symbol->columns * m->module, symbol->rows * m->row);
    patch->cramped = yielding && symbol->symbology != DS_AZTEC;
    /* The clearances do not see into the corners. */
    return ds_bitmap_count(&patch->canvas->solid,
                           ds_box_grown(m->box, growth > 1.02, growth > 1.02)) <= 2;
}

static bool choose_size(ds_patch *patch, ds_box old, modules *m)
{
    bool stacked = ds_symbol_spec(&patch->found->symbol)->shape == DS_SHAPE_STACKED;
    int most = ds_max(ds_box_width(old), ds_box_height(old)) * 2;
    const ds_slot slots[2] = {
        {old.left, old.right, ds_patch_clearance(patch, old, 0, most),
         ds_patch_clearance(patch, old, 2, most)},
        {old.top, old.bottom, ds_patch_clearance(patch, old, 1, most),
         ds_patch_clearance(patch, old, 3, most)},
    };

    for (m->module = ds_patch_first_module(patch); m->module >= 1; m->module--) {
        int tallest =
            stacked ? ds_max(m->module, ds_round(m->across.pitch / patch->step)) : m->module;

        for (m->row = tallest; m->row >= ds_max(1, tallest - stacked); m->row--)
            if (try_size(patch, m, slots, false) ||
                (m->module <= DS_LEAST_GOOD_DOTS && try_size(patch, m, slots, true)))
                return true;
    }
    return false;
}

/* The module that lies at this place on the canvas, counted from its top left. */
static bool module_at(const ds_found *found, int i, int j)
{
    const ds_symbol *symbol = &found->symbol;
    int turns = ds_found_turns(found);

    return ds_symbol_module(symbol, turns >= 2 ? symbol->columns - 1 - i : i,
                            turns == 1 || turns == 2 ? symbol->rows - 1 - j : j);
}

/* The box, in modules, of a logo or a word on the symbol: a cluster of modules that are not of
 * one shade. If they are all over, that is blur. */
static ds_box find_overprint(const ds_patch *patch, const modules *m)
{
    ds_box box = {0};
    int count = 0;

    if (m->along.pitch < 7 || patch->found->symbol.symbology == DS_PDF417)
        return box;
    for (int j = 0; j < m->across.count; j++) {
        for (int i = 0; i < m->along.count; i++) {
            double least = 1;
            double most = 0;

            for (int corner = 0; corner < 4; corner++) {
                double inset = (1 - 5 / m->along.pitch) * 0.3;
                double shade = ds_patch_shade(
                    patch, ds_axis_at(&m->along, i + 0.5 + (corner & 1 ? inset : -inset)),
                    ds_axis_at(&m->across, j + 0.5 + (corner & 2 ? inset : -inset)));

                least = fmin(least, shade);
                most = fmax(most, shade);
            }
            if (most - least > 0.45 || (least > 0.2 && most < 0.6)) {
                box = ds_box_around(box, ds_box_at(i, j, 1, 1));
                count++;
            }
        }
    }
    bool clustered =
        count >= 6 && 3 * ds_box_width(box) * ds_box_height(box) < m->along.count * m->across.count;
    return clustered ? box : (ds_box){0};
}

static bool copy_overprint(const ds_patch *patch, const modules *m, ds_box part, ds_error *err)
{
    const ds_view *view = &patch->found->view;
    ds_box to = ds_box_moved((ds_box){part.left * m->module, part.top * m->row,
                                      part.right * m->module, part.bottom * m->row},
                             m->box.left, m->box.top);
    ds_sampling s = {ds_axis_at(&m->along, part.left),
                     ds_axis_at(&m->across, part.top),
                     m->along.pitch / m->module,
                     m->across.pitch / m->row,
                     ds_box_width(to),
                     ds_box_height(to)};
    g_auto(ds_bitmap) dots = {0};

    if (view->vertical)
        s = (ds_sampling){s.top, s.left, s.step_y, s.step_x, s.height, s.width};

    bool ok = ds_reduce(view->ink, &s, DS_HALFTONE_AUTO, &dots, NULL, err) &&
              (!view->vertical || ds_bitmap_transpose(&dots, err));
    ds_bitmap_fill(&patch->canvas->dots, to, false);
    ds_bitmap_stamp(&patch->canvas->dots, to.left, to.top, &dots);
    return ok;
}

static bool reads_the_same(const ds_patch *patch, const modules *m)
{
    const ds_found *found = patch->found;
    ds_symbol read;

    ds_symbol_start(&read, found->symbol.symbology);
    read.columns = found->symbol.columns;
    read.rows = found->symbol.rows;
    for (int j = 0; j < read.rows; j++) {
        for (int i = 0; i < read.columns; i++) {
            int turns = ds_found_turns(found);

            if (ds_bitmap_get(&patch->canvas->dots, m->box.left + i * m->module + m->module / 2,
                              m->box.top + j * m->row + m->row / 2))
                ds_symbol_set_module(&read, turns >= 2 ? read.columns - 1 - i : i,
                                     turns == 1 || turns == 2 ? read.rows - 1 - j : j);
        }
    }
    return ds_grid_decode(&read) && ds_symbol_same(&read, &found->symbol);
}

static void draw_modules(const ds_patch *patch, const modules *m)
{
    for (int j = 0; j < m->across.count; j++)
        for (int i = 0; i < m->along.count; i++)
            ds_patch_fill(
                patch,
                ds_box_at(m->box.left + i * m->module, m->box.top + j * m->row, m->module, m->row),
                module_at(patch->found, i, j));
}

bool ds_patch_grid(ds_patch *patch, ds_error *err)
{
    const ds_found *found = patch->found;
    bool vertical = found->view.vertical;
    modules m = {.along = vertical ? found->lattice.y : found->lattice.x,
                 .across = vertical ? found->lattice.x : found->lattice.y};
    ds_box old = ds_patch_box(patch, found->box);

    ds_patch_erase(patch, old);
    if (!choose_size(patch, old, &m)) {
        patch->problem = DS_NO_ROOM_TO_GROW;
        return true;
    }
    patch->grid = (ds_grid){.module_dots = m.module, .row_dots = m.row};
    int quiet = ds_symbol_spec(&found->symbol)->quiet_left * m.module;
    ds_patch_clear_shades(patch, ds_box_around(ds_box_grown(m.box, quiet, quiet),
                                               ds_box_grown(old, m.module, m.module)));
    draw_modules(patch, &m);
    patch->box = m.box;

    ds_box overprint = find_overprint(patch, &m);
    if (!ds_box_empty(overprint) && !copy_overprint(patch, &m, overprint, err))
        return false;
    if (!reads_the_same(patch, &m))
        patch->problem = DS_READS_DIFFERENTLY;
    return true;
}
