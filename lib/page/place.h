/* place.h - the size, turn and position of a piece of a page on its label. */
#ifndef DS_PAGE_PLACE_H
#define DS_PAGE_PLACE_H

#include <stdbool.h>

#include "image/sampling.h"
#include "page/context.h"

/* The label is laid out as it lies on the page, and turned afterwards. */
typedef struct {
    int turns;
    double scale;
    int width, height;    /* of the label before the turn */
    ds_sampling sampling; /* of the piece */
    int x, y;             /* where the sampled dots go on the label */
    bool cuts_off_ink;
    bool is_for_symbols; /* it is not the usual way */
} ds_placement;

/* The scale, above or below 1, at which a box of the page just fits the stock the better way
 * round. */
double ds_place_best_scale(const ds_stock *stock, ds_box box);

/* The dots that what is shrunk onto a piece of tape leaves white, at both ends together. */
int ds_place_tape_ends(const ds_stock *stock);

/* Another way to place a piece than the usual one, which is {0}. */
typedef struct {
    bool turned;       /* by a quarter from the usual */
    double most_scale; /* it is as large as fits, up to this */
    double share;      /* of that size; 0 for the usual scale */
    int lean;          /* -1 or 1 puts the ink against the first or the last edges of the label */
} ds_place_way;

ds_placement ds_place_piece(const ds_page_context *ctx, const ds_page *page, ds_box piece,
                            ds_place_way way);

/* Refuses a piece that is shrunk past reading, judged by the strokes in `piece` of the page.
 * Without a page, they are taken for those of a parcel label's type. */
void ds_place_check_legible(const ds_placement *place, const ds_page *page, ds_box piece,
                            ds_pitch pitch, const ds_report *report);

#endif
