/* tiles.h - parts the stack of a canvas into boxes, as far as no row prints the worse for it.
 *
 * The stack first becomes one placed column. Each placed row or column is then cut in two between
 * its elements, again and again. A cut stays only if the sample and the hard rows come out about as
 * the stack had them. */
#ifndef DS_DESIGN_TILES_H
#define DS_DESIGN_TILES_H

#include "design/sight.h"

/* On a roll, and where text flows on to further labels, the stack stays as it is. */
void ds_draft_tile(ds_draft *design, const ds_viewer *viewer);

#endif
