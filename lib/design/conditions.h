/* conditions.h - the conditions in force at an element, and how it takes them along. */
#ifndef DS_DESIGN_CONDITIONS_H
#define DS_DESIGN_CONDITIONS_H

#include <jansson.h>

#include "design/document.h"

/* Those between a node and a block around it, outermost first, as objects with "subject" and
 * perhaps "relation", "value" and "negated". An [else] counts as the negation. */
json_t *ds_node_conditions(const GNode *node, const GNode *within);

/* Puts an [if] around the node for each, in its place. */
bool ds_draft_wrap(ds_draft *design, GNode *node, const json_t *conditions, ds_error *err);

/* Parts the [if]s around an element, so that a line before the node that it gives is just before
 * the element, and under none of its own conditions. */
GNode *ds_draft_split_before(ds_draft *design, GNode *node);

/* Takes an element out of its own conditions, and keeps its turn. */
void ds_draft_lift(ds_draft *design, GNode *node);

/* Moves an element to a place that is under no [if] of its group, with those of its conditions
 * that are not in force there. */
bool ds_draft_carry(ds_draft *design, GNode *node, GNode *before, ds_error *err);

#endif
