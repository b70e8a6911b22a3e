/* clipboard.h - the edits that copy elements. */
#ifndef DS_DESIGN_CLIPBOARD_H
#define DS_DESIGN_CLIPBOARD_H

#include "design/editing.h"

ds_operation ds_edit_duplicate, ds_edit_copy, ds_edit_paste;

#endif
