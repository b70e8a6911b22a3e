/* linear.h - find the linear and stacked symbols that the lines of one view cross. */
#ifndef DS_SCAN_LINEAR_H
#define DS_SCAN_LINEAR_H

#include <stdbool.h>

#include "scan/found.h"
#include "scan/outline.h"

/* Adds to the list. The outline's rows must be the view's lines. */
bool ds_find_linear(const ds_view *view, const ds_outline *outline, int step, ds_found_list *list,
                    ds_error *err);

/* Scans `band` and says whether it crosses this very symbol, whole. */
bool ds_line_reads_as(ds_line *line, const ds_view *view, ds_box band, bool reversed,
                      const ds_symbol *symbol);

#endif
