/* making.h - a label while it is made, and how its items come to have their room. */
#ifndef DS_LAYOUT_MAKING_H
#define DS_LAYOUT_MAKING_H

#include <stdbool.h>

#include "layout/item.h"
#include "layout/paper.h"
#include "layout/picker.h"
#include "markup/markup.h"

/* The label is a column, with margins around its frame. */
typedef struct {
    ds_label label;
    const ds_section *section;
    const ds_stock *stock;
    ds_picker *picker;
    const ds_report *report;
    ds_paper paper;
    ds_element element; /* the [label], less its turn, which is the whole sheet's */
    ds_item root;
    ds_item *placed; /* on a canvas, the items with at=, which are not in the root */
    ds_box whole;    /* the paper, in the sheet's dots */
    bool is_round;
    ds_box ring; /* the border of a round label */
    int ring_thickness;
} ds_making;

static inline int ds_within_margins(int size, int margin)
{
    return size >= DS_UNBOUNDED ? size : ds_max(0, size - 2 * margin);
}

/* Settles the root and the placed items, trying all that may make them fit. For an inspector, what
 * does not fit is reported and left out. */
bool ds_making_settle(ds_making *m, ds_error *err);

#endif
