#include "zpl/label.h"

#include <math.h>

#include "page/place.h"
#include "zpl/drawn_bars.h"

/* Nearly every ZPL printer is 4 inches wide, and cuts off what a program puts beyond that. */
#define USUAL_WIDTH_INCHES 4.0
#define NOTICEABLE_SCALE 0.9
#define MOST_SCALE 64

/* The width at which ink is cut off, in the sheet's dots. */
static int cutting_width(const ds_zpl_format *format, const ds_stock *stock, double scale)
{
    double usual = fmax(stock->width_dots, floor(USUAL_WIDTH_INCHES * format->pitch / 10) * scale);

    if (format->width > 0)
        return ds_max(1, ds_round(format->width * scale));
    /* Fields that are placed well beyond it show that the label is a wider one. */
    return ds_zpl_fields_reach(format).right * scale > 1.1 * usual ? DS_SHEET_MOST_ROWS
                                                                   : ds_round(usual);
}

/* Where a printer would stop, in the program's dots: at the end of ^LL or of the stock, whichever
 * is longer. If fields are placed well beyond that, the program is for other labels. */
static int label_end(const ds_zpl_format *format, const ds_stock *stock, double scale)
{
    int length = ds_max(format->length, ds_round(stock->length_dots / scale));
    int lowest = ds_zpl_fields_reach(format).bottom;

    return lowest > 1.1 * length ? 0 : ds_max(length, lowest);
}

/* Symbols cannot be read back from a mirror image. */
static bool mirror(ds_sheet *sheet, ds_error *err)
{
    sheet->symbols.count = 0;
    return ds_bitmap_transpose(&sheet->dots, err) && ds_bitmap_turn(&sheet->dots, 1, err);
}

static bool hand_on(const ds_zpl_label *label, ds_sheet *sheet, int turns, const ds_sink *sink,
                    ds_error *err)
{
    sheet->copies = label->copies;
    if (label->format->mirrored && !mirror(sheet, err))
        return false;
    return ds_sheet_turn(sheet, turns + (label->format->upside_down ? 2 : 0), err) &&
           sink->take(sink->context, sheet, err);
}

/* A draft at the label's own size shows where its ink is. */
static bool find_placement(const ds_page_context *printer, const ds_zpl_label *label,
                           ds_zpl_canvas draft, ds_placement *place, ds_box *whole, ds_error *err)
{
    const ds_stock *stock = printer->stock;
    bool ok =
        ds_bitmap_create(&draft.sheet.dots, 1, 1, err) && ds_zpl_fields_draw(&draft, label, err);

    if (ok) {
        ds_page page = {.fine = draft.sheet.dots, .dot_for_dot = true, .step = 1};
        ds_box ink = ds_bitmap_ink(&page.fine, ds_bitmap_box(&page.fine));
        bool keeps_size = printer->settings->scaling == DS_SCALE_AUTO ||
                          printer->settings->scaling == DS_SCALE_NONE;
        /* A printer starts at the top of whatever labels it has, however long ^LL says they are. */
        int length = keeps_size || !label->format->length
                         ? stock->length_dots
                         : ds_zpl_scaled(&draft, label->format->length);

        *whole = (ds_box){
            0, 0, label->format->width ? draft.bounds.right : ds_max(stock->width_dots, ink.right),
            ds_max(1, ds_max(length, ink.bottom))};
        *place = ds_place_piece(printer, &page, *whole, (ds_place_way){0});
    }
    ds_sheet_free(&draft.sheet);
    return ok;
}

static bool draw_on_blank(ds_zpl_canvas *canvas, const ds_zpl_label *label,
                          const ds_placement *place, ds_error *err)
{
    return ds_bitmap_create(&canvas->sheet.dots, place->width, place->height, err) &&
           ds_zpl_fields_draw(canvas, label, err);
}

