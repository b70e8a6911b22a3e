#include "zpl/symbol_fit.h"

#include <math.h>

#include "repair/patch.h"

/* Growth that any quiet zone can spare. From 2 dots at 203 dpi to 3 at 300 is 1.6 %. */
#define HARMLESS_GROWTH 1.03

typedef struct {
    ds_zpl_canvas *canvas;
    const ds_zpl_encoding *encoding;
    ds_zpl_frame frame;
    bool along_x, along_y; /* the directions in which the module sets its size */
    ds_box intended;
    ds_box room; /* the part of that which is on the label */
    bool is_cut;
} site;

int ds_zpl_column_edge(const ds_zpl_encoding *encoding, int module, int column)
{
    /* Postal bars start two and a half modules apart, whatever the ratio. */
    return encoding->is_postal ? column / 2 * (5 * module / 2) + column % 2 * module
                               : column * module;
}

static int width_of(const ds_zpl_encoding *e, const ds_grid *grid)
{
    if (ds_symbol_is_linear(&e->symbol))
        return ds_grid_width(&e->symbol, grid);
    return ds_zpl_column_edge(e, grid->module_dots, e->symbol.columns);
}

static ds_zpl_fit sized(const site *s, int module)
{
    static const ds_symbol_settings unreduced;
    const ds_zpl_canvas *c = s->canvas;
    const ds_zpl_encoding *e = s->encoding;
    const ds_symbol *symbol = &e->symbol;
    /* Heat narrows white bars by itself. */
    bool reduces = c->settings && s->frame.ink == DS_ZPL_BLACK;
    ds_zpl_fit fit = {.grid = ds_grid_make(symbol, module, reduces ? c->settings : &unreduced,
                                           (s->frame.turns + c->turns) % 2, c->sheet.pitch),
                      .intended = s->intended};

    if (fit.grid.wide_dots) {
        fit.grid.wide_dots = ds_max(2 * module, ds_divide_nearest(module * e->wide, e->module));
        fit.grid.widest_dots = ds_divide_nearest(module * e->widest, e->module);
    }
    if (ds_symbol_spec(symbol)->shape == DS_SHAPE_STACKED)
        fit.grid.row_dots = ds_max(1, (int)(e->height * c->scale + 0.25));
    if (!c->settings)
        fit.grid.correction_dots = 0;
    fit.width = width_of(e, &fit.grid);
    fit.height = ds_zpl_even_rows(e) ? symbol->rows * fit.grid.row_dots
                                     : ds_max(1, ds_zpl_scaled(c, e->height));
    return fit;
}

/* Moves one side of a box between two edges, and leaves as much of the margin as it had. */
static int kept_inside(int start, int size, int old_start, int old_end, int low, int high,
                       int margin)
{
    low += ds_clamp(old_start - low, 0, margin);
    high -= ds_clamp(high - old_end, 0, margin);
    return ds_max(low, ds_min(start, high - size));
}

/* A lean of -1 or 1 lets it grow to one side only. */
static ds_box placed(const site *s, const ds_zpl_fit *fit, int lean_x, int lean_y)
{
    ds_box bounds = s->canvas->bounds;
    ds_box room = s->room;
    int width = s->frame.turns % 2 ? fit->height : fit->width;
    int height = s->frame.turns % 2 ? fit->width : fit->height;
    int spare_x = ds_box_width(room) - width;
    int spare_y = ds_box_height(room) - height;
    int margin = ds_symbol_spec(&s->encoding->symbol)->quiet_left * fit->grid.module_dots / 2;
    int x =
        room.left + (s->is_cut && room.left == s->intended.left ? 0 : spare_x * (1 + lean_x) / 2);
    int y = room.top + (s->is_cut && room.top == s->intended.top ? 0 : spare_y * (1 + lean_y) / 2);

    if (s->along_x)
        x = kept_inside(x, width, room.left, room.right, bounds.left, bounds.right, margin);
    if (s->along_y)
        y = kept_inside(y, height, room.top, room.bottom, bounds.top, bounds.bottom, margin);
    return ds_box_at(x, y, width, height);
}

