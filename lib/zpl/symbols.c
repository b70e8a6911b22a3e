#include "zpl/symbols.h"

#include <math.h>

#include "dots/draw.h"
#include "dots/fit.h"
#include "repair/patch.h"
#include "zpl/code128.h"
#include "zpl/databar.h"
#include "zpl/line.h"
#include "zpl/linear.h"
#include "zpl/matrix.h"
#include "zpl/maxicode.h"
#include "zpl/retail.h"
#include "zpl/stacked.h"
#include "zpl/symbol_fit.h"

/* The gaps between bars and caption, in the program's dots. */
enum { GAP_BELOW = 6, GAP_ABOVE = 8, RETAIL_GAP = 4, DIGIT_MODULES = 7 };

/* Encoding a module and reading it back is as much work as drawing so many dots. */
enum { ENCODING_DOTS = 1000 };

static bool encode(ds_zpl_encoding *e, ds_error *err)
{
    /* By the letter after ^B. */
    static ds_zpl_encoder *const encoders[UINT8_MAX + 1] = {
        ['0'] = ds_zpl_encode_aztec,        ['1'] = ds_zpl_encode_code11,
        ['2'] = ds_zpl_encode_itf,          ['3'] = ds_zpl_encode_code39,
        ['4'] = ds_zpl_encode_code49,       ['5'] = ds_zpl_encode_postal,
        ['7'] = ds_zpl_encode_pdf417,       ['8'] = ds_zpl_encode_retail,
        ['9'] = ds_zpl_encode_retail,       ['A'] = ds_zpl_encode_code93,
        ['B'] = ds_zpl_encode_codablock,    ['C'] = ds_zpl_encode_code128,
        ['D'] = ds_zpl_encode_maxicode,     ['E'] = ds_zpl_encode_retail,
        ['F'] = ds_zpl_encode_micro_pdf417, ['I'] = ds_zpl_encode_2_of_5,
        ['J'] = ds_zpl_encode_2_of_5,       ['K'] = ds_zpl_encode_codabar,
        ['L'] = ds_zpl_encode_logmars,      ['M'] = ds_zpl_encode_msi,
        ['O'] = ds_zpl_encode_aztec,        ['P'] = ds_zpl_encode_plessey,
        ['Q'] = ds_zpl_encode_qr,           ['R'] = ds_zpl_encode_databar,
        ['S'] = ds_zpl_encode_addon,        ['T'] = ds_zpl_encode_tlc39,
        ['U'] = ds_zpl_encode_retail,       ['X'] = ds_zpl_encode_datamatrix,
        ['Z'] = ds_zpl_encode_postal};
    ds_zpl_encoder *encoder = encoders[(uint8_t)e->barcode->name[2]];

    return encoder ? encoder(e, err) : ds_zpl_fail_to_draw(e, "the kind of barcode", err);
}

/* Where each digit's seven modules start: between the guards, or outside them. */
static int digit_module(ds_symbology symbology, int index)
{
    switch (symbology) {
    case DS_EAN13:
        return index == 0 ? -11 : 7 * index + (index <= 6 ? -4 : 1);
    case DS_EAN8:
        return 7 * index + (index < 4 ? 3 : 8);
    case DS_UPCA:
        return index == 0 ? -9 : index == 11 ? 97 : 7 * index + (index < 6 ? 3 : 8);
    default:
        return index == 0 ? -9 : index == 7 ? 52 : 7 * index - 4;
    }
}

static bool draw_digits(ds_zpl_canvas *c, const ds_zpl_encoding *e, const ds_zpl_fit *fit,
                        ds_zpl_type type, ds_error *err)
{
    const char *digits = ds_buffer_text(&e->caption);
    int module = fit->grid.module_dots;
    int baseline = fit->height + ds_zpl_scaled(c, RETAIL_GAP) + ds_round(type.baseline);

    if (e->module * DS_PITCH_8_PER_MM >= 3 * e->pitch)
        type.face = DS_ZPL_OCR;
    for (int i = 0; digits[i]; i++) {
        double x = module * (digit_module(e->symbol.symbology, i) + DIGIT_MODULES / 2.0) -
                   (type.width - type.gap) / 2;

        if (!ds_zpl_line_draw(c, &fit->frame, &type, (ds_zpl_line){digits + i, digits + i + 1}, x,
                              baseline, err))
            return false;
    }
    return true;
}

