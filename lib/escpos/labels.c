#include "escpos/labels.h"

#include "base/cleanup.h"
#include "escpos/paper.h"
#include "printer/bands.h"

/* What it costs to start a label with a row, besides the ink that is parted there. */
enum { IN_LETTER = 1 << 16, IN_SYMBOL = 1 << 24 };

static void guard(int *costs, int rows, ds_box box, int cost)
{
    for (int y = ds_max(0, box.top + 1); y < ds_min(rows, box.bottom); y++)
        costs[y] |= cost;
}

static int *costs_of(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt)
{
    const ds_sheet *sheet = &strip->sheet;
    int rows = sheet->dots.height;
    int *costs = g_new(int, (size_t)rows);

    for (int y = 0; y < rows; y++)
        costs[y] = ds_bitmap_count(&sheet->dots, (ds_box){0, y, sheet->dots.width, y + 1});
    for (int i = 0; i < receipt->marks.count; i++) {
        const ds_escpos_mark *mark = &receipt->marks.items[i];
        ds_box box = ds_escpos_strip_box(strip, mark->box);

        if (mark->kind == DS_ESCPOS_LETTER || mark->kind == DS_ESCPOS_SYMBOL)
            guard(costs, rows, box, mark->kind == DS_ESCPOS_LETTER ? IN_LETTER : IN_SYMBOL);
        /* Its digits should stay with it. */
        if (mark->kind == DS_ESCPOS_SYMBOL)
            guard(costs, rows, ds_box_grown(box, 0, ds_round(8 * strip->paper.scale)),
                  IN_LETTER / 2);
    }
    for (int i = 0; i < sheet->symbols.count; i++)
        guard(costs, rows, sheet->symbols.items[i].bars, IN_SYMBOL);
    return costs;
}

/* The lowest of the cheapest rows. A label is left under half full only to spare more than ink. */
static int find_break(const int *costs, int top, int most_rows)
{
    int best = top + most_rows;

    for (int y = best - 1; y > top && costs[best] > 0; y--)
        if (y > top + most_rows / 2 ? costs[y] < costs[best]
                                    : costs[y] < costs[best] / 16 && y > top + most_rows / 16)
            best = y;
    return best;
}

static bool plan_symbols(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt,
                         ds_box part, ds_error *err)
{
    ds_page_plan *plan = strip->printer->plan;
    bool ok = true;

    for (int i = 0; ok && i < receipt->marks.count; i++) {
        const ds_escpos_mark *mark = &receipt->marks.items[i];

        if (mark->kind == DS_ESCPOS_SYMBOL &&
            ds_box_holds_middle(part, ds_escpos_strip_box(strip, mark->box)))
            ok = ds_page_plan_add_symbol(plan, mark->art->symbol, mark->art->module_dots, err);
    }
    for (int i = 0; ok && i < strip->found.count; i++) {
        const ds_found *found = &strip->found.items[i];
        ds_box box =
            ds_escpos_strip_box(strip, ds_box_moved(ds_found_box(found), strip->pictures_box.left,
                                                    strip->pictures_box.top));
        int module = 0;

        for (int k = 0; k < strip->sheet.symbols.count; k++)
            if (ds_box_holds_middle(strip->sheet.symbols.items[k].bars, box))
                module = strip->sheet.symbols.items[k].module_dots;
        if (ds_box_holds_middle(part, box))
            ok = ds_page_plan_add_symbol(plan, &found->symbol, module, err);
    }
    return ok;
}

static bool plan_part(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt, ds_box part,
                      ds_planned_piece piece, ds_error *err)
{
    const ds_page_context *printer = strip->printer;
    double um = 1000 * ds_mm(1 / strip->paper.scale, DS_PITCH_8_PER_MM);

    piece.box =
        (ds_box){0, ds_round(part.top * um), ds_round(part.right * um), ds_round(part.bottom * um)};
    piece.scale = strip->paper.scale / ds_escpos_true_scale(strip->paper.pitch);
    return !printer->plan || (ds_page_plan_add_piece(printer->plan, piece, &printer->grid, err) &&
                              plan_symbols(strip, receipt, part, err));
}

static bool cut_out(const ds_sheet *whole, ds_box part, int top, ds_sheet *sheet, ds_error *err)
{
    ds_bitmap_stamp_part(&sheet->dots, 0, top, &whole->dots, part);
    for (int i = 0; i < whole->symbols.count; i++) {
        ds_placed_symbol symbol = whole->symbols.items[i];

        if (!ds_box_holds_middle(part, symbol.bars))
            continue;
        symbol.bars = ds_box_moved(symbol.bars, 0, top - part.top);
        symbol.area = ds_box_moved(symbol.area, 0, top - part.top);
        if (!DS_APPEND(&sheet->symbols, symbol))
            return ds_fail_memory(err);
    }
    return true;
}

static int skip_white(const ds_bitmap *dots, int y, int end)
{
    while (y < end - 1 && ds_is_white_row(dots, y))
        y++;
    return y;
}

bool ds_escpos_labels_print(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt,
                            bool cuts, ds_error *err)
{
    const ds_page_context *printer = strip->printer;
    const ds_stock *stock = printer->stock;
    const ds_bitmap *dots = &strip->sheet.dots;
    ds_escpos_room room = ds_escpos_room_of(stock, printer->turns);
    int most_rows = room.length        ? room.length - 2 * room.top
                    : stock->most_rows ? stock->most_rows
                                       : DS_SHEET_MOST_ROWS;
    bool is_long = dots->height > most_rows;
    int end = is_long ? ds_max(1, ds_bitmap_ink(dots, ds_bitmap_box(dots)).bottom) : dots->height;
    g_autofree int *costs = is_long ? costs_of(strip, receipt) : NULL;
    bool ok = true;

    for (int top = 0, number = 1; ok && top < end; number++) {
        top = is_long ? skip_white(dots, top, end) : top;

        ds_box part = {0, top, dots->width,
                       costs && end - top > most_rows ? find_break(costs, top, most_rows) : end};
        g_auto(ds_sheet) sheet = {0};
        if (costs && part.bottom < end && costs[part.bottom] >= IN_LETTER)
            return ds_fail_option(err, "no-room", "media",
                                  "receipt %d has a line or a barcode that is higher than a label; "
                                  "use longer labels, or a roll",
                                  receipt->number);
        ok = plan_part(strip, receipt, part,
                       (ds_planned_piece){receipt->number, .piece = number, .turns = room.turns},
                       err);
        top = part.bottom;
        if (!ok || (printer->only_piece && printer->only_piece != number))
            continue;
        ok = ds_sheet_create(&sheet, dots->width,
                             stock->continuous && room.turns % 2 == 0 ? ds_box_height(part)
                                                                      : room.length,
                             stock->pitch, err) &&
             cut_out(&strip->sheet, part, room.top, &sheet, err);
        sheet.pulses_before = number == 1 ? receipt->pulses_before : 0;
        sheet.pulses_after = top == end ? receipt->pulses_after : 0;
        sheet.cut = top == end && receipt->is_cut && cuts;
        ok = ok && ds_sheet_turn(&sheet, room.turns, err) &&
             printer->sink->take(printer->sink->context, &sheet, err);
    }
    return ok;
}
