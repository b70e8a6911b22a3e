#include "escpos/symbols.h"

#include <math.h>

#include "base/text.h"
#include "dots/draw.h"
#include "dots/fit.h"
#include "dots/maxicode.h"
#include "escpos/line.h"
#include "escpos/text.h"
#include "repair/patch.h"

/* Reading an EAN/UPC back needs so many modules of white. */
enum { RETAIL_QUIET = 7, CAPTION_GAP = 2, ABOVE = 1, BELOW = 2 };

/* Encoding a symbol and keeping it is as much work as drawing so many dots. */
enum { SYMBOL_DOTS = 1000000 };

bool ds_escpos_fail_data(ds_symbology symbology, const char *data, const char *reason,
                         ds_error *err)
{
    return ds_fail(err, "barcode-data",
                   "%s cannot be made from %s: %s; correct the data in the program",
                   ds_symbology_get(symbology)->title, DS_QUOTED(data), reason);
}

bool ds_escpos_symbol_order(ds_escpos_symbol *symbol, ds_symbol_order *order, ds_error *err)
{
    return ds_symbol_order_fill(order, &symbol->symbol, symbol->row_heights)
               ? true
               : ds_escpos_fail_data(order->symbology, symbol->symbol.data, order->reason, err);
}

static int in_till_dots(const ds_escpos_state *s, int dots)
{
    return (int)ceil(dots / s->setup->paper.scale - 1e-6);
}

static ds_grid grid_of(const ds_escpos_state *s, const ds_escpos_symbol *e, int module)
{
    bool is_ladder = s->page.is_on && s->modes.page_direction % 2;
    ds_grid grid = ds_grid_make(&e->symbol, module, s->setup->symbol_settings, is_ladder,
                                s->setup->paper.pitch);

    grid.row_dots = module * e->row_modules;
    return grid;
}

/* A line makes room for a symbol that is rounded up, but in a page it would cover its neighbours.
 */
static int nearest_module(const ds_escpos_state *s, int module)
{
    double exact = module * s->setup->paper.scale;

    return s->page.is_on ? ds_max(1, (int)(exact + 0.02))
                         : ds_max(ds_min(module, DS_LEAST_GOOD_DOTS), ds_round(exact));
}

/* The wanted module, or else the largest that fits; 0 if none does. Two dots without
 * all of the quiet zones scan better than one with them. */
static int choose_module(const ds_escpos_state *s, const ds_escpos_symbol *e, int wanted)
{
    const ds_escpos_paper *paper = &s->setup->paper;
    int room = (int)(paper->scale * (s->page.is_on ? s->line.room - s->line.x : paper->width));
    int quiet = ds_symbol_spec(&e->symbol)->quiet_left;

    for (int module = wanted; module > 0; module--) {
        ds_grid grid = grid_of(s, e, module);
        int lacking = module > DS_LEAST_GOOD_DOTS && !s->page.is_on
                          ? ds_max(0, quiet * module - paper->margin)
                          : 0;

        if (ds_grid_width(&e->symbol, &grid) + 2 * lacking <= room)
            return module;
    }
    return 0;
}

static int row_dots(const ds_escpos_symbol *e, int row, int module)
{
    return module * (e->row_heights[row] ? e->row_heights[row] : e->bar_height);
}

/* Reading back needs even rows, so these are not read back. */
static bool draw_uneven_rows(const ds_escpos_symbol *e, int module, ds_sheet *sheet, ds_error *err)
{
    int height = 0;

    for (int row = 0; row < e->symbol.rows; row++)
        height += row_dots(e, row, module);
    if (!ds_bitmap_create(&sheet->dots, e->symbol.columns * module, height, err))
        return false;
    for (int row = 0, y = 0; row < e->symbol.rows; y += row_dots(e, row++, module))
        for (int column = 0; column < e->symbol.columns; column++)
            if (ds_symbol_module(&e->symbol, column, row))
                ds_bitmap_fill(&sheet->dots,
                               ds_box_at(column * module, y, module, row_dots(e, row, module)),
                               true);
    return true;
}

/* Gives the width of the modules themselves, which lie in the middle of the sheet. */
static bool draw_modules(const ds_escpos_state *s, const ds_escpos_symbol *e, int module,
                         ds_sheet *sheet, int *width, ds_error *err)
{
    const ds_symbol *symbol = &e->symbol;
    bool is_linear = ds_symbol_is_linear(symbol);
    int quiet = ds_symbol_is_retail(symbol) ? RETAIL_QUIET * module : is_linear;
    ds_fit fit = {grid_of(s, e, module), .quiet_left = quiet, .quiet_right = quiet};

    *width = ds_grid_width(symbol, &fit.grid);
    fit.width = *width + 2 * quiet;
    fit.bar_height = is_linear ? ds_max(1, ds_round(e->bar_height * s->setup->paper.scale))
                               : symbol->rows * fit.grid.row_dots;
    ds_fit_describe(symbol, &fit, sheet->pitch, s->report);
    if (!is_linear && !e->row_modules)
        return draw_uneven_rows(e, module, sheet, err);
    return ds_bitmap_create(&sheet->dots, fit.width, fit.bar_height, err) &&
           ds_draw_symbol(sheet, 0, 0, symbol, &fit, s->setup->type, err);
}

