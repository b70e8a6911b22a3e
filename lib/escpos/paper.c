#include "escpos/paper.h"

#include <math.h>

#include "escpos/program.h"

/* Below this a cell has too few dots for a letter. */
#define LEAST_SCALE 0.5
#define NOTICEABLE_SHARE 0.9

enum { EDGE_UM = 1000, LEAST_TILL_DOTS = 360 };

static const int usual_widths[] = {DS_ESCPOS_NARROW, 512, DS_ESCPOS_USUAL};

/* Tills drive heads of 180 and of 203 dpi alike, dot for dot. */
double ds_escpos_true_scale(ds_pitch pitch)
{
    return pitch >= DS_PITCH_180_DPI && pitch <= DS_PITCH_8_PER_MM
               ? 1
               : (double)pitch / DS_PITCH_8_PER_MM;
}

ds_escpos_room ds_escpos_room_of(const ds_stock *stock, int turns)
{
    ds_escpos_room room = {stock->width_dots, stock->length_dots,
                           .turns = turns ? turns : stock->turns};

    if (room.turns % 2 && !room.length)
        room.turns = 0;
    if (room.turns % 2)
        room = (ds_escpos_room){room.length, room.width, .turns = room.turns};
    if (!stock->continuous && !stock->top_rows)
        room.top = ds_dots_nearest(EDGE_UM, stock->pitch);
    return room;
}

/* It is the paper that the printer has, unless the job shows a wider one. On a printer of labels
 * that is the widest of the tills' usual papers that fits. */
static int guess_width(const ds_stock *stock, int available, int needed)
{
    bool is_till_roll = stock->continuous && !stock->media.roll &&
                        stock->paper_dots > stock->width_dots && available >= LEAST_TILL_DOTS;
    int width = *usual_widths;

    for (int i = 0; i < DS_COUNT(usual_widths) && usual_widths[i] <= available; i++)
        width = usual_widths[i];
    if (is_till_roll)
        width = ds_min(available, DS_ESCPOS_USUAL);
    for (int i = 0; i < DS_COUNT(usual_widths) && width < needed; i++)
        width = ds_max(width, usual_widths[i]);
    return ds_max(width, needed);
}

static bool note_height(void *context, const ds_escpos_receipt *receipt, ds_error *err)
{
    int *tallest = context;

    (void)err;
    *tallest = ds_max(*tallest, ds_box_height(ds_escpos_marks_box(&receipt->marks)));
    return true;
}

static void set_scale(ds_escpos_paper *paper, double scale, int paper_dots)
{
    paper->scale = scale;
    paper->margin = ds_max(0, paper_dots - ds_round(paper->width * scale)) / 2;
}

/* Receipts that are a little too long are shrunk to one label each, and longer ones run on. */
static bool shrink_to_label(ds_escpos_setup *setup, int rows, int paper_dots, ds_error *err)
{
    static const double shares[] = {1, 0.9, 0.8, 0.7};
    ds_escpos_setup trial = *setup;

    for (int i = 0; i < DS_COUNT(shares) && shares[i] * setup->paper.scale >= LEAST_SCALE; i++) {
        int tallest = 0;

        set_scale(&trial.paper, shares[i] * setup->paper.scale, paper_dots);
        if (!ds_escpos_obey(&trial, &(ds_escpos_run){note_height, &tallest}, NULL, err))
            return false;
        if (ceil(tallest * trial.paper.scale) <= rows) {
            setup->paper = trial.paper;
            break;
        }
        if (tallest * setup->paper.scale * shares[DS_COUNT(shares) - 1] > 1.5 * rows)
            break;
    }
    return true;
}

bool ds_escpos_settle_paper(ds_escpos_setup *setup, const ds_stock *stock, int turns, int width,
                            const ds_report *report, ds_error *err)
{
    ds_escpos_room room = ds_escpos_room_of(stock, turns);
    ds_escpos_paper *paper = &setup->paper;
    double true_scale = ds_escpos_true_scale(stock->pitch);
    int paper_dots = room.turns % 2 ? ds_max(room.width, stock->paper_rows) : stock->paper_dots;
    int needed = 0;

    if (!width && !ds_escpos_survey(setup, &needed, err))
        return false;
    paper->pitch = stock->pitch;
    paper->width = width ? width : guess_width(stock, (int)(room.width / true_scale), needed);

    double usable = ds_min(room.width, paper_dots - 2 * ds_dots_nearest(EDGE_UM, stock->pitch));
    set_scale(paper, paper->width * true_scale <= room.width ? true_scale : usable / paper->width,
              paper_dots);
    if (paper->scale < LEAST_SCALE)
        return ds_fail_option(
            err, "no-room", "media",
            "the receipt is %.0f mm wide, and could not be read if it were shrunk "
            "to %.0f mm; use wider paper, or set the till to narrower",
            ds_mm(paper->width, DS_PITCH_8_PER_MM), ds_mm(room.width, stock->pitch));
    if (room.length && !shrink_to_label(setup, room.length - 2 * room.top, paper_dots, err))
        return false;

    double share = paper->scale / true_scale;
    if (share < 0.995)
        ds_say(
            report, share < NOTICEABLE_SHARE ? DS_WARNING : DS_NOTE, "page-scaled", "escpos-width",
            "printed at %.0f %% to fit the label; if the till's paper was not %d dots wide, give "
            "escpos-width=",
            100 * share, paper->width);
    return true;
}
