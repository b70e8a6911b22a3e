#include "layout/calibration.h"

#include <stdio.h>

#include "dots/draw.h"
#include "symbol/test_pattern.h"

/* In micrometres, but for the modules: four digits of Code 128, and what is left clear beside. */
enum {
    EDGE = 1000,
    HEAD = 7000,
    CAPTION = 1400,
    LEAST_BARS = 2500,
    MOST_BARS = 7000,
    ROLL_LENGTH = 64000,
    MODULES = 57,
    QUIET_MODULES = 6
};

static void write_text(ds_bitmap *dots, ds_type *type, const char *text, int x, int baseline,
                       int height)
{
    for (; *text; text++, x += height) {
        const ds_glyph *glyph = ds_type_ocrb(type, (uint8_t)*text, height);

        ds_bitmap_stamp(dots, x + glyph->left, baseline + glyph->top, &glyph->dots);
    }
}

/* A dead dot shows as a white line through the solid band. */
static void draw_head(ds_sheet *sheet, ds_type *type)
{
    ds_pitch pitch = sheet->pitch;
    int mm = ds_dots_nearest(1000, pitch);

    ds_bitmap_fill(&sheet->dots, ds_box_at(0, mm, sheet->dots.width, 2 * mm), true);
    for (int tick = 0; ds_dots_nearest(1000 * tick, pitch) < sheet->dots.width; tick++) {
        int x = ds_dots_nearest(1000 * tick, pitch);
        char number[16];

        ds_bitmap_fill(&sheet->dots,
                       ds_box_at(x, 3 * mm, ds_max(1, mm / 8),
                                 tick % 10 == 0  ? 3 * mm
                                 : tick % 5 == 0 ? 3 * mm / 2
                                                 : mm),
                       true);
        snprintf(number, sizeof number, "%d", tick);
        if (tick % 10 == 0 && x + 5 * mm < sheet->dots.width)
            write_text(&sheet->dots, type, number, x + mm / 4, 6 * mm,
                       ds_dots_nearest(CAPTION, pitch));
    }
}

typedef struct {
    ds_pitch pitch;
    int module, count;
    int length;     /* of each symbol, with the white beside it */
    int caption;    /* the rows under each */
    int least_deep; /* all of them, one under the other */
} block;

static bool draw_block(ds_sheet *sheet, const block *b, bool ladder, int x, int y, int room,
                       ds_type *type, ds_error *err)
{
    int step = ds_min(room / b->count, b->caption + ds_dots_nearest(MOST_BARS, b->pitch));
    ds_sheet part;
    bool ok = ds_sheet_create(&part, b->length, step * b->count, b->pitch, err);

    for (int reduction = 0; ok && reduction < b->count; reduction++) {
        ds_fit fit = {.grid = {.module_dots = b->module, .reduction_dots = reduction},
                      .quiet_left = QUIET_MODULES * b->module,
                      .bar_height = step - b->caption,
                      .width = b->length};
        int height = ds_dots_nearest(CAPTION, b->pitch);
        char caption[32];
        ds_symbol symbol;

        snprintf(caption, sizeof caption, "%d thinner", reduction);
        write_text(&part.dots, type, reduction ? caption : "normal", fit.quiet_left,
                   reduction * step + fit.bar_height + height * 5 / 4, height);
        ok = ds_test_pattern_encode((ds_test_pattern){ladder, reduction, b->pitch}, &symbol, err) &&
             ds_draw_symbol(&part, 0, reduction * step, &symbol, &fit, type, err);
    }
    ok = ok && ds_sheet_turn(&part, ladder, err) && ds_sheet_stamp(sheet, x, y, &part, err);
    ds_sheet_free(&part);
    return ok;
}

