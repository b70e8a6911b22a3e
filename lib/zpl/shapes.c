#include "zpl/shapes.h"

#include <glib.h>
#include <math.h>

#include "image/reduce.h"
#include "image/screen.h"
#include "zpl/curve.h"

ds_box ds_zpl_shape_box(const ds_zpl_field *field)
{
    const ds_zpl_graphic *graphic = field->graphic;
    int width = graphic ? 8 * graphic->row_bytes * field->magnify_x : field->shape.width;
    int height = graphic ? graphic->rows * field->magnify_y : field->shape.height;

    int left = field->x - (field->ends_at_origin ? width : 0);
    /* ^FT gives the last row, unless that leaves the shape within a dot of the top. */
    int top = !field->on_baseline ? field->y : field->y > height ? field->y - height + 1 : 0;

    return ds_box_at(ds_max(0, left), ds_max(0, top), width, height);
}

/* Each edge is scaled by itself, so that shapes which met still do. */
static ds_box on_canvas(const ds_zpl_canvas *c, ds_box box)
{
    ds_box scaled = {ds_zpl_scaled(c, box.left), ds_zpl_scaled(c, box.top),
                     ds_zpl_scaled(c, box.right), ds_zpl_scaled(c, box.bottom)};

    scaled.right = ds_max(scaled.right, scaled.left + 1);
    scaled.bottom = ds_max(scaled.bottom, scaled.top + 1);
    return ds_box_moved(scaled, c->x, c->y);
}

/* Paints a row without its hole. In a shape that is `turned`, the rows are columns. */
static void fill_around(ds_zpl_canvas *c, ds_box row, ds_box hole, bool turned, ds_zpl_ink ink)
{
    ds_box parts[] = {row, row};

    parts[0].right = ds_box_empty(hole) ? row.left : ds_min(row.right, hole.left);
    parts[1].left = ds_box_empty(hole) ? row.left : ds_max(row.left, hole.right);
    for (int i = 0; i < DS_COUNT(parts); i++) {
        ds_box p = parts[i];

        ds_zpl_canvas_fill(c, turned ? (ds_box){p.top, p.left, p.bottom, p.right} : p, ink);
    }
}

typedef struct {
    ds_box box;
    int radius;
    int *reaches;
} rounded;

static rounded round_off(ds_box box, int eighths)
{
    int radius = eighths ? ds_max(DS_ZPL_LEAST_CURVE_DOTS, ds_box_shorter(box) * eighths / 16) : 0;

    return (rounded){box, radius, radius ? ds_zpl_curve(2 * radius, 2 * radius) : NULL};
}

static ds_box row_of(const rounded *r, int y)
{
    int from_edge = ds_min(y - r->box.top, r->box.bottom - 1 - y);

    if (from_edge < 0)
        return (ds_box){0};

    int inset =
        r->reaches && from_edge <= r->radius ? r->radius - r->reaches[r->radius - from_edge] : 0;
    return (ds_box){r->box.left + inset, y, r->box.right - inset, y + 1};
}

/* The inside is rounded by the same share of its own size. */
static void draw_box(ds_zpl_canvas *c, ds_box box, int thickness, int eighths, ds_zpl_ink ink)
{
    rounded outer = round_off(box, eighths);
    rounded inner = round_off(ds_box_grown(box, -thickness, -thickness), eighths);

    for (int y = ds_max(box.top, c->bounds.top); y < ds_min(box.bottom, c->bounds.bottom); y++)
        fill_around(c, row_of(&outer, y), row_of(&inner, y), false, ink);
    g_free(outer.reaches);
    g_free(inner.reaches);
}

/* It has a middle row and column, and so a dot more to the right. A tall one is a wide one turned.
 */
static void draw_ellipse(ds_zpl_canvas *c, ds_box box, int thickness, ds_zpl_ink ink)
{
    bool turned = ds_box_height(box) > ds_box_width(box);
    int width = ds_max(2, turned ? ds_box_height(box) : ds_box_width(box));
    int height = ds_max(2, ds_box_shorter(box));
    int x = (turned ? box.top : box.left) + width / 2;
    int y = (turned ? box.left : box.top) + height / 2;
    int hollow = height / 2 - thickness;
    g_autofree int *outer = ds_zpl_curve(width, height);
    g_autofree int *inner =
        hollow > 0 ? ds_zpl_curve(width - 2 * thickness, height - 2 * thickness) : NULL;

    for (int row = -height / 2; row <= height / 2; row++) {
        int reach = outer[abs(row)];
        bool is_hollow = inner && abs(row) < hollow;
        int hole = is_hollow ? inner[abs(row) + 1] : 0;

        if (reach > 0)
            fill_around(
                c,
                (ds_box){x - ds_min(reach, width / 2), y + row, x + reach + is_hollow, y + row + 1},
                (ds_box){x - hole + 1, y + row, x + hole, y + row + 1}, turned, ink);
    }
}

/* The thickness is measured along a row, and lies to the right of the box's diagonal. */
static void draw_diagonal(ds_zpl_canvas *c, ds_box box, int thickness, bool leans_left,
                          ds_zpl_ink ink)
{
    /* A printer holds the slope in 65536ths, and rounds it down. */
    double slope = floor(65536.0 * ds_box_width(box) / ds_box_height(box)) / 65536;

    for (int y = ds_max(box.top, c->bounds.top); y < ds_min(box.bottom, c->bounds.bottom); y++) {
        int run = (int)(slope * (y - box.top + 1));

        ds_zpl_canvas_fill(c,
                           ds_box_at(leans_left ? box.left + run : box.right - run, y,
                                     ds_max(thickness, (int)slope), 1),
                           ink);
    }
}

