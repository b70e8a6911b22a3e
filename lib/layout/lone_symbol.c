#include "layout/lone_symbol.h"

#include <math.h>

#include "base/text.h"
#include "dots/draw.h"
#include "dots/fit.h"
#include "layout/link.h"
#include "layout/paper.h"
#include "layout/statement.h"

/* Labels wander a little under the head, so ink keeps off their edges. */
enum { EDGE_UM = 1000, ROLL_MARGIN_UM = 3000 };

/* Quiet zones are white already, and may run to the edge. */
static ds_room room_on(const ds_stock *stock, int turns)
{
    int length = stock->length_dots ? stock->length_dots : DS_UNBOUNDED;
    int edges = 2 * ds_dots_nearest(EDGE_UM, stock->pitch);

    if (ds_paper_is_tape(stock, turns))
        edges = ds_max(0, edges - (stock->paper_dots - stock->width_dots));
    if (turns % 2)
        return (ds_room){stock->pitch, length, stock->width_dots - edges, true};
    return (ds_room){stock->pitch, stock->width_dots, length - edges, false};
}

static bool fit_or_advise(const ds_symbol *symbol, const ds_symbol_settings *settings,
                          const ds_stock *stock, int turns, ds_fit *fit, const ds_report *report,
                          ds_error *err)
{
    ds_error ignored;

    if (ds_fit_symbol(symbol, settings, room_on(stock, turns), fit, report, err))
        return true;
    if (stock->is_tape) {
        ds_error_extend_hint(err, NULL, ", or a wider tape");
        return false;
    }
    if (fit->width <= room_on(stock, turns).width_dots)
        ds_text_append(err->message, sizeof err->message, " (1 mm at each edge stays clear)");
    if (ds_fit_symbol(symbol, settings, room_on(stock, turns + 1), fit, NULL, &ignored)) {
        ds_error_extend_hint(err, "orientation-requested", ", or turn it");
        ds_error_suggest(err, turns % 2 ? "3" : "4");
    }
    return false;
}

/* The room for the widest modules at which the symbol's corners are inside the ring and its bars
 * keep half their height; failing that, for the narrowest. */
static ds_room room_in_ring(const ds_symbol *symbol, const ds_symbol_settings *settings,
                            ds_room ring)
{
    ds_room room = ring;
    ds_room trial = ring;
    ds_error ignored;
    ds_fit whole;
    ds_fit cut;

    while (ds_fit_symbol(symbol, settings, trial, &whole, NULL, &ignored)) {
        double share = (double)whole.width / ring.width_dots;

        room.width_dots = whole.width;
        room.height_dots = (int)(ring.height_dots * sqrt(1 - share * share));
        if (ds_fit_symbol(symbol, settings, room, &cut, NULL, &ignored) &&
            cut.width == whole.width && 2 * cut.bar_height >= whole.bar_height)
            break;
        trial.width_dots = whole.width - 1;
    }
    return room;
}

static bool fit_round(const char *data, const ds_symbol_settings *settings, const ds_stock *stock,
                      int turns, ds_symbol *symbol, ds_fit *fit, const ds_report *report,
                      ds_error *err)
{
    ds_paper paper = ds_paper_of(stock, turns);
    ds_box ring = ds_paper_make_round(&paper, 0);
    ds_room room = {stock->pitch, paper.width - 2 * paper.margin_x, ds_box_height(ring), turns % 2};

    if (!ds_fit_encode(symbol, data, settings, room, report, err))
        return false;
    room.width_dots = ds_box_width(ring);
    if (ds_fit_symbol(symbol, settings, room_in_ring(symbol, settings, room), fit, report, err))
        return true;
    ds_text_append(err->message, sizeof err->message, " inside the round label");
    return false;
}

static bool fit_on(const char *data, const ds_symbol_settings *settings, const ds_stock *stock,
                   int turns, bool is_round, ds_symbol *symbol, ds_fit *fit,
                   const ds_report *report, ds_error *err)
{
    if (is_round)
        return fit_round(data, settings, stock, turns, symbol, fit, report, err);
    return ds_fit_encode(symbol, data, settings, room_on(stock, turns), report, err) &&
           fit_or_advise(symbol, settings, stock, turns, fit, report, err);
}

bool ds_lone_symbol(const char *data, const ds_symbol_settings *settings, const ds_stock *stock,
                    int turns, const ds_layout *layout, ds_sheet *sheet, const ds_report *report,
                    ds_error *err)
{
    bool is_round = ds_layout_is_round(layout, stock);
    ds_symbol_settings chosen = *settings;
    ds_symbol symbol;
    ds_fit fit;

    if (ds_link_may_become_qr(data, settings) &&
        !fit_on(data, settings, stock, turns, is_round, &symbol, &fit, NULL, err))
        ds_link_choose_qr(data, &chosen, report);
    if (!fit_on(data, &chosen, stock, turns, is_round, &symbol, &fit, report, err))
        return false;
    ds_fit_describe(&symbol, &fit, stock->pitch, report);
    ds_state_symbol(&layout->statements, NULL, &symbol);
    ds_state_end(&layout->statements);

    if (!sheet)
        return true;

    int length = is_round && !stock->length_dots ? stock->width_dots : stock->length_dots;
    if (length == 0)
        length = (turns % 2 ? fit.width : ds_fit_height(&fit)) +
                 2 * (stock->is_tape ? ds_paper_of(stock, turns).margin_x
                                     : ds_dots_nearest(ROLL_MARGIN_UM, stock->pitch));
    int width = turns % 2 ? length : stock->width_dots;
    int height = turns % 2 ? stock->width_dots : length;

    if (!ds_sheet_create(sheet, width, height, stock->pitch, err))
        return false;
    sheet->tape = ds_stock_tape(stock);
    return ds_draw_symbol(sheet, (width - fit.width) / 2, (height - ds_fit_height(&fit)) / 2,
                          &symbol, &fit, layout->type, err) &&
           ds_sheet_turn(sheet, turns, err);
}
