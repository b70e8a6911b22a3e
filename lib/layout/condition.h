/* condition.h - decides an [if]. */
#ifndef DS_LAYOUT_CONDITION_H
#define DS_LAYOUT_CONDITION_H

#include <stdbool.h>

#include "layout/item.h"

bool ds_condition_test(ds_label *label, const ds_condition *condition, bool *holds, ds_error *err);

#endif
