#include "escpos/strip.h"

#include "base/cleanup.h"
#include "escpos/program.h"
#include "image/reduce.h"
#include "repair/repair.h"
#include "scan/find.h"

/* In the till's dots. Finding a symbol needs white around it. */
enum { SCAN_STEP = 6, QUIET_DOTS = 40 };

ds_box ds_escpos_strip_box(const ds_escpos_strip *strip, ds_box box)
{
    double scale = strip->paper.scale;

    return ds_box_moved((ds_box){ds_round(box.left * scale), ds_round(box.top * scale),
                                 ds_round(box.right * scale), ds_round(box.bottom * scale)},
                        strip->x, strip->y);
}

/* A picture's box is a whole multiple of its dots. */
static bool put_picture(ds_bitmap *layer, const ds_escpos_mark *mark, ds_box box, ds_error *err)
{
    const ds_bitmap *dots = &mark->art->sheet.dots;
    g_auto(ds_bitmap) turned = {0};

    if (mark->turns) {
        if (!ds_bitmap_crop(&turned, dots, ds_bitmap_box(dots), err) ||
            !ds_bitmap_turn(&turned, mark->turns, err))
            return false;
        dots = &turned;
    }

    int across = ds_box_width(box) / dots->width;
    int down = ds_box_height(box) / dots->height;
    if (across == 1 && down == 1) {
        ds_bitmap_stamp(layer, box.left, box.top, dots);
        return true;
    }
    for (int y = 0; y < dots->height; y++) {
        const uint8_t *row = ds_bitmap_row(dots, y);

        for (int x = 0, end = 0; (x = ds_row_find(row, end, dots->width, true)) < dots->width;) {
            end = ds_row_find(row, x, dots->width, false);
            ds_bitmap_fill(
                layer,
                ds_box_at(box.left + x * across, box.top + y * down, (end - x) * across, down),
                true);
        }
    }
    return true;
}

static ds_sampling sampling_of(const ds_escpos_strip *strip, int left, int top)
{
    double step = 1 / strip->paper.scale;

    return (ds_sampling){-left - strip->x * step, -top - strip->y * step,  step, step,
                         strip->sheet.dots.width, strip->sheet.dots.height};
}

/* All are scaled together, so that no seam shows between the bands of one. */
static bool draw_pictures(ds_escpos_strip *strip, const ds_escpos_receipt *receipt, ds_error *err)
{
    const ds_escpos_marks *marks = &receipt->marks;
    bool is_exact = strip->paper.scale == 1;
    ds_bitmap *layer = is_exact ? &strip->sheet.dots : &strip->pictures;
    ds_box *all = &strip->pictures_box;

    for (int i = 0; i < marks->count; i++)
        if (marks->items[i].kind == DS_ESCPOS_PICTURE)
            *all = ds_box_around(*all, marks->items[i].box);
    if (ds_box_empty(*all))
        return true;
    *all = ds_box_grown(*all, QUIET_DOTS, QUIET_DOTS);
    all->right = ds_min(all->right, DS_ESCPOS_WIDEST + QUIET_DOTS);
    if (!is_exact &&
        !ds_bitmap_create(layer, ds_max(1, ds_box_width(*all)), ds_box_height(*all), err))
        return false;
    for (const ds_escpos_mark *mark = marks->items; mark < marks->items + marks->count; mark++)
        if (mark->kind == DS_ESCPOS_PICTURE &&
            !put_picture(layer, mark,
                         is_exact ? ds_escpos_strip_box(strip, mark->box)
                                  : ds_box_moved(mark->box, -all->left, -all->top),
                         err))
            return false;
    if (is_exact)
        return true;

    ds_sampling sampling = sampling_of(strip, all->left, all->top);
    ds_bitmap_free(&strip->sheet.dots);
    return ds_reduce_sharp(layer, &sampling, &strip->sheet.dots, err);
}

/* A symbol that came as a picture is no longer on whole dots. */
static bool repair_pictures(ds_escpos_strip *strip, ds_error *err)
{
    if (!strip->pictures.bits)
        return true;
    if (!ds_find_symbols(&strip->pictures, 1, SCAN_STEP, &strip->found, err))
        return false;
    if (strip->found.count == 0)
        return true;

    ds_placement place = {
        .sampling = sampling_of(strip, strip->pictures_box.left, strip->pictures_box.top)};
    ds_page_context finder = *strip->printer;
    ds_canvas_pair pair = {strip->sheet.dots};
    finder.found = strip->found;
    finder.plan = NULL;

    bool ok = ds_bitmap_crop(&pair.solid, &pair.dots, ds_bitmap_box(&pair.dots), err) &&
              ds_repair(&finder, &place, ds_bitmap_box(&strip->pictures), &pair, &strip->sheet,
                        strip->report, err);
    strip->sheet.dots = pair.dots;
    ds_bitmap_free(&pair.solid);
    return ok;
}