/* It is in font A, magnified by the module. Only Code 128 follows the field's own font. */
static bool draw_caption(ds_zpl_canvas *c, const ds_zpl_field *field, const ds_zpl_encoding *e,
                         const ds_zpl_fit *fit, ds_error *err)
{
    ds_zpl_type type = ds_zpl_type_of((ds_zpl_font){'A', 9, 5}, e->pitch,
                                      fmin(e->module * c->scale, fit->grid.module_dots));
    ds_buffer text = {0};

    if (ds_symbol_is_retail(&e->symbol) && !e->caption_above)
        return draw_digits(c, e, fit, type, err);
    if (field->has_own_font && field->barcode.name[2] == 'C')
        type = ds_zpl_type_of(field->font, e->pitch, c->scale);
    ds_zpl_decode(&(ds_zpl_charset){27}, ds_buffer_text(&e->caption), (int)e->caption.size, &text,
                  NULL);

    ds_zpl_line line = {ds_buffer_text(&text), ds_buffer_text(&text) + text.size};
    double width = ds_zpl_line_width(c, &type, line);
    double top =
        e->caption_above ? -GAP_ABOVE * c->scale - type.height : fit->height + GAP_BELOW * c->scale;
    bool ok = ds_zpl_line_draw(c, &fit->frame, &type, line, (fit->width - width) / 2,
                               ds_round(top + type.baseline), err);
    ds_buffer_free(&text);
    return ok;
}

static void tell(const ds_zpl_canvas *c, const ds_zpl_encoding *e, const ds_zpl_fit *fit,
                 const ds_fit *shape)
{
    const char *title = ds_symbol_spec(&e->symbol)->title;
    int module = fit->grid.module_dots;

    ds_fit_describe(&e->symbol, shape, c->sheet.pitch, c->report);
    if (fit->is_narrowed)
        ds_warn(c->report, "barcode-resized",
                "the %s %s runs over the label's edge, so its module is narrowed to %d dots", title,
                DS_QUOTED(e->symbol.data), module);
    if (module < DS_LEAST_GOOD_DOTS && (e->module > 1 || c->scale < 1))
        ds_warn(c->report, "symbol-cramped",
                "%s %s has no room for more than 1 dot a module, and may not scan; use larger "
                "labels",
                title, DS_QUOTED(e->symbol.data));
}

static bool draw_modules(ds_zpl_canvas *c, const ds_zpl_encoding *e, const ds_zpl_fit *fit,
                         ds_error *err)
{
    const ds_symbol *symbol = &e->symbol;
    bool is_retail = ds_symbol_is_retail(symbol);
    int module = fit->grid.module_dots;
    /* Reading back needs white at the ends of the bars, and for EAN/UPC most of its quiet zones. */
    int quiet = is_retail ? DIGIT_MODULES * module : ds_symbol_is_linear(symbol) ? 1 : 0;
    int guards = ds_zpl_scaled(c, e->guard_length);
    ds_fit shape = {.grid = fit->grid,
                    .quiet_left = quiet,
                    .quiet_right = quiet,
                    .bar_height = fit->height,
                    .width = fit->width + 2 * quiet};
    ds_sheet own = {0};

    tell(c, e, fit, &shape);

    bool ok = ds_zpl_canvas_afford(c, shape.width, fit->height + guards, err) &&
              ds_sheet_create(&own, shape.width, fit->height + guards, c->sheet.pitch, err) &&
              ds_draw_symbol(&own, 0, 0, symbol, &shape, ds_zpl_glyphs_fonts(c->glyphs), err);
    /* A printer's guard bars may be longer than the standard's. */
    for (int y = fit->height + 1; ok && y < own.dots.height; y++)
        memcpy(ds_bitmap_row(&own.dots, y), ds_bitmap_row(&own.dots, fit->height), own.dots.stride);
    ok = ok && ds_zpl_canvas_paint(c, &fit->frame, -quiet, 0, &own.dots, NULL, err);
    if (ok) {
        ds_placed_symbol placed = own.symbols.items[0];

        placed.bars = ds_zpl_frame_box(&fit->frame, ds_box_moved(placed.bars, -quiet, 0));
        placed.area = placed.bars;
        placed.turns = fit->frame.turns;
        if (!DS_APPEND(&c->sheet.symbols, placed))
            ok = ds_fail_memory(err);
    }
    ds_sheet_free(&own);
    return ok;
}

