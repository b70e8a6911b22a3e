/* linear.h - find the linear symbols that the lines of one view cross. */
#ifndef DS_SCAN_LINEAR_H
#define DS_SCAN_LINEAR_H

#include <stdbool.h>

#include "scan/found.h"

/* Adds to the list. */
bool ds_find_linear(const ds_view *view, int step, ds_found_list *list, ds_error *err);

#endif
