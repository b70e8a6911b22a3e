/* canvas.h - the dots that fields are drawn on, and how a field's place and turn map to them. */
#ifndef DS_ZPL_CANVAS_H
#define DS_ZPL_CANVAS_H

#include <stdbool.h>

#include "base/sheet.h"
#include "page/plan.h"
#include "symbol/settings.h"
#include "zpl/format.h"
#include "zpl/glyphs.h"

/* Further out than any label reaches. */
enum { DS_UNREACHED_DOTS = 1 << 24 };

typedef enum { DS_ZPL_BLACK, DS_ZPL_WHITE, DS_ZPL_REVERSE } ds_zpl_ink;

typedef struct {
    ds_sheet sheet; /* it grows within the bounds, as ink needs */
    ds_box bounds;  /* what lies outside is cut off */
    double scale;   /* its dots in one of the program's */
    int x, y;       /* of the program's origin */
    int turns;      /* that it will be given afterwards */
    int label_end;  /* in the program's dots; 0 if it is not known */

    ds_zpl_glyphs *glyphs;
    const ds_report *report;
    off_t *offset;      /* is set to that of the field which the report is told of; may be NULL */
    bool is_unchecked;  /* its symbols are not read back, since nobody would hear of a spoilt one */
    ds_page_plan *plan; /* which is told of symbols; may be NULL */
    const ds_symbol_settings *settings; /* NULL draws symbols just as the program says */
    enum { DS_ZPL_DRAW_SYMBOLS, DS_ZPL_BLOCK_OUT_SYMBOLS, DS_ZPL_OMIT_SYMBOLS } symbols;

    /* The label with its symbols blocked out, which tells how far one may grow. A draft has
     * none, and its symbols stay within their places. */
    const ds_bitmap *backdrop;

    /* The latest EAN/UPC, which an add-on follows. */
    struct {
        ds_box intended, drawn;
        int module;
    } retail;

    int next_x, next_y; /* where the latest text ended */
    double dots_drawn;
} ds_zpl_canvas;

static inline int ds_zpl_scaled(const ds_zpl_canvas *canvas, double length)
{
    return ds_round(length * canvas->scale);
}

/* A field is laid out upright, in the canvas's dots. Its anchor is the point that lands on
 * (x, y), and about which it is turned. */
typedef struct {
    int x, y, turns;
    int anchor_x, anchor_y;
    ds_zpl_ink ink;
} ds_zpl_frame;

/* For a field that is upright from (0, 0) to (width, height). */
ds_zpl_frame ds_zpl_frame_of(const ds_zpl_canvas *canvas, const ds_zpl_field *field, int width,
                             int height, int baseline);

/* Where a box of the upright field lies on the canvas. */
ds_box ds_zpl_frame_box(const ds_zpl_frame *frame, ds_box upright);

/* A printer cuts nothing off at the top or the left: it moves a box of the field onto the label. */
void ds_zpl_frame_move_onto_label(const ds_zpl_canvas *canvas, ds_zpl_frame *frame, ds_box upright);

/* Counts work before it is done, and fails once a label has had too much. */
bool ds_zpl_canvas_afford(ds_zpl_canvas *canvas, double width, double height, ds_error *err);

/* Makes the sheet reach as much of a box as is in bounds. */
bool ds_zpl_canvas_reach(ds_zpl_canvas *canvas, ds_box box, ds_error *err);

/* Paints what the sheet has of a box. */
void ds_zpl_canvas_fill(ds_zpl_canvas *canvas, ds_box box, ds_zpl_ink ink);

/* Turns a piece of a field, whose upright corner is at (x, y), and paints its black dots. If some
 * are out of bounds, a warning says so of `what`, unless that is NULL. */
bool ds_zpl_canvas_paint(ds_zpl_canvas *canvas, const ds_zpl_frame *frame, int x, int y,
                         ds_bitmap *piece, const char *what, ds_error *err);

#endif
