/* patch_linear.h - redraws a linear symbol on whole dots. */
#ifndef DS_REPAIR_PATCH_LINEAR_H
#define DS_REPAIR_PATCH_LINEAR_H

#include <stdbool.h>

#include "repair/patch.h"

/* The outcome is in the patch. False only if memory ran out. */
bool ds_patch_linear(ds_patch *patch, ds_error *err);

#endif
