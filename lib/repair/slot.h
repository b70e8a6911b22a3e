/* slot.h - where a resized symbol goes in the white paper around its old place. */
#ifndef DS_REPAIR_SLOT_H
#define DS_REPAIR_SLOT_H

#include <stdbool.h>

/* One direction of a symbol's old place, in dots. */
typedef struct {
    double start, end;
    int clear_before, clear_after;
    int least_before, least_after; /* to keep clear, however little was, unless yielding */
} ds_slot;

/* Finds a start for `size` dots, as near the old middle as the quiet zones allow. Each must be
 * as wide as asked for, or else hardly narrower in modules than it was. `growth` is the new
 * module over the old. If `yielding`, they may go down to a third, and share what there is. */
bool ds_slot_fit(ds_slot slot, int size, double growth, int quiet_before, int quiet_after,
                 bool yielding, int *start);

#endif
