/* patch_grid.h - redraws a matrix or stacked symbol on whole dots. */
#ifndef DS_REPAIR_PATCH_GRID_H
#define DS_REPAIR_PATCH_GRID_H

#include <stdbool.h>

#include "repair/patch.h"

/* The outcome is in the patch. False only if memory ran out. */
bool ds_patch_grid(ds_patch *patch, ds_error *err);

#endif
