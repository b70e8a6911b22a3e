/* grouping.h - the edits that make and dissolve rows and columns. */
#ifndef DS_DESIGN_GROUPING_H
#define DS_DESIGN_GROUPING_H

#include "design/editing.h"

ds_operation ds_edit_group, ds_edit_ungroup;

#endif