/* An address label has room only for the symbols that lie across the feed. */
static bool print_narrow(const ds_stock *stock, const block *b, int length, ds_type *type,
                         const ds_sink *sink, const ds_report *report, ds_error *err)
{
    int edge = ds_dots_nearest(EDGE, b->pitch);
    ds_sheet sheet;

    if (!ds_sheet_create(&sheet, stock->width_dots, length, b->pitch, err))
        return false;
    draw_head(&sheet, type);
    ds_warn(report, "test-label-incomplete",
            "symbols along the feed need a printable width of %.0f mm, and are left off",
            ds_mm(b->length, b->pitch) + 0.5);

    bool ok = draw_block(&sheet, b, true, edge, ds_dots_nearest(HEAD, b->pitch),
                         stock->width_dots - 2 * edge, type, err) &&
              sink->take(sink->context, &sheet, err);
    ds_sheet_free(&sheet);
    return ok;
}

static block block_at(ds_pitch pitch)
{
    block b = {pitch, ds_test_pattern_module_dots(pitch)};

    b.count = 1 + ds_min(DS_MOST_TEST_REDUCTION, (b.module - 1) / 2);
    b.length = (MODULES + 2 * QUIET_MODULES) * b.module;
    b.caption = ds_dots_nearest(CAPTION, pitch) * 7 / 4;
    b.least_deep = b.count * (b.caption + ds_dots_nearest(LEAST_BARS, pitch));
    return b;
}

static int length_on(const ds_stock *stock)
{
    return stock->length_dots ? stock->length_dots : ds_dots_nearest(ROLL_LENGTH, stock->pitch);
}

bool ds_calibration_fits(const ds_stock *stock)
{
    block b = block_at(stock->pitch);
    int edge = ds_dots_nearest(EDGE, stock->pitch);
    int room = length_on(stock) - ds_dots_nearest(HEAD, stock->pitch) - edge;

    return stock->width_dots < b.length
               ? stock->width_dots - 2 * edge >= b.least_deep && room >= b.length
               : room >= b.least_deep;
}

bool ds_calibration_print(const ds_stock *stock, ds_type *type, const ds_sink *sink,
                          const ds_report *report, ds_error *err)
{
    ds_pitch pitch = stock->pitch;
    block b = block_at(pitch);
    int width = stock->width_dots;
    int length = length_on(stock);
    int top = ds_dots_nearest(HEAD, pitch);
    int edge = ds_dots_nearest(EDGE, pitch);
    int room = length - top - edge;

    if (!ds_calibration_fits(stock))
        return ds_fail(err, "no-room", "the test label needs at least %.0f x %.0f mm; %s",
                       ds_mm(b.length, pitch) + 0.5, ds_mm(top + b.least_deep + edge, pitch) + 0.5,
                       stock->is_tape ? "print a few words to try this printer"
                                      : "load larger labels for it");
    if (width < b.length)
        return print_narrow(stock, &b, length, type, sink, report, err);

    bool beside = width - b.length - edge >= b.least_deep && room >= b.length;
    bool second = !beside && length >= b.length;
    ds_sheet sheet;
    bool ok = ds_sheet_create(&sheet, width, length, pitch, err);
    if (ok)
        draw_head(&sheet, type);
    ok = ok && draw_block(&sheet, &b, false, 0, top, room, type, err) &&
         (!beside ||
          draw_block(&sheet, &b, true, b.length, top, width - b.length - edge, type, err)) &&
         sink->take(sink->context, &sheet, err);
    ds_sheet_free(&sheet);
    if (ok && second)
        ok = ds_sheet_create(&sheet, width, length, pitch, err) &&
             draw_block(&sheet, &b, true, edge, (length - b.length) / 2, width - 2 * edge, type,
                        err) &&
             sink->take(sink->context, &sheet, err);
    ds_sheet_free(&sheet);
    if (!beside && !second)
        ds_warn(report, "test-label-incomplete",
                "symbols across the feed need a label %.0f mm long, and are left off",
                ds_mm(b.length, pitch) + 0.5);
    return ok;
}
