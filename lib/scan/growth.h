/* growth.h - how much wider than their dots the bars came out, from a scan of the test label. */
#ifndef DS_SCAN_GROWTH_H
#define DS_SCAN_GROWTH_H

#include <stdbool.h>

#include "scan/found.h"

/* [0] for bars along the feed, [1] for those across it. */
typedef struct {
    int lines[2]; /* that were read; with none, the growth is not known */
    double mm[2];
} ds_growth;

bool ds_growth_measure(const ds_found_list *found, ds_growth *growth, ds_error *err);

#endif
