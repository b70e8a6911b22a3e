#include "layout/lone_symbol.h"

#include "base/text.h"
#include "dots/draw.h"
#include "dots/fit.h"
#include "layout/statement.h"

/* Labels wander a little under the head, so ink keeps off their edges. */
enum { EDGE_UM = 1000, ROLL_MARGIN_UM = 3000 };

/* Quiet zones are white already, and may run to the edge. */
static ds_room room_on(const ds_stock *stock, int turns)
{
    int length = stock->length_dots ? stock->length_dots : DS_UNBOUNDED;
    int edges = 2 * ds_dots_nearest(EDGE_UM, stock->pitch);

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
    if (fit->width <= room_on(stock, turns).width_dots)
        ds_text_append(err->message, sizeof err->message, " (1 mm at each edge stays clear)");
    if (ds_fit_symbol(symbol, settings, room_on(stock, turns + 1), fit, NULL, &ignored)) {
        ds_error_extend_hint(err, "orientation-requested", ", or turn it");
        ds_error_suggest(err, turns % 2 ? "3" : "4");
    }
    return false;
}

bool ds_lone_symbol(const char *data, const ds_symbol_settings *settings, const ds_stock *stock,
                    int turns, const ds_layout *layout, ds_sheet *sheet, const ds_report *report,
                    ds_error *err)
{
    ds_symbol symbol;
    ds_fit fit;

    if (!ds_fit_encode(&symbol, data, settings, room_on(stock, turns), report, err) ||
        !fit_or_advise(&symbol, settings, stock, turns, &fit, report, err))
        return false;
    ds_fit_describe(&symbol, &fit, stock->pitch, report);
    ds_state_symbol(&layout->statements, NULL, &symbol);
    ds_state_end(&layout->statements);

    if (!sheet)
        return true;

    int length = stock->length_dots;
    if (length == 0)
        length = (turns % 2 ? fit.width : ds_fit_height(&fit)) +
                 2 * ds_dots_nearest(ROLL_MARGIN_UM, stock->pitch);
    int width = turns % 2 ? length : stock->width_dots;
    int height = turns % 2 ? stock->width_dots : length;

    return ds_sheet_create(sheet, width, height, stock->pitch, err) &&
           ds_draw_symbol(sheet, (width - fit.width) / 2, (height - ds_fit_height(&fit)) / 2,
                          &symbol, &fit, layout->type, err) &&
           ds_sheet_turn(sheet, turns, err);
}
