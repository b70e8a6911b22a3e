/* ranges.h - a choice of pages, as in "1-4,7,20-". */
#ifndef DS_BASE_RANGES_H
#define DS_BASE_RANGES_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

enum { DS_MOST_RANGES = 100 };

/* All zeros is every page. */
typedef struct {
    struct {
        int first, last;
    } ranges[DS_MOST_RANGES];
    int count;
    int parity; /* 1 for odd pages only, 2 for even ones */
} ds_ranges;

static inline ds_ranges ds_ranges_only(int page)
{
    return (ds_ranges){.ranges = {{page, page}}, .count = 1};
}

bool ds_ranges_parse(const char *text, ds_ranges *pages, ds_error *err);

/* Pages count from 1. */
bool ds_ranges_hold(const ds_ranges *pages, int page);

/* At least as many as are chosen of so many pages. */
int64_t ds_ranges_most(const ds_ranges *pages, int64_t total);

/* How many are chosen from `first` to `last`. */
int64_t ds_ranges_count(const ds_ranges *pages, int64_t first, int64_t last);

/* No page is chosen from `from` up to this one, which is INT_MAX past the last range. */
int ds_ranges_next(const ds_ranges *pages, int from);

/* No page after this one is chosen. */
int ds_ranges_last(const ds_ranges *pages);

/* The page that is the nth of those chosen, from 1; or 0 if fewer are. */
int ds_ranges_nth(const ds_ranges *pages, int64_t n);

/* Writes the ranges that choose from a whole what `inner` chooses from the part that `outer` has
 * chosen. `outer` is NULL for all. Fails if that is nothing. */
bool ds_ranges_within(const char *inner, const char *outer, ds_buffer *text, ds_error *err);

#endif