static bool put_symbol(ds_sheet *sheet, const ds_escpos_mark *mark, ds_box box, ds_error *err)
{
    const ds_sheet *own = &mark->art->sheet;
    g_auto(ds_sheet) turned = {0};

    return ds_sheet_create(&turned, own->dots.width, own->dots.height, own->pitch, err) &&
           ds_sheet_stamp(&turned, 0, 0, own, err) && ds_sheet_turn(&turned, mark->turns, err) &&
           ds_sheet_stamp(sheet, box.left + (ds_box_width(box) - turned.dots.width) / 2,
                          box.top + (ds_box_height(box) - turned.dots.height) / 2, &turned, err);
}

static bool loses_ink(const ds_escpos_strip *strip, const ds_escpos_mark *mark)
{
    ds_box box = mark->box;

    if (mark->kind == DS_ESCPOS_PICTURE && mark->turns == 0) {
        const ds_bitmap *dots = &mark->art->sheet.dots;

        box.right = box.left + ds_box_width(box) / dots->width *
                                   ds_bitmap_ink(dots, ds_bitmap_box(dots)).right;
    }
    box = ds_escpos_strip_box(strip, box);
    return mark->kind <= DS_ESCPOS_SYMBOL && (box.left < 0 || box.right > strip->width);
}

static void refuse_loss(const ds_escpos_strip *strip, const ds_escpos_mark *mark)
{
    ds_error loss;

    ds_error_set(
        &loss, DS_FAULT_INPUT, "ink-cut-off", "escpos-width",
        "the receipt is wider than its paper of %d dots, so a part would be lost; give the "
        "width that the till is set to with escpos-width=",
        strip->paper.width);
    ds_escpos_fail_at(&loss, mark->offset);
    ds_refuse_for(strip->report, &loss);
}

static bool draw_mark(ds_escpos_strip *strip, const ds_escpos_mark *mark, ds_error *err)
{
    ds_box box = ds_escpos_strip_box(strip, mark->box);
    ds_bitmap *dots = &strip->sheet.dots;

    if (mark->kind == DS_ESCPOS_LETTER && !ds_box_empty(box))
        return ds_escpos_letters_draw(strip->letters, mark, strip->paper.scale, dots, box,
                                      strip->report, err);
    if (mark->kind == DS_ESCPOS_SYMBOL)
        return put_symbol(&strip->sheet, mark, box, err);
    if (mark->kind == DS_ESCPOS_NEGATIVE)
        ds_bitmap_invert(dots, box);
    if (mark->kind == DS_ESCPOS_BLACK)
        ds_bitmap_fill(dots,
                       (ds_box){ds_min(box.left, box.right - 1), ds_min(box.top, box.bottom - 1),
                                box.right, box.bottom},
                       true);
    return true;
}

/* A cut may come right beside a matrix, whose quiet zone the paper must then give. */
static ds_box extent_of(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt)
{
    ds_box all = ds_escpos_strip_box(strip, (ds_box){0, 0, strip->paper.width, receipt->length});

    for (int i = 0; i < receipt->marks.count; i++) {
        const ds_escpos_mark *mark = &receipt->marks.items[i];
        bool is_guarded = strip->printer && mark->kind == DS_ESCPOS_SYMBOL &&
                          (mark->art->symbol->rows > 0 || mark->turns % 2);
        int quiet =
            is_guarded ? ds_symbol_spec(mark->art->symbol)->quiet_left * mark->art->module_dots : 0;

        all = ds_box_around(all, ds_box_grown(ds_escpos_strip_box(strip, mark->box), 0, quiet));
    }
    return all;
}

bool ds_escpos_strip_draw(ds_escpos_strip *strip, const ds_escpos_receipt *receipt, ds_error *err)
{
    ds_box all = extent_of(strip, receipt);
    bool has_lost = false;

    strip->x = (strip->width - ds_round(strip->paper.width * strip->paper.scale)) / 2;
    strip->y = -all.top;
    if (!ds_sheet_create(&strip->sheet, strip->width, ds_max(1, ds_box_height(all)),
                         strip->paper.pitch, err) ||
        !draw_pictures(strip, receipt, err))
        return false;
    for (int i = 0; i < receipt->marks.count; i++) {
        const ds_escpos_mark *mark = &receipt->marks.items[i];

        if (!has_lost && strip->report && loses_ink(strip, mark)) {
            refuse_loss(strip, mark);
            has_lost = true;
        }
        if (!draw_mark(strip, mark, err))
            return false;
    }
    return repair_pictures(strip, err);
}

void ds_escpos_strip_free(ds_escpos_strip *strip)
{
    ds_found_list_free(&strip->found);
    ds_bitmap_free(&strip->pictures);
    ds_sheet_free(&strip->sheet);
}
