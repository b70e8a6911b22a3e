#include "page/place.h"

#include <math.h>
#include <stdlib.h>

#include "image/screen.h"

/* A page may be this many dots over the label and still be the label's size. */
enum { SLACK_DOTS = 2, ROLL_MARGIN_UM = 2000, EDGE_UM = 1000 };

typedef struct {
    double width, height; /* in dots */
} size;

static size size_of(ds_box box, double step)
{
    return (size){ds_box_width(box) / step, ds_box_height(box) / step};
}

/* The stock as it lies on the page. A roll is endless. */
static size stock_size(const ds_stock *stock, int turns)
{
    double length = stock->length_dots ? (double)stock->length_dots : INFINITY;

    return turns % 2 ? (size){length, stock->width_dots} : (size){stock->width_dots, length};
}

static double scale_to_fit(size content, size room)
{
    return fmin(room.width / fmax(1, content.width), room.height / fmax(1, content.height));
}

static bool fits(size content, size room)
{
    return content.width <= room.width + SLACK_DOTS && content.height <= room.height + SLACK_DOTS;
}

double ds_place_best_scale(const ds_stock *stock, ds_box box)
{
    size content = size_of(box, DS_GRAIN);

    return fmax(scale_to_fit(content, stock_size(stock, 0)),
                scale_to_fit(content, stock_size(stock, 1)));
}

int ds_place_tape_ends(const ds_stock *stock)
{
    int end = ds_dots_nearest(ROLL_MARGIN_UM, stock->pitch) - stock->top_rows;

    return stock->is_tape ? 2 * ds_clamp(end, 0, stock->length_dots / 8) : 0;
}

/* The quarter turn that stands the largest sideways symbol upright; else IPP's landscape. */
static int sideways_turn(const ds_found_list *found, ds_box piece)
{
    const ds_found *largest = NULL;

    for (int i = 0; i < found->count; i++) {
        const ds_found *f = &found->items[i];

        if (ds_symbol_is_linear(&f->symbol) &&
            !ds_box_empty(ds_box_common(ds_found_box(f), piece)) &&
            (!largest || ds_box_width(f->box) > ds_box_width(largest->box)))
            largest = f;
    }
    return largest && ds_found_turns(largest) == 3 ? 1 : 3;
}

static bool is_about(size page, size room)
{
    return fabs(page.width / room.width - 1) < 0.06 && fabs(page.height / room.height - 1) < 0.06;
}

/* What is read from left to right lies along a tape. A page that stands as the tape does in the
 * printer, or ink that is far taller than wide, has been turned already. */
static int turns_on_tape(const ds_page_context *ctx, size whole, size ink)
{
    bool stands = whole.height > whole.width && whole.width <= 1.06 * ctx->stock->paper_dots;

    return (stands || ink.height >= 2 * ink.width ? 0 : ctx->stock->turns) +
           (ctx->turns == 2 ? 2 : 0);
}

static int choose_turns(const ds_page_context *ctx, ds_box piece, size whole, size ink)
{
    const ds_stock *stock = ctx->stock;
    bool enlarges =
        ctx->settings->scaling == DS_SCALE_FIT || ctx->settings->scaling == DS_SCALE_FILL;
    double most = enlarges && stock->length_dots ? INFINITY : 1;
    size paper = {stock->paper_dots,
                  stock->paper_rows ? stock->paper_rows : stock_size(stock, 0).height};

    if (stock->is_tape)
        return turns_on_tape(ctx, whole, ink);
    /* Dialogs call a label that is wider than long "landscape", and mean no turn by it. */
    if (is_about(whole, paper))
        return ctx->turns % 2 && paper.width >= paper.height &&
                       ctx->settings->scaling != DS_SCALE_NONE
                   ? 0
                   : ctx->turns;
    if (ctx->turns % 2 || ctx->receipt.lies_across)
        return ctx->turns;

    size content = enlarges ? whole : ink;
    double upright = fmin(most, scale_to_fit(content, stock_size(stock, 0)));
    double turned = fmin(most, scale_to_fit(content, stock_size(stock, 1)));
    bool turn = is_about(whole, (size){paper.height, paper.width}) ||
                turned > upright * (stock->length_dots ? 1.01 : 1.25);
    return ctx->turns + (turn ? sideways_turn(&ctx->found, piece) : 0);
}