/* Reading back needs even rows, so these are only seen to lie on the label. */
static bool draw_uneven_rows(ds_zpl_canvas *c, const ds_zpl_encoding *e, const ds_zpl_fit *fit,
                             ds_error *err)
{
    int module = fit->grid.module_dots;
    ds_bitmap dots;

    tell(c, e, fit, &(ds_fit){.grid = fit->grid, .bar_height = fit->height});
    if (!ds_zpl_canvas_afford(c, fit->width, fit->height, err) ||
        !ds_bitmap_create(&dots, fit->width, fit->height, err))
        return false;
    for (int row = 0, above = 0; row < e->symbol.rows; above += e->row_heights[row++])
        for (int column = 0; column < e->symbol.columns; column++)
            if (ds_symbol_module(&e->symbol, column, row))
                ds_bitmap_fill(&dots,
                               (ds_box){ds_zpl_column_edge(e, module, column),
                                        ds_zpl_scaled(c, above),
                                        ds_zpl_column_edge(e, module, column + 1),
                                        ds_zpl_scaled(c, above + e->row_heights[row])},
                               true);

    bool ok =
        ds_zpl_canvas_paint(c, &fit->frame, 0, 0, &dots, ds_symbol_spec(&e->symbol)->title, err);
    ds_bitmap_free(&dots);
    return ok;
}

static bool draw_encoded(ds_zpl_canvas *c, const ds_zpl_field *field, const ds_zpl_encoding *e,
                         ds_error *err)
{
    const ds_symbol *symbol = &e->symbol;

    c->dots_drawn += (double)ENCODING_DOTS * symbol->rows * symbol->columns;
    if (symbol->symbology == DS_MAXICODE)
        return ds_zpl_maxicode_draw(c, field, e, err);
    if (!ds_zpl_canvas_afford(
            c, c->scale * e->module * (symbol->columns + 4 * symbol->element_count), 0, err) ||
        !ds_zpl_canvas_afford(c, 0, c->scale * e->height * ds_max(1, ds_zpl_even_rows(e)), err))
        return false;

    ds_zpl_fit fit = ds_zpl_fit_symbol(c, field, e);
    if (c->symbols == DS_ZPL_BLOCK_OUT_SYMBOLS) {
        ds_zpl_canvas_fill(c, fit.intended, DS_ZPL_BLACK);
        return true;
    }
    return (e->has_uneven_rows ? draw_uneven_rows : draw_modules)(c, e, &fit, err) &&
           draw_caption(c, field, e, &fit, err) &&
           ds_page_plan_add_symbol(c->plan, symbol, fit.grid.module_dots, err);
}

/* A template that is filled with an empty value still has its switches or its start code. */
static bool is_empty(const ds_zpl_barcode *barcode, const ds_buffer *data)
{
    ds_zpl_command parameters = ds_zpl_barcode_command(barcode);
    const char *text = ds_buffer_text(data);

    if (barcode->name[2] == 'Q' && data->size >= 3 && text[2] == ',')
        return data->size == 3 || (data->size == 4 && text[1] == 'M' && strchr("NAK", text[3]));
    if (barcode->name[2] == 'C' && data->size == 2 && ds_zpl_letter(&parameters, 5, 'N') == 'N')
        return text[0] == '>' && text[1] >= '9' && text[1] <= ';';
    return data->size == 0;
}

bool ds_zpl_symbol_draw(ds_zpl_canvas *canvas, const ds_zpl_field *field, const ds_buffer *data,
                        ds_pitch pitch, ds_error *err)
{
    if (canvas->symbols == DS_ZPL_OMIT_SYMBOLS)
        return true;
    if (is_empty(&field->barcode, data)) {
        ds_warn(canvas->report, "zpl-data", "%s has no data, so no barcode is drawn; give it some",
                field->barcode.name);
        return true;
    }

    ds_zpl_encoding encoding = {.barcode = &field->barcode,
                                .parameters = ds_zpl_barcode_command(&field->barcode),
                                .data = ds_buffer_text(data),
                                .size = (int)data->size,
                                .pitch = pitch,
                                .report = canvas->report};
    bool ok = encode(&encoding, err);
    if (ok) {
        ok = ds_buffer_check(&encoding.caption, err) && draw_encoded(canvas, field, &encoding, err);
    } else if (err->fault == DS_FAULT_INPUT) {
        /* A printer would print the label without it, and nobody might notice. */
        ds_refuse_for(canvas->report, err);
        ok = true;
    }
    ds_buffer_free(&encoding.caption);
    return ok;
}