/* A symbol whose module is rounded up must know what lies around it. */
static bool draw_placed(ds_zpl_canvas *canvas, const ds_zpl_label *label, const ds_placement *place,
                        ds_error *err)
{
    ds_zpl_canvas backdrop = *canvas;
    bool ok = true;

    if (ds_zpl_fields_symbols(label->format) > 0 && canvas->scale != floor(canvas->scale)) {
        backdrop.report = NULL;
        backdrop.symbols = DS_ZPL_BLOCK_OUT_SYMBOLS;
        ok = draw_on_blank(&backdrop, label, place, err);
        canvas->backdrop = &backdrop.sheet.dots;
    }
    ok = ok ? draw_on_blank(canvas, label, place, err) : false;
    canvas->backdrop = NULL;
    ds_sheet_free(&backdrop.sheet);
    return ok;
}

static bool plan_and_tell(const ds_page_context *printer, const ds_zpl_label *label,
                          const ds_placement *place, ds_box whole, ds_error *err)
{
    ds_pitch pitch = printer->stock->pitch;
    ds_planned_piece piece = {.page = label->number,
                              .piece = 1,
                              .box = {0, 0, ds_round(1000 * ds_mm(whole.right, pitch)),
                                      ds_round(1000 * ds_mm(whole.bottom, pitch))},
                              .scale = place->scale,
                              .turns = place->turns};

    if (ds_max(place->width, place->height) > DS_SHEET_MOST_ROWS)
        return ds_fail(err, "limit", "the label is longer than the limit of %.0f mm; shorten it",
                       ds_mm(DS_SHEET_MOST_ROWS, pitch));
    if (place->scale * pitch / label->format->pitch > MOST_SCALE)
        return ds_fail_option(
            err, "limit", "print-scaling",
            "the label would be enlarged more than %d times; check its ^PW and ^LL", MOST_SCALE);
    if (fabs(place->scale - 1) >= 0.005)
        ds_say(
            printer->report, place->scale < NOTICEABLE_SCALE ? DS_WARNING : DS_NOTE, "page-scaled",
            "zpl-dpi",
            "printed at %.0f %% to fit the label; if it was not written for %d dpi, give zpl-dpi=",
            100 * place->scale, label->format->pitch / 10);
    ds_place_check_legible(place, NULL, whole, pitch, printer->report);
    return ds_page_plan_add_piece(printer->plan, piece, &printer->grid, err);
}

bool ds_zpl_label_print(const ds_page_context *printer, const ds_zpl_label *label,
                        ds_zpl_glyphs *glyphs, ds_error *err)
{
    const ds_stock *stock = printer->stock;
    double scale = (double)stock->pitch / label->format->pitch;
    int width = cutting_width(label->format, stock, scale);
    ds_zpl_canvas canvas = {.sheet = {.pitch = stock->pitch},
                            .bounds = {0, 0, width, DS_UNREACHED_DOTS},
                            .scale = scale,
                            .label_end = label_end(label->format, stock, scale),
                            .glyphs = glyphs,
                            .settings = printer->symbol_settings};
    ds_placement place;
    ds_box whole;

    if (!find_placement(printer, label, canvas, &place, &whole, err) ||
        !plan_and_tell(printer, label, &place, whole, err))
        return false;
    canvas.scale *= place.scale;
    canvas.turns = place.turns;
    canvas.x = place.x - ds_round(place.sampling.left * place.scale);
    canvas.y = place.y - ds_round(place.sampling.top * place.scale);
    canvas.bounds = ds_box_common(
        ds_box_at(0, 0, place.width, place.height),
        ds_box_at(canvas.x, canvas.y, ds_round(width * place.scale), DS_UNREACHED_DOTS));
    canvas.report = printer->report;
    canvas.plan = printer->plan;

    bool ok = draw_placed(&canvas, label, &place, err) &&
              ds_zpl_repair_drawn_bars(printer, label, &canvas, err) &&
              hand_on(label, &canvas.sheet, place.turns, printer->sink, err);
    ds_sheet_free(&canvas.sheet);
    return ok;
}

