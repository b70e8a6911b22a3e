/* tile.h - gives a row or column a box, so that what it holds stays where it was in a stack. */
#ifndef DS_DESIGN_TILE_H
#define DS_DESIGN_TILE_H

#include "design/sight.h"

/* Around the units from `first` up to `end`, which may be NULL: their boxes, or their ink. */
ds_box ds_units_box(const ds_sight *sight, GNode *first, const GNode *end, bool of_ink);

/* Whether it is a row or column that draws nothing itself. */
bool ds_node_is_bare_group(const GNode *node);

/* Moves those units into a new group like `group`, which goes before `before`. */
GNode *ds_draft_regroup(ds_draft *design, const GNode *group, GNode *first, const GNode *end,
                        GNode *before);

/* `stack` shows where its elements were. A group with only one gives way to that. */
bool ds_draft_fit_tile(ds_draft *design, GNode *node, ds_box tile, const ds_sight *stack,
                       ds_error *err);

#endif
