/* ranges.h - a choice of pages, as in "1-4,7,20-". */
#ifndef DS_BASE_RANGES_H
#define DS_BASE_RANGES_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

enum { DS_MOST_RANGES = 100 };

/* All zeros is every page. */
typedef struct {
    struct {
        int first, last;
    } ranges[DS_MOST_RANGES];
    int count;
    int parity; /* 1 for odd pages only, 2 for even ones */
} ds_ranges;

bool ds_ranges_parse(const char *text, ds_ranges *pages, ds_error *err);

/* Pages count from 1. */
bool ds_ranges_hold(const ds_ranges *pages, int page);

/* At least as many as are chosen of so many pages. */
int64_t ds_ranges_most(const ds_ranges *pages, int64_t total);

/* No page before the first or after the last is chosen. */
int ds_ranges_first(const ds_ranges *pages);
int ds_ranges_last(const ds_ranges *pages);

#endif