/* A picture of the whole label, such as dotsnap itself sends, has the size that it states. */
static bool is_whole_picture(const ds_zpl_format *format)
{
    for (int i = 0; i < format->fields.count; i++)
        if (format->fields.items[i].kind != DS_ZPL_GRAPHIC)
            return false;
    return format->width > 0 && format->length > 0;
}

/* The part of the drawn dots that is shown. A printer centres a narrow ^PW. */
static ds_box shown_box(const ds_zpl_format *format, const ds_stock *stock, const ds_bitmap *dots)
{
    ds_box ink = ds_bitmap_ink(dots, ds_bitmap_box(dots));
    /* Without a label to show, some paper is left for the quiet zones. */
    int margin = stock ? 0 : format->pitch / 40;
    int width = format->width ? format->width : ink.right + margin;
    int spare = stock ? ds_max(0, stock->width_dots - width) : 0;
    int length = stock && stock->length_dots ? stock->length_dots : format->length;

    if (is_whole_picture(format))
        return (ds_box){0, 0, format->width, format->length};
    return ds_box_at(format->width ? -spare / 2 : 0, 0, ds_max(1, width + spare),
                     ds_max(1, ds_max(length, ink.bottom + margin)));
}

bool ds_zpl_label_show(const ds_stock *stock, const ds_zpl_label *label, ds_zpl_glyphs *glyphs,
                       const ds_sink *sink, const ds_report *report, ds_error *err)
{
    const ds_zpl_format *format = label->format;
    int width = stock ? cutting_width(format, stock, 1) : format->width;
    ds_zpl_canvas canvas = {.sheet = {.pitch = format->pitch},
                            .bounds = {0, 0, width ? width : DS_ZPL_MOST_DOTS, DS_SHEET_MOST_ROWS},
                            .scale = 1,
                            .label_end = stock ? label_end(format, stock, 1) : 0,
                            .glyphs = glyphs,
                            .report = report};
    ds_sheet sheet = {.pitch = stock || format->states_pitch ? format->pitch : 0};
    bool ok = ds_bitmap_create(&canvas.sheet.dots, 1, 1, err) &&
              ds_zpl_fields_draw(&canvas, label, err) &&
              ds_bitmap_crop(&sheet.dots, &canvas.sheet.dots,
                             shown_box(format, stock, &canvas.sheet.dots), err);

    if (ok && stock && !is_whole_picture(format) &&
        ((stock->length_dots && sheet.dots.height > stock->length_dots + 2) ||
         ds_bitmap_ink(&sheet.dots, ds_bitmap_box(&sheet.dots)).right > stock->width_dots + 2))
        ds_warn_suggesting(report, "ink-cut-off", "input", "zpl",
                           "the ZPL reaches beyond the label, where the printer cuts it off; check "
                           "the label's size, or have it fitted");
    ok = ok ? hand_on(label, &sheet, 0, sink, err) : false;
    ds_sheet_free(&canvas.sheet);
    ds_sheet_free(&sheet);
    return ok;
}

bool ds_zpl_label_cut_to_stock(const ds_stock *stock, const ds_zpl_label *label,
                               ds_zpl_glyphs *glyphs, off_t *offset, const ds_sink *sink,
                               const ds_report *report, ds_error *err)
{
    const ds_zpl_format *format = label->format;
    int width = format->width ? ds_min(format->width, stock->width_dots) : stock->width_dots;
    int left = (stock->width_dots - width) / 2;
    ds_zpl_canvas canvas = {.bounds = ds_box_at(left, 0, width, stock->length_dots),
                            .scale = 1,
                            .x = left,
                            .label_end = label_end(format, stock, 1),
                            .glyphs = glyphs,
                            .report = report,
                            .is_unchecked = !report};

    canvas.offset = offset;

    bool ok =
        ds_sheet_create(&canvas.sheet, stock->width_dots, stock->length_dots, stock->pitch, err) &&
        ds_zpl_fields_draw(&canvas, label, err) && hand_on(label, &canvas.sheet, 0, sink, err);
    ds_sheet_free(&canvas.sheet);
    return ok;
}
