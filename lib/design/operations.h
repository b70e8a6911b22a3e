/* operations.h - the edits that add, remove and move elements, and change when they print. */
#ifndef DS_DESIGN_OPERATIONS_H
#define DS_DESIGN_OPERATIONS_H

#include "design/editing.h"

ds_operation ds_edit_insert, ds_edit_remove, ds_edit_move, ds_edit_place, ds_edit_when;

#endif
