/* placing.h - what it takes for an element to leave a stack, and stand by itself on a canvas. */
#ifndef DS_DESIGN_PLACING_H
#define DS_DESIGN_PLACING_H

#include "design/sight.h"

/* Writes into an element the look and the turn that its groups hand it, up to but without
 * `within`, which may be NULL. */
bool ds_node_inherit(GNode *node, const GNode *within, ds_error *err);

/* The same for all the elements of a group, which is then dissolved. */
bool ds_draft_unwrap(ds_draft *design, GNode *group, ds_error *err);

bool ds_node_set_box(GNode *node, ds_box box, ds_pitch pitch, ds_error *err);

/* Moves a placed element. */
bool ds_node_shift(GNode *node, double dx_mm, double dy_mm, const ds_viewer *viewer,
                   const ds_draft *design, ds_error *err);

/* Makes the label that a node is on a canvas; with NULL, the first. What was placed stays put. */
bool ds_draft_make_canvas(ds_draft *design, GNode *node, const ds_viewer *viewer, ds_error *err);

#endif