static double choose_scale(const ds_page_context *ctx, size whole, size ink, int turns)
{
    const ds_page_settings *settings = ctx->settings;
    size content = settings->crop == DS_CROP_OFF ? whole : ink;
    size room = stock_size(ctx->stock, turns);
    double edges =
        ds_max(0, 2 * ds_dots_nearest(EDGE_UM, ctx->stock->pitch) -
                      (ctx->stock->is_tape ? ctx->stock->paper_dots - ctx->stock->width_dots : 0));

    if (settings->scaling == DS_SCALE_NONE)
        return 1;
    if (settings->scaling == DS_SCALE_FILL && ctx->stock->length_dots)
        return fmax(room.width / whole.width, room.height / whole.height);
    if (settings->scaling != DS_SCALE_AUTO && scale_to_fit(whole, room) > 1.005)
        return scale_to_fit(whole, room);
    if (fits(content, room))
        return 1;

    /* What must shrink a good deal anyway keeps off the label's edges. */
    double scale = scale_to_fit(content, room);
    double ends = fmax(edges, ds_place_tape_ends(ctx->stock));
    size inner = {room.width - (turns % 2 ? ends : edges),
                  room.height - (turns % 2 ? edges : ends)};
    return scale > 0.97 || settings->crop == DS_CROP_OFF ? scale : scale_to_fit(content, inner);
}

/* One direction, in dots from the start of the piece. */
typedef struct {
    int whole, ink_start, ink_end;
} span;

/* Where the piece starts on a label of `room`. */
static int align(span piece, int room, bool centres_small, int lean)
{
    int start = (room - piece.whole) / 2;

    if (lean != 0)
        start = lean * (room + piece.whole);
    else if (piece.whole > room + room / 8)
        start = piece.ink_end <= room ? 0 : (room - piece.ink_start - piece.ink_end) / 2;
    else if (abs(room - piece.whole) <= SLACK_DOTS || (!centres_small && piece.whole < room))
        start = 0;
    if (piece.ink_end - piece.ink_start > room)
        return (room - piece.ink_start - piece.ink_end) / 2;
    return ds_clamp(start, -piece.ink_start, room - piece.ink_end);
}

/* Along a roll: the white before the ink is the page's own margin, and that after it is not fed. */
static int trim(span piece, bool backwards, int margin, int most_before, int *room)
{
    int before = ds_min(most_before, backwards ? piece.whole - piece.ink_end : piece.ink_start);
    int length = before + piece.ink_end - piece.ink_start + margin;

    *room = length;
    return backwards ? margin - piece.ink_start : before - piece.ink_start;
}

static span sample_axis(double piece_start, int piece_end, int ink_start, int ink_end, double step)
{
    return (span){ds_max(1, ds_round((piece_end - piece_start) / step)),
                  (int)floor((ink_start - piece_start) / step + 0.3),
                  (int)ceil((ink_end - piece_start) / step - 0.3)};
}

static void position(const ds_stock *stock, span across, span down, int lean, ds_placement *place)
{
    bool sideways = place->turns % 2;
    span feed = sideways ? across : down;
    int length = stock->length_dots;
    int head_start = align(sideways ? down : across, stock->width_dots, true, lean);
    int feed_start = length ? align(feed, length, !stock->continuous, lean) : 0;

    /* A page of the label's size lies on the label, though the printer cannot reach its ends. */
    if (stock->paper_rows && abs(feed.whole - stock->paper_rows) <= stock->paper_rows / 50 &&
        feed.ink_end - feed.ink_start <= length)
        feed_start =
            ds_clamp(place->turns >= 2 ? length + stock->top_rows - feed.whole : -stock->top_rows,
                     -feed.ink_start, length - feed.ink_end);
    if (stock->continuous && (length == 0 || feed.ink_end - feed.ink_start <= length)) {
        int margin = ds_dots_nearest(ROLL_MARGIN_UM, stock->pitch);

        feed_start = trim(feed, place->turns >= 2, margin, 5 * margin, &length);
    }
    place->width = sideways ? length : stock->width_dots;
    place->height = sideways ? stock->width_dots : length;
    place->x = sideways ? feed_start : head_start;
    place->y = sideways ? head_start : feed_start;
}

/* Only the ink counts: it lies in the tape's middle, between ends that leave its symbols room to
 * grow to whole dots, with their quiet zones. */
static void position_on_tape(const ds_page_context *ctx, span across, span down,
                             ds_placement *place)
{
    enum { QUIET_MODULES = 11, LEAST_MODULE_DOTS = 2 };
    const ds_stock *stock = ctx->stock;
    bool sideways = place->turns % 2;
    span feed = sideways ? across : down;
    int margin = ds_max(1, ds_dots_nearest(ROLL_MARGIN_UM, stock->pitch) - stock->top_rows);

    for (int i = 0; i < ctx->found.count; i++) {
        const ds_found *found = &ctx->found.items[i];
        double module = found->module / place->sampling.step_x;
        double whole = fmax(LEAST_MODULE_DOTS, ceil(module));
        double growth = (whole - module) * ds_box_width(found->box) / found->module;

        margin = ds_max(margin, ds_round(QUIET_MODULES * whole + growth / 2));
    }

    int length =
        stock->length_dots ? stock->length_dots : feed.ink_end - feed.ink_start + 2 * margin;
    place->width = sideways ? length : stock->width_dots;
    place->height = sideways ? stock->width_dots : length;
    place->x = (place->width - across.ink_start - across.ink_end) / 2;
    place->y = (place->height - down.ink_start - down.ink_end) / 2;
}

