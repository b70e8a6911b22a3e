#include "zpl/drawn_bars.h"

#include <math.h>

#include "repair/repair.h"
#include "scan/find.h"
#include "zpl/shapes.h"

/* The shortest barcode has 13 bars, and the smallest matrix is 10 modules of 2 dots. */
enum { FEWEST_BARS = 13, LEAST_SIDE_DOTS = 20, SCAN_STEP_UM = 750, QUIET_UM = 5000 };

/* The box around all that could be a part of a barcode. */
static ds_box suspects_of(const ds_zpl_format *format)
{
    ds_box graphics = {0};
    ds_box bars = {0};
    int count = 0;

    for (int i = 0; i < format->fields.count; i++) {
        const ds_zpl_field *field = &format->fields.items[i];
        const ds_zpl_shape *shape = &field->shape;

        if (field->kind == DS_ZPL_GRAPHIC) {
            graphics = ds_box_around(graphics, ds_zpl_shape_box(field));
        } else if (field->kind == DS_ZPL_BOX &&
                   2 * shape->thickness >= ds_min(shape->width, shape->height)) {
            bars = ds_box_around(bars, ds_zpl_shape_box(field));
            count++;
        }
    }
    return count >= FEWEST_BARS ? ds_box_around(graphics, bars) : graphics;
}

static bool repair(const ds_page_context *printer, const ds_bitmap *original, ds_zpl_canvas *canvas,
                   ds_error *err)
{
    double step = 1 / canvas->scale;
    ds_placement place = {.turns = canvas->turns,
                          .sampling = {.step_x = step, .step_y = step},
                          .x = canvas->x,
                          .y = canvas->y};
    ds_canvas_pair pair = {canvas->sheet.dots};
    bool ok = ds_bitmap_crop(&pair.solid, &pair.dots, ds_bitmap_box(&pair.dots), err) &&
              ds_repair(printer, &place, ds_bitmap_box(original), &pair, &canvas->sheet,
                        canvas->report, err);

    canvas->sheet.dots = pair.dots;
    ds_bitmap_free(&pair.solid);
    return ok;
}

bool ds_zpl_repair_drawn_bars(const ds_page_context *printer, const ds_zpl_label *label,
                              ds_zpl_canvas *canvas, ds_error *err)
{
    ds_pitch pitch = label->format->pitch;
    int quiet = ds_dots_nearest(QUIET_UM, pitch);
    ds_box suspects = suspects_of(label->format);
    ds_box seen = {
        0, 0, (int)fmin(DS_ZPL_MOST_DOTS, (canvas->bounds.right - canvas->x) / canvas->scale),
        (int)fmin(DS_ZPL_MOST_DOTS, (canvas->bounds.bottom - canvas->y) / canvas->scale)};
    /* They are looked for in the program's own dots, which nothing has blurred. */
    ds_zpl_canvas original = {.sheet = {.pitch = pitch},
                              .bounds = ds_box_common(ds_box_grown(suspects, quiet, quiet), seen),
                              .scale = 1,
                              .label_end = canvas->label_end,
                              .glyphs = canvas->glyphs,
                              .symbols = DS_ZPL_OMIT_SYMBOLS};
    ds_page_context finder = *printer;

    if (ds_box_shorter(suspects) < LEAST_SIDE_DOTS || ds_box_empty(original.bounds))
        return true;
    finder.found = (ds_found_list){0};

    bool ok = ds_bitmap_create(&original.sheet.dots, original.bounds.right + quiet,
                               original.bounds.bottom + quiet, err) &&
              ds_zpl_fields_draw(&original, label, err) &&
              ds_find_symbols(&original.sheet.dots, 1,
                              ds_max(1, ds_dots_nearest(SCAN_STEP_UM, pitch)), &finder.found, err);
    if (ok && finder.found.count > 0)
        ok = repair(&finder, &original.sheet.dots, canvas, err);
    ds_found_list_free(&finder.found);
    ds_sheet_free(&original.sheet);
    return ok;
}
