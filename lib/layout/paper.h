/* paper.h - a label as it is read, which may be turned on its stock. */
#ifndef DS_LAYOUT_PAPER_H
#define DS_LAYOUT_PAPER_H

#include <stdbool.h>

#include "base/sheet.h"

/* In dots. Along a roll, the size is DS_UNBOUNDED. */
typedef struct {
    int width, height;
    int margin_x, margin_y;
    int usual_size, least_size; /* of type */
} ds_paper;

/* Whether a label with so many turns runs along a tape. */
static inline bool ds_paper_is_tape(const ds_stock *stock, int turns)
{
    return stock->is_tape && turns % 2 == stock->turns % 2;
}

ds_paper ds_paper_of(const ds_stock *stock, int turns);

/* The whole label in the dots of its sheet, with what the head cannot reach. */
ds_box ds_paper_box(const ds_stock *stock, int turns);

/* Widens the margins to leave the largest box inside the circle or the oval, and inside a border of
 * that thickness. Along a roll, the label becomes as long as it is wide. Gives the box around the
 * circle that ink may reach. */
ds_box ds_paper_make_round(ds_paper *paper, int border);

#endif
