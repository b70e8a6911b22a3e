#include "zpl/canvas.h"

enum { MOST_SIDE_DOTS = 4000000, MOST_MILLION_DOTS = 2000 };

ds_zpl_frame ds_zpl_frame_of(const ds_zpl_canvas *canvas, const ds_zpl_field *field, int width,
                             int height, int baseline)
{
    /* ^FO holds the corner that is top left, or top right, once the field has been turned. */
    int corner = (field->turns + (field->ends_at_origin ? 3 : 0)) & 3;
    ds_zpl_frame frame = {
        .x = field->follows_x ? canvas->next_x : canvas->x + ds_zpl_scaled(canvas, field->x),
        .y = field->follows_y ? canvas->next_y : canvas->y + ds_zpl_scaled(canvas, field->y),
        .turns = field->turns,
        .anchor_x = corner >= 2 ? width : 0,
        .anchor_y = corner == 1 || corner == 2 ? height : 0,
        .ink = field->reversed      ? DS_ZPL_REVERSE
               : field->shape.white ? DS_ZPL_WHITE
                                    : DS_ZPL_BLACK};

    if (field->on_baseline) {
        frame.anchor_x = field->ends_at_origin ? width : 0;
        frame.anchor_y = baseline;
    }
    return frame;
}

ds_box ds_zpl_frame_box(const ds_zpl_frame *frame, ds_box upright)
{
    ds_box about_anchor = ds_box_moved(upright, -frame->anchor_x, -frame->anchor_y);

    return ds_box_moved(ds_box_turned(about_anchor, 0, 0, frame->turns), frame->x, frame->y);
}

void ds_zpl_frame_move_onto_label(const ds_zpl_canvas *canvas, ds_zpl_frame *frame, ds_box upright)
{
    ds_box box = ds_zpl_frame_box(frame, upright);

    frame->x += ds_max(0, canvas->x - box.left);
    frame->y += ds_max(0, canvas->y - box.top);
}

bool ds_zpl_canvas_afford(ds_zpl_canvas *canvas, double width, double height, ds_error *err)
{
    /* Narrow things still cost a word for each row. */
    canvas->dots_drawn += (width + 64) * height;
    if (width > MOST_SIDE_DOTS || height > MOST_SIDE_DOTS ||
        canvas->dots_drawn > MOST_MILLION_DOTS * 1e6)
        return ds_fail(
            err, "limit",
            "the fields of a label are too large, and take more drawing than %d million dots; "
            "correct their sizes, or use fewer",
            MOST_MILLION_DOTS);
    return true;
}

static int grown_side(int side, int needed, int most)
{
    return needed <= side ? side : ds_min(most, ds_max(needed, 2 * side));
}

bool ds_zpl_canvas_reach(ds_zpl_canvas *canvas, ds_box box, ds_error *err)
{
    ds_bitmap *dots = &canvas->sheet.dots;
    ds_bitmap larger;

    box = ds_box_common(box, canvas->bounds);
    if (ds_box_empty(box) || (box.right <= dots->width && box.bottom <= dots->height))
        return true;

    ds_box size = {0, 0, grown_side(dots->width, box.right, canvas->bounds.right),
                   grown_side(dots->height, box.bottom, canvas->bounds.bottom)};
    if (!ds_bitmap_crop(&larger, dots, size, err))
        return false;
    ds_bitmap_free(dots);
    *dots = larger;
    return true;
}

void ds_zpl_canvas_fill(ds_zpl_canvas *canvas, ds_box box, ds_zpl_ink ink)
{
    box = ds_box_common(box, canvas->bounds);
    if (ink == DS_ZPL_REVERSE)
        ds_bitmap_invert(&canvas->sheet.dots, box);
    else
        ds_bitmap_fill(&canvas->sheet.dots, box, ink == DS_ZPL_BLACK);
}

static void paint_runs(ds_zpl_canvas *canvas, ds_box place, const ds_bitmap *piece, ds_box part,
                       ds_zpl_ink ink)
{
    for (int y = part.top; y < part.bottom; y++) {
        const uint8_t *row = ds_bitmap_row(piece, y);

        for (int x = ds_row_find(row, part.left, part.right, true); x < part.right;) {
            int end = ds_row_find(row, x, part.right, false);

            ds_zpl_canvas_fill(canvas, ds_box_at(place.left + x, place.top + y, end - x, 1), ink);
            x = ds_row_find(row, end, part.right, true);
        }
    }
}

bool ds_zpl_canvas_paint(ds_zpl_canvas *canvas, const ds_zpl_frame *frame, int x, int y,
                         ds_bitmap *piece, const char *what, ds_error *err)
{
    ds_box place = ds_zpl_frame_box(frame, ds_box_at(x, y, piece->width, piece->height));

    if (!ds_bitmap_turn(piece, frame->turns, err) || !ds_zpl_canvas_reach(canvas, place, err))
        return false;

    ds_box all = ds_bitmap_box(piece);
    ds_box part = ds_box_moved(ds_box_common(place, canvas->bounds), -place.left, -place.top);
    if (what && canvas->report && memcmp(&part, &all, sizeof all) != 0) {
        /* The rounding of an edge is no loss. */
        ds_box near = ds_box_common(all, ds_box_grown(part, 2, 2));

        if (ds_bitmap_count(piece, all) > (ds_box_empty(near) ? 0 : ds_bitmap_count(piece, near)))
            ds_warn(canvas->report, "ink-cut-off",
                    "%s runs over the label's edge, and is cut off there; move it, or check "
                    "zpl-dpi=",
                    what);
    }
    if (ds_box_empty(part))
        return true;
    if (frame->ink == DS_ZPL_BLACK)
        ds_bitmap_stamp_part(&canvas->sheet.dots, place.left + part.left, place.top + part.top,
                             piece, part);
    else
        paint_runs(canvas, place, piece, part, frame->ink);
    return true;
}