/* Only what lands on the label is sampled. */
static void clip(ds_placement *place, span across, span down)
{
    ds_box seen = ds_box_common((ds_box){0, 0, across.whole, down.whole},
                                ds_box_at(-place->x, -place->y, place->width, place->height));
    ds_sampling *s = &place->sampling;

    s->left += seen.left * s->step_x;
    s->top += seen.top * s->step_y;
    s->width = ds_max(0, ds_box_width(seen));
    s->height = ds_max(0, ds_box_height(seen));
    place->x += seen.left;
    place->y += seen.top;
}

ds_placement ds_place_piece(const ds_page_context *ctx, const ds_page *page, ds_box piece,
                            ds_place_way way)
{
    const ds_stock *stock = ctx->stock;
    double step = page->dot_for_dot ? page->step : DS_GRAIN;
    ds_box ink = ds_bitmap_ink(&page->fine, piece);
    /* A page of the label's size is still that without a browser's header and footer. */
    ds_box paper = ctx->is_one_label ? ds_bitmap_box(&page->fine) : piece;
    ds_placement place = {.is_for_symbols = way.share > 0};

    if (ds_box_empty(ink))
        ink = ds_box_at(piece.left, piece.top, 0, 0);
    place.turns = choose_turns(ctx, piece, size_of(paper, step), size_of(ink, step)) & 3;
    if (way.turned)
        place.turns = place.turns % 2 ? 0 : sideways_turn(&ctx->found, piece);

    size room = stock_size(stock, place.turns);
    double left = piece.left;
    double top = piece.top;
    place.scale = way.share > 0
                      ? way.share * fmin(way.most_scale, scale_to_fit(size_of(ink, step), room))
                      : choose_scale(ctx, size_of(piece, step), size_of(ink, step), place.turns);
    if (page->dot_for_dot) {
        left -= remainder(left - page->phase_x, step);
        top -= remainder(top - page->phase_y, step);
    }
    step /= place.scale;

    span across = sample_axis(left, piece.right, ink.left, ink.right, step);
    span down = sample_axis(top, piece.bottom, ink.top, ink.bottom, step);
    place.sampling = (ds_sampling){.left = left, .top = top, .step_x = step, .step_y = step};
    place.cuts_off_ink = !fits(size_of(ink, step), room);
    /* A page that was made for a piece of this very size keeps its layout. */
    if (stock->is_tape &&
        (stock->length_dots == 0 || place.scale < 1 ||
         !fits(size_of(piece, step), (size){room.width * 1.5, room.height * 1.5})))
        position_on_tape(ctx, across, down, &place);
    else
        position(stock, across, down, way.lean, &place);
    clip(&place, across, down);
    return place;
}

/* Whether most runs of ink along the rows are shorter than so many pixels. */
static bool has_finer_strokes(const ds_bitmap *fine, ds_box ink, double pixels)
{
    int64_t balance = 0;

    for (int y = ink.top; y < ink.bottom; y += DS_GRAIN) {
        for (int x = ink.left, run = 0; x <= ink.right; x++) {
            if (x < ink.right && ds_bitmap_get(fine, x, y)) {
                run++;
            } else if (run > 0) {
                balance += run < pixels ? 1 : -1;
                run = 0;
            }
        }
    }
    return balance > 0;
}

void ds_place_check_legible(const ds_placement *place, const ds_page *page, ds_box piece,
                            ds_pitch pitch, const ds_report *report)
{
    /* The stems of type of about 3.5 pt, and of 14 pt. */
    const double least_stroke_mm = 0.12;
    const double usual_stroke_mm = 0.48;

    if (!report || place->scale >= 1.0 / 3)
        return;
    if (page ? has_finer_strokes(&page->fine, ds_bitmap_ink(&page->fine, piece),
                                 place->sampling.step_x * least_stroke_mm / ds_mm(1, pitch))
             : place->scale * usual_stroke_mm < least_stroke_mm)
        ds_refuse(report, "too-small", NULL, NULL,
                  "the page would print at %.0f %%, which is too small to read; use larger labels, "
                  "or print only a part of it",
                  100 * place->scale);
}