/* It has one size, however the receipt is scaled. */
static bool draw_maxicode(const ds_escpos_state *s, const ds_symbol *symbol, ds_sheet *sheet,
                          ds_error *err)
{
    const ds_escpos_paper *paper = &s->setup->paper;
    double unit = fmin((double)paper->pitch / DS_PITCH_8_PER_MM,
                       floor(paper->scale * paper->width) / DS_MAXICODE_WIDTH);

    if (!ds_bitmap_create(&sheet->dots, ds_round(unit * DS_MAXICODE_WIDTH),
                          ds_round(unit * DS_MAXICODE_HEIGHT), err))
        return false;
    ds_maxicode_draw(&sheet->dots, symbol, unit);
    ds_maxicode_describe(symbol->data, unit, paper->pitch, s->report);
    return true;
}

/* Leaves the art without dots if the symbol has no room. */
static bool draw(ds_escpos_state *s, const ds_escpos_symbol *e, ds_escpos_art *art, int *width,
                 ds_error *err)
{
    const char *title = ds_symbol_spec(&e->symbol)->title;
    int wanted = nearest_module(s, e->module);

    art->sheet.pitch = s->setup->paper.pitch;
    if (e->symbol.symbology == DS_MAXICODE) {
        bool ok = draw_maxicode(s, &e->symbol, &art->sheet, err);

        *width = art->sheet.dots.width;
        return ok;
    }

    int module = art->module_dots = choose_module(s, e, wanted);
    if (module == 0) {
        ds_refuse(s->report, "barcode-data", NULL, NULL,
                  "the %s %s is too long for the paper, so the receipt would lack it; shorten its "
                  "data, or use a QR code",
                  title, DS_QUOTED(e->symbol.data));
        return true;
    }
    if (module < wanted)
        ds_warn(s->report, "barcode-resized",
                "the %s %s runs over the label's edge, so its module is narrowed to %d dots", title,
                DS_QUOTED(e->symbol.data), module);
    if (module < ds_min(e->module, DS_LEAST_GOOD_DOTS))
        ds_warn(s->report, "symbol-cramped",
                "%s %s has no room for more than 1 dot a module, and may not scan; use larger "
                "labels",
                title, DS_QUOTED(e->symbol.data));
    return draw_modules(s, e, module, &art->sheet, width, err);
}

static bool add_caption(ds_escpos_state *s, const char *text, ds_box cell, int left, int top,
                        ds_error *err)
{
    bool ok = true;

    for (int i = 0; ok && text[i]; i++)
        if (text[i] > ' ' && text[i] <= '~')
            ok = ds_escpos_line_add(s,
                                    (ds_escpos_mark){DS_ESCPOS_LETTER,
                                                     ds_box_at(left + i * cell.right, top,
                                                               cell.right, ds_box_height(cell)),
                                                     .character = (uint32_t)text[i]},
                                    err);
    return ok;
}

static bool place(ds_escpos_state *s, const ds_escpos_symbol *e, ds_escpos_art *art, int dots_wide,
                  ds_error *err)
{
    const ds_escpos_paper *paper = &s->setup->paper;
    int length = s->modes.digits_place ? (int)strlen(e->caption) : 0;
    int width = in_till_dots(s, dots_wide);
    int height = in_till_dots(s, art->sheet.dots.height);
    ds_box cell = ds_escpos_cell(s->modes.digits_font, false);

    /* A caption that is wider than the paper is narrowed. */
    cell.right = ds_clamp(paper->width / ds_max(1, length), 1, cell.right);

    int overhang = (length * cell.right - width) / 2;
    int left = s->page.is_on ? 0 : ds_max(0, overhang);
    ds_escpos_mark mark = {DS_ESCPOS_SYMBOL, {left, -height, left + width, 0}, .art = art};
    if (!ds_escpos_line_add(s, mark, err) ||
        (s->modes.digits_place & ABOVE &&
         !add_caption(s, e->caption, cell, left - overhang,
                      -height - CAPTION_GAP - ds_box_height(cell), err)) ||
        (s->modes.digits_place & BELOW &&
         !add_caption(s, e->caption, cell, left - overhang, CAPTION_GAP, err)))
        return false;
    ds_escpos_line_move_to(s, s->line.x + width);
    s->line.quiet = in_till_dots(
        s, ds_max(0, ds_symbol_spec(&e->symbol)->quiet_left * art->module_dots - paper->margin));
    return s->page.is_on || ds_escpos_line_end(s, 0, err);
}

bool ds_escpos_symbol_print(ds_escpos_state *s, const ds_escpos_symbol *symbol, bool is_made,
                            ds_error *err)
{
    s->work += SYMBOL_DOTS;
    if (!is_made) {
        /* A printer would print the receipt without it, and nobody might notice. */
        ds_refuse_for(s->report, err);
        return ds_escpos_check_work(s, err);
    }
    if (!s->page.is_on && !ds_escpos_line_flush(s, err))
        return false;
    ds_escpos_line_begin(s);

    ds_escpos_art *art = ds_escpos_art_new();
    int width = 0;
    art->symbol = g_memdup2(&symbol->symbol, sizeof symbol->symbol);

    bool ok = ds_escpos_check_work(s, err) && draw(s, symbol, art, &width, err) &&
              (width == 0 || place(s, symbol, art, width, err));
    ds_escpos_art_release(art);
    return ok;
}
