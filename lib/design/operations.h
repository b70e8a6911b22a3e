/* operations.h - the edits that change the tree, and what they share with those of one line. */
#ifndef DS_DESIGN_OPERATIONS_H
#define DS_DESIGN_OPERATIONS_H

#include "design/edits.h"

typedef bool ds_operation(ds_editing *editing, const json_t *edit, ds_error *err);

ds_operation ds_edit_insert, ds_edit_remove, ds_edit_move, ds_edit_duplicate, ds_edit_copy,
    ds_edit_paste, ds_edit_place, ds_edit_when, ds_edit_group, ds_edit_ungroup;

/* The element with an id, which is a JSON number. */
bool ds_edit_find(const ds_editing *editing, const json_t *id, GNode **node, ds_error *err);

#endif