bool ds_zpl_shape_draw(ds_zpl_canvas *canvas, const ds_zpl_field *field, ds_error *err)
{
    const ds_zpl_shape *shape = &field->shape;
    bool is_curved = field->kind == DS_ZPL_ELLIPSE || shape->rounding > 0;
    ds_box own = ds_zpl_shape_box(field);
    ds_box box = on_canvas(canvas, own);
    int own_thickness = ds_max(shape->thickness, is_curved ? DS_ZPL_LEAST_CURVE_DOTS : 1);
    int thickness = ds_max(1, ds_zpl_scaled(canvas, own_thickness));
    ds_zpl_ink ink = ds_zpl_frame_of(canvas, field, 0, 0, 0).ink;
    int overhang = field->kind == DS_ZPL_DIAGONAL
                       ? ds_max(thickness, ds_box_width(box) / ds_box_height(box))
                       : is_curved;
    ds_box reach = ds_box_common(canvas->bounds, ds_box_grown(box, overhang, is_curved));

    if (ds_box_empty(reach))
        return true;
    /* A curve is walked whole, however little of it shows. */
    if (!ds_zpl_canvas_afford(canvas, ds_box_width(reach), ds_box_height(reach), err) ||
        !ds_zpl_canvas_afford(canvas, 0, is_curved * (ds_box_width(box) + ds_box_height(box)),
                              err) ||
        !ds_zpl_canvas_reach(canvas, reach, err))
        return false;
    /* Scaling must not open a gap in what is solid. */
    if (field->kind != DS_ZPL_DIAGONAL && 2 * own_thickness >= ds_box_shorter(own))
        thickness = ds_box_shorter(box);

    if (field->kind == DS_ZPL_DIAGONAL)
        draw_diagonal(canvas, box, thickness, shape->leans_left, ink);
    else if (field->kind == DS_ZPL_ELLIPSE)
        draw_ellipse(canvas, box, thickness, ink);
    else
        draw_box(canvas, box, thickness, shape->rounding, ink);
    return true;
}

/* Fills `to` with square pixels. Its corner is (x, y) pixels before that of `from`. */
static void enlarge(const ds_bitmap *from, double x, double y, double across, double down,
                    ds_bitmap *to)
{
    for (int row = 0; row < from->height;) {
        const uint8_t *dots = ds_bitmap_row(from, row);
        int top = ds_round(y + row * down);

        row++;
        while (row < from->height && ds_bitmap_row_repeats(from, row))
            row++;
        for (int at = ds_row_find(dots, 0, from->width, true); at < from->width;) {
            int end = ds_row_find(dots, at, from->width, false);

            ds_bitmap_fill(to,
                           (ds_box){ds_round(x + at * across), top, ds_round(x + end * across),
                                    ds_round(y + row * down)},
                           true);
            at = ds_row_find(dots, end, from->width, true);
        }
    }
}

/* A smaller picture is made from a finer one, as a page's is, so that thin lines stay. */
static bool resize(ds_zpl_canvas *c, const ds_zpl_field *field, ds_box own, ds_box box,
                   ds_bitmap *dots, ds_error *err)
{
    const ds_bitmap *from = &field->graphic->dots;
    int grain = c->scale * ds_min(field->magnify_x, field->magnify_y) < 0.99 ? DS_GRAIN : 1;
    int width = ds_box_width(box);
    int height = ds_box_height(box);
    ds_bitmap fine;

    if (!ds_zpl_canvas_afford(c, (double)grain * width, (double)grain * height, err))
        return false;
    if (c->scale * field->magnify_x == 1 && c->scale * field->magnify_y == 1)
        return ds_bitmap_crop(dots, from, ds_bitmap_box(from), err);
    if (!ds_bitmap_create(&fine, grain * width, grain * height, err))
        return false;
    enlarge(from, grain * (c->x + own.left * c->scale - box.left),
            grain * (c->y + own.top * c->scale - box.top), grain * c->scale * field->magnify_x,
            grain * c->scale * field->magnify_y, &fine);
    if (grain == 1) {
        *dots = fine;
        return true;
    }

    ds_sampling sampling = {.step_x = grain, .step_y = grain, .width = width, .height = height};
    bool ok = ds_reduce(&fine, &sampling, DS_HALFTONE_AUTO, dots, NULL, err);
    ds_bitmap_free(&fine);
    return ok;
}

bool ds_zpl_graphic_draw(ds_zpl_canvas *canvas, const ds_zpl_field *field, ds_error *err)
{
    ds_box own = ds_zpl_shape_box(field);
    ds_box box = on_canvas(canvas, own);
    ds_zpl_frame frame = {.ink = field->reversed ? DS_ZPL_REVERSE : DS_ZPL_BLACK};
    ds_bitmap dots = {0};
    bool ok = ds_zpl_graphic_unpack(field->graphic, canvas->report, err) &&
              resize(canvas, field, own, box, &dots, err) &&
              ds_zpl_canvas_paint(canvas, &frame, box.left, box.top, &dots, "a graphic", err);

    ds_bitmap_free(&dots);
    return ok;
}