static bool is_clear(const site *s, ds_box box, int module)
{
    const ds_bitmap *backdrop = s->canvas->backdrop;
    int quiet = ds_symbol_spec(&s->encoding->symbol)->quiet_left;
    /* One dot a module is worse than a narrow quiet zone. */
    int margin = module <= DS_LEAST_GOOD_DOTS ? module : module * ds_max(1, quiet * 2 / 3);
    ds_box around = ds_box_common(ds_box_grown(box, s->along_x * margin, s->along_y * margin),
                                  ds_bitmap_box(backdrop));
    ds_box own = ds_box_common(around, s->intended);

    if (ds_box_empty(around))
        return true;
    return ds_bitmap_count(backdrop, around) ==
           (ds_box_empty(own) ? 0 : ds_bitmap_count(backdrop, own));
}

static bool find_place(const site *s, const ds_zpl_fit *fit, ds_box *box)
{
    static const int leans[] = {0, 1, -1};
    ds_zpl_canvas *c = s->canvas;
    double growth = s->is_cut ? 1 : HARMLESS_GROWTH;

    *box = placed(s, fit, 0, 0);
    if ((s->along_x && box->right > c->bounds.right) ||
        (s->along_y && box->bottom > c->bounds.bottom))
        return false;
    if ((!s->along_x || ds_box_width(*box) <= growth * ds_box_width(s->room)) &&
        (!s->along_y || ds_box_height(*box) <= growth * ds_box_height(s->room)))
        return true;
    if (s->is_cut || !c->backdrop)
        return false;
    for (int i = 0; i < DS_COUNT(leans) * DS_COUNT(leans); i++) {
        *box = placed(s, fit, leans[i % DS_COUNT(leans)], leans[i / DS_COUNT(leans)]);
        if (is_clear(s, *box, fit->grid.module_dots))
            return true;
    }
    return false;
}

/* The frame in which the symbol, at the program's own size, starts at (0, 0). */
static ds_zpl_frame frame_of(const ds_zpl_canvas *c, const ds_zpl_field *field,
                             const ds_zpl_encoding *e, int width, int height)
{
    int before = ds_zpl_scaled(c, e->gap_before);
    /* Turned by R or I, the last row lies on the place anyway. */
    int sunk = e->stands_on_last_row && (field->turns == 0 || field->turns == 3);
    ds_zpl_frame frame = ds_zpl_frame_of(c, field, before + width, height,
                                         height + ds_zpl_scaled(c, e->gap_below - sunk));

    frame.anchor_x -= before;
    if (!field->on_baseline)
        frame.y += ds_zpl_scaled(c, e->gap_above);
    ds_zpl_frame_move_onto_label(c, &frame, ds_box_at(0, 0, width, height));
    return frame;
}

static site site_of(ds_zpl_canvas *c, const ds_zpl_field *field, const ds_zpl_encoding *e)
{
    const ds_symbol *symbol = &e->symbol;
    ds_grid own = {e->module, ds_symbol_has_two_widths(symbol) ? e->wide : 0,
                   .widest_dots = e->widest};
    int width = ds_max(1, ds_zpl_scaled(c, width_of(e, &own)));
    int height = ds_max(1, ds_zpl_scaled(c, (double)e->height * ds_max(1, ds_zpl_even_rows(e))));
    bool is_matrix = ds_symbol_spec(symbol)->shape == DS_SHAPE_MATRIX;
    site s = {c, e, frame_of(c, field, e, width, height),
              .along_x = is_matrix || field->turns % 2 == 0,
              .along_y = is_matrix || field->turns % 2 == 1};

    s.room = s.intended = ds_zpl_frame_box(&s.frame, ds_box_at(0, 0, width, height));
    if (s.along_x) {
        s.room.left = ds_max(s.room.left, c->bounds.left);
        s.room.right = ds_min(s.room.right, c->bounds.right);
    }
    if (s.along_y) {
        s.room.top = ds_max(s.room.top, c->bounds.top);
        s.room.bottom = ds_min(s.room.bottom, c->bounds.bottom);
    }
    /* A dot or two may be over from rounding, and the symbol is then only moved. */
    s.is_cut = ds_box_width(s.intended) - ds_box_width(s.room) > 2 ||
               ds_box_height(s.intended) - ds_box_height(s.room) > 2;
    return s;
}

