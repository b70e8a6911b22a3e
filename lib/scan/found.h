/* found.h - a symbol that was found in a picture. */
#ifndef DS_SCAN_FOUND_H
#define DS_SCAN_FOUND_H

#include <stdbool.h>

#include "base/buffer.h"
#include "scan/view.h"
#include "symbol/symbol.h"

typedef struct {
    ds_symbol symbol;
    ds_view view;  /* the one whose lines run along the symbol */
    bool reversed; /* it reads towards lower u */
    ds_box box;    /* in u and v: first bar to last, and the height of the data bars */
    int line;      /* the v at which it was read */
    double module; /* in pixels */

    /* In reading order: element i runs from edges[i] to edges[i + 1]. */
    double edges[DS_MOST_ELEMENTS + 1];
} ds_found;

typedef DS_ARRAY(ds_found) ds_found_list;

/* The box in the picture's own x and y. */
static inline ds_box ds_found_box(const ds_found *found)
{
    return ds_view_box(&found->view, found->box);
}

/* Quarter turns clockwise from upright. */
static inline int ds_found_turns(const ds_found *found)
{
    return found->view.vertical + 2 * found->reversed;
}

#endif
