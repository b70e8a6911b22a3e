#include "layout/paper.h"

#include <math.h>

#include "dots/fit.h"

enum { POINT_UM = 353, LEAST_POINTS = 6, ROLL_POINTS = 10, MOST_USUAL_POINTS = 16 };

enum { TAPE_END_UM = 2000, TAPE_EDGE_UM = 750, HINTED_DOTS = 2 };

/* A tape is guided, so it needs little margin. Letters such as j reach a little past their line's
 * ends, and hinting may add a dot or two to their height. */
static void keep_to_tape(const ds_stock *stock, ds_paper *paper)
{
    int unreached = (stock->paper_dots - stock->width_dots) / 2;

    paper->margin_y =
        ds_max(HINTED_DOTS,
               ds_min(paper->height / 16, ds_dots_nearest(TAPE_EDGE_UM, stock->pitch) - unreached));
    paper->margin_x =
        ds_max(paper->height / 12, ds_dots_nearest(TAPE_END_UM, stock->pitch) - stock->top_rows);
    paper->usual_size = ds_max(paper->least_size, paper->height);
}

ds_paper ds_paper_of(const ds_stock *stock, int turns)
{
    int length = stock->length_dots ? stock->length_dots : DS_UNBOUNDED;
    int mm = ds_dots_nearest(1000, stock->pitch);
    /* Larger labels wander more, and can spare more. */
    int margin = ds_clamp(ds_min(stock->width_dots, length) / 20, 5 * mm / 4, 3 * mm);
    /* What the head cannot reach is margin already. */
    int side = ds_max(0, margin - (stock->paper_dots - stock->width_dots) / 2);
    int lost_below = stock->paper_rows - stock->length_dots - stock->top_rows;
    int end = ds_max(
        0, margin - (stock->paper_rows ? ds_min(stock->top_rows, lost_below) : stock->top_rows));
    ds_paper paper = turns % 2 ? (ds_paper){length, stock->width_dots, end, side}
                               : (ds_paper){stock->width_dots, length, side, end};

    paper.least_size = ds_dots_nearest(LEAST_POINTS * POINT_UM, stock->pitch);
    paper.usual_size = ds_dots_nearest(ROLL_POINTS * POINT_UM, stock->pitch);
    if (stock->length_dots)
        paper.usual_size =
            ds_clamp(ds_min(paper.width / 16, paper.height / 7), paper.least_size * 7 / 6,
                     ds_dots_nearest(MOST_USUAL_POINTS * POINT_UM, stock->pitch));
    if (ds_paper_is_tape(stock, turns))
        keep_to_tape(stock, &paper);
    return paper;
}

ds_box ds_paper_box(const ds_stock *stock, int turns)
{
    int width = ds_max(stock->paper_dots, stock->width_dots);
    int rows = ds_max(stock->paper_rows, stock->length_dots + stock->top_rows);
    ds_box box = ds_box_at(-(width - stock->width_dots) / 2, -stock->top_rows, width, rows);

    /* A roll has no ends: its label is as long as what is on it. */
    if (stock->length_dots == 0)
        return turns % 2 ? (ds_box){0, box.left, DS_UNBOUNDED, box.right}
                         : (ds_box){box.left, 0, box.right, DS_UNBOUNDED};
    return ds_box_turned(box, stock->width_dots, stock->length_dots, -turns);
}

ds_box ds_paper_make_round(ds_paper *paper, int border)
{
    int wander = ds_min(paper->margin_x, paper->margin_y);
    int height = paper->height < DS_UNBOUNDED ? paper->height : paper->width;
    int width = paper->width < DS_UNBOUNDED ? paper->width : height;
    ds_box ring = ds_box_grown((ds_box){0, 0, width, height}, -wander, -wander);

    paper->width = width;
    paper->height = height;
    paper->margin_x = ds_round((width - M_SQRT1_2 * (ds_box_width(ring) - 3 * border)) / 2);
    paper->margin_y = ds_round((height - M_SQRT1_2 * (ds_box_height(ring) - 3 * border)) / 2);
    paper->usual_size = ds_max(paper->least_size, ds_round(paper->usual_size * 0.85));
    return ring;
}
