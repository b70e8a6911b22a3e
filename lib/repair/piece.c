#include "repair/piece.h"

#include <math.h>

#include "base/cleanup.h"
#include "image/reduce.h"
#include "image/screen.h"
#include "page/narrow.h"
#include "page/place.h"
#include "repair/repair.h"
#include "scan/bullseye.h"
#include "scan/find.h"

#define NOTICEABLE_SCALE 0.9

/* Wider than the space between words, and enough for a quiet zone. */
enum { COLUMN_GAP_MM = 4 };

/* Creates the label as it lies on the page, and the same without its light shades. */
static bool reduce_piece(const ds_page *page, const ds_placement *place, ds_halftone halftone,
                         ds_canvas_pair *canvas, ds_error *err)
{
    g_auto(ds_bitmap) dots = {0};
    g_auto(ds_bitmap) solid = {0};
    ds_box label = ds_box_at(-place->x, -place->y, place->width, place->height);
    return ds_reduce(&page->fine, &place->sampling, halftone, &dots, &solid, err) &&
           ds_bitmap_crop(&canvas->dots, &dots, label, err) &&
           ds_bitmap_crop(&canvas->solid, &solid, label, err);
}

static bool plan_piece(const ds_page_context *ctx, const ds_page *page, const ds_page_piece *piece,
                       const ds_placement *place, ds_error *err)
{
    ds_planned_piece planned = {.page = page->number,
                                .piece = piece->number,
                                .box = ds_page_plan_box(piece->box, ctx->stock->pitch),
                                .scale = place->scale,
                                .turns = place->turns};

    if (ctx->plan && ctx->receipt.continues) {
        ctx->plan->pieces.items[ctx->plan->pieces.count - 1].more_pages++;
        return true;
    }
    return ds_page_plan_add_piece(ctx->plan, planned, piece->grid_before, err);
}

static bool draw(const ds_page_context *ctx, const ds_page *page, ds_box piece,
                 const ds_placement *place, ds_sheet *sheet, const ds_report *report, ds_error *err)
{
    ds_canvas_pair canvas = {0};

    if (ds_max(place->width, place->height) > DS_SHEET_MOST_ROWS)
        return ds_fail(err, "limit", "it is longer than the limit of %.0f mm; split it into pages",
                       ds_mm(DS_SHEET_MOST_ROWS, ctx->stock->pitch));

    bool ok = reduce_piece(page, place, ctx->settings->halftone, &canvas, err) &&
              ds_repair(ctx, place, piece, &canvas, sheet, report, err);
    sheet->dots = canvas.dots;
    ds_bitmap_free(&canvas.solid);
    return ok;
}

/* How many symbols a placement gives 2 dots a module or more, found by drawing it for nobody. */
static int good_symbols(const ds_page_context *ctx, const ds_page *page, ds_box piece,
                        const ds_placement *place)
{
    ds_page_context unplanned = *ctx;
    g_auto(ds_sheet) sheet = {0};
    ds_error ignored;
    int good = 0;

    unplanned.plan = NULL;
    if (draw(&unplanned, page, piece, place, &sheet, NULL, &ignored))
        for (int i = 0; i < sheet.symbols.count; i++)
            good += sheet.symbols.items[i].module_dots >= DS_LEAST_GOOD_DOTS;
    return good;
}

/* The symbols of a piece that can be repaired, and the finest of them. */
typedef struct {
    int count;
    const ds_found *finest;
} piece_symbols;

static piece_symbols symbols_in(const ds_found_list *list, ds_box piece)
{
    piece_symbols symbols = {0};

    for (int i = 0; i < list->count; i++) {
        const ds_found *found = &list->items[i];

        if (found->askew || !ds_box_holds_middle(piece, ds_found_box(found)))
            continue;
        symbols.count++;
        if (!symbols.finest || found->module < symbols.finest->module)
            symbols.finest = found;
    }
    return symbols;
}

static bool has_room_for(const ds_found *found, const ds_placement *place)
{
    double modules = ds_box_width(found->box) / found->module;
    /* Wide elements may be narrowed to twice the narrow ones. */
    double least =
        DS_LEAST_GOOD_DOTS * modules * (ds_symbol_has_two_widths(&found->symbol) ? 0.75 : 1);

    return least <= (found->view.vertical ? place->height : place->width);
}

/* A symbol that would get 1 dot a module gets 2 if the piece is enlarged or turned, or if it is
 * shrunk and moved aside, so that the symbol can grow into the white that this leaves. */
static ds_placement choose_placement(const ds_page_context *ctx, const ds_page *page, ds_box piece)
{
    static const double shares[] = {1, 0.94, 0.87, 0.8, 0.72};
    static const int leans[] = {0, 1, -1};
    const ds_page_settings *settings = ctx->settings;
    ds_placement best = ds_place_piece(ctx, page, piece, (ds_place_way){0});
    piece_symbols symbols = symbols_in(&ctx->found, piece);
    double dots = symbols.finest ? symbols.finest->module / best.sampling.step_x : INFINITY;

    if (!symbols.finest || dots >= DS_LEAST_GOOD_DOTS - 0.05 || !settings->repair ||
        settings->crop == DS_CROP_OFF || settings->scaling == DS_SCALE_NONE ||
        settings->scaling == DS_SCALE_FILL)
        return best;

    ds_place_way way = {.most_scale = best.scale * DS_LEAST_GOOD_DOTS / dots};
    bool may_turn =
        ctx->turns == 0 && !ctx->stock->is_tape && !ctx->receipt.continues && !ctx->receipt.runs_on;
    int most = good_symbols(ctx, page, piece, &best);
    for (int i = 0; i < DS_COUNT(shares) * 2 * DS_COUNT(leans) && most < symbols.count; i++) {
        way.share = shares[i / (2 * DS_COUNT(leans))];
        way.turned = i / DS_COUNT(leans) % 2;
        way.lean = leans[i % DS_COUNT(leans)];

        ds_placement place = ds_place_piece(ctx, page, piece, way);
        if ((way.turned && !may_turn) || !has_room_for(symbols.finest, &place) ||
            place.scale < 0.7 * best.scale)
            continue;

        int good = good_symbols(ctx, page, piece, &place);
        if (good > most) {
            most = good;
            best = place;
        }
    }
    return best;
}