static ds_zpl_fit put_at(const site *s, ds_zpl_fit fit, ds_box box)
{
    fit.frame = (ds_zpl_frame){.turns = s->frame.turns, .ink = s->frame.ink};

    ds_box from = ds_zpl_frame_box(&fit.frame, ds_box_at(0, 0, fit.width, fit.height));
    fit.frame.x = box.left - from.left;
    fit.frame.y = box.top - from.top;
    return fit;
}

/* A scanner takes an add-on only with its symbol's module, and within 12 modules of it. So where
 * that symbol has been resized, the add-on keeps its distance in modules. */
static bool follow_retail(const site *s, ds_zpl_fit *fit)
{
    enum { MOST_GAP_MODULES = 14 };
    const ds_zpl_canvas *c = s->canvas;
    int back = -s->frame.turns & 3;
    ds_box own = ds_box_turned(s->intended, 0, 0, back);
    ds_box symbol = ds_box_turned(c->retail.intended, 0, 0, back);
    double gap = (own.left - symbol.right) / (s->encoding->module * c->scale);

    if (!c->retail.module || gap <= 0 || gap > MOST_GAP_MODULES || own.top >= symbol.bottom ||
        own.bottom <= symbol.top)
        return false;
    *fit = sized(s, c->retail.module);

    int left = ds_box_turned(c->retail.drawn, 0, 0, back).right + ds_round(gap * c->retail.module);
    ds_box box =
        ds_box_turned(ds_box_at(left, own.top, fit->width, fit->height), 0, 0, s->frame.turns);
    *fit = put_at(s, *fit, box);
    return box.left >= c->bounds.left && box.top >= c->bounds.top && box.right <= c->bounds.right &&
           box.bottom <= c->bounds.bottom;
}

static ds_zpl_fit fit_alone(const site *s)
{
    const ds_zpl_canvas *canvas = s->canvas;
    const ds_zpl_encoding *encoding = s->encoding;
    double exact = encoding->module * canvas->scale;
    int legal = ds_dots_ceil(ds_symbol_spec(&encoding->symbol)->min_um, canvas->sheet.pitch);
    /* The nearest, but never rounded down to less than the symbology allows. */
    int wanted = ds_max(ds_max(1, ds_round(exact)), ds_min(legal, (int)ceil(exact - 0.01)));
    int least = s->is_cut ? ds_min(wanted, DS_LEAST_GOOD_DOTS) : 1;

    for (int module = wanted; canvas->settings && module >= least && !ds_box_empty(s->room);
         module--) {
        ds_zpl_fit fit = sized(s, module);
        ds_box box;

        fit.is_narrowed = s->is_cut && module < wanted;
        if (find_place(s, &fit, &box))
            return put_at(s, fit, box);
    }
    return put_at(s, sized(s, wanted), s->intended);
}

ds_zpl_fit ds_zpl_fit_symbol(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                             const ds_zpl_encoding *encoding)
{
    site s = site_of(canvas, field, encoding);
    ds_zpl_fit fit;

    if (encoding->symbol.symbology != DS_ADDON || !follow_retail(&s, &fit))
        fit = fit_alone(&s);
    if (canvas->settings && ds_symbol_is_retail(&encoding->symbol)) {
        canvas->retail.intended = s.intended;
        canvas->retail.drawn = ds_zpl_frame_box(&fit.frame, ds_box_at(0, 0, fit.width, fit.height));
        canvas->retail.module = fit.grid.module_dots;
    }
    return fit;
}