/* ISO/IEC 16023 allows some 6 % either way, and printers' own rings are a little off. */
static bool check_maxicode(const ds_page_context *ctx, const ds_page *page, ds_box piece,
                           const ds_placement *place, const ds_report *report, ds_error *err)
{
    bool is_scaled = fabs(place->scale - 1) > 0.05;
    ds_box ring;

    if (!report || (!is_scaled && (!page->is_picture_file || page->dot_for_dot)))
        return true;
    if (!ds_find_bullseye(&page->fine, DS_GRAIN, ds_bitmap_ink(&page->fine, piece), &ring, err))
        return false;

    double dots = (ds_box_width(ring) + ds_box_height(ring)) / 2.0 / place->sampling.step_x;
    double size = ds_mm(dots, ctx->stock->pitch) / DS_BULLSEYE_RING_MM;
    if (!ds_box_empty(ring) && fabs(size - 1) > (is_scaled ? 0.05 : 0.15))
        ds_warn(
            report, "maxicode-resized",
            "a MaxiCode prints at about %.0f %% of its fixed size, and may not scan; use labels "
            "on which the page prints at its own size",
            100 * size);
    return true;
}

static void report_placement(const ds_placement *place, const ds_report *report)
{
    if (place->cuts_off_ink)
        ds_warn(report, "ink-cut-off", "print-scaling cuts off ink that lies beyond the label");
    if (fabs(place->scale - 1) >= 0.005)
        ds_say(report, place->scale < NOTICEABLE_SCALE ? DS_WARNING : DS_NOTE, "page-scaled",
               "print-scaling", "printed at %.0f %% %s", 100 * place->scale,
               place->is_for_symbols ? "so that its finest symbol scans" : "to fit the label");
}

/* `box` is where the piece lies on `page`, which may be a copy. */
static bool make_sheet(const ds_page_context *ctx, const ds_page *page, const ds_page_piece *piece,
                       ds_box box, ds_sheet *sheet, const ds_report *report, ds_error *err)
{
    ds_placement place = choose_placement(ctx, page, box);

    report_placement(&place, report);
    /* The dots of a photograph's shades would be taken for strokes. */
    if (!page->is_picture_file || ctx->found.count > 0)
        ds_place_check_legible(&place, page, box, ctx->stock->pitch, report);
    return plan_piece(ctx, page, piece, &place, err) &&
           draw(ctx, page, box, &place, sheet, report, err) &&
           check_maxicode(ctx, page, box, &place, report, err) &&
           ds_sheet_turn(sheet, place.turns, err);
}

/* Shrunk from office paper to a till roll, a receipt's type would be too small to read. */
static bool make_narrow_sheet(const ds_page_context *ctx, const ds_page *page,
                              const ds_page_piece *piece, ds_box ink, ds_sheet *sheet,
                              const ds_report *report, ds_error *err)
{
    const int mm = DS_GRAIN * ds_dots_nearest(1000, ctx->stock->pitch);
    ds_page_context on_copy = *ctx;
    ds_page copy = {.number = page->number};

    on_copy.found = (ds_found_list){0};

    bool ok = ds_narrow(&page->fine, ink, DS_GRAIN * ctx->stock->width_dots, COLUMN_GAP_MM * mm,
                        &copy.fine, err) &&
              (ctx->found.count == 0 ||
               ds_find_symbols(&copy.fine, DS_GRAIN, mm / 2, &on_copy.found, err));
    /* The bars of a code on its side would have been taken for rules. */
    if (ok && on_copy.found.count < ctx->found.count)
        ok = make_sheet(ctx, page, piece, piece->box, sheet, report, err);
    else if (ok)
        ok = make_sheet(&on_copy, &copy, piece, ds_bitmap_box(&copy.fine), sheet, report, err);
    ds_found_list_free(&on_copy.found);
    ds_bitmap_free(&copy.fine);
    return ok;
}

bool ds_piece_print(ds_page_context *ctx, const ds_page *page, const ds_page_piece *piece,
                    const ds_report *report, ds_error *err)
{
    g_auto(ds_sheet) sheet = {
        .pitch = ctx->stock->pitch, .copies = page->copies, .tape = ds_stock_tape(ctx->stock)};
    bool may_narrow =
        ctx->receipt.lies_across && !ctx->is_one_label && ctx->settings->scaling == DS_SCALE_AUTO;
    ds_box ink = may_narrow ? ds_bitmap_ink(&page->fine, piece->box) : (ds_box){0};
    bool ok = ds_box_width(ink) > DS_GRAIN * ctx->stock->width_dots
                  ? make_narrow_sheet(ctx, page, piece, ink, &sheet, report, err)
                  : make_sheet(ctx, page, piece, piece->box, &sheet, report, err);

    return ok && ds_receipt_take(&ctx->receipt, &sheet, ctx->sink, err);
}
