#include "repair/slot.h"

#include <math.h>

#include "base/arith.h"

bool ds_slot_fit(ds_slot slot, int size, double growth, int quiet_before, int quiet_after,
                 bool yielding, int *start)
{
    int first = ds_round(slot.start) - slot.clear_before;
    int end = ds_round(slot.end) + slot.clear_after;
    int spare = end - first - size;
    int before = ds_min(quiet_before, (int)(0.9 * slot.clear_before * fmin(growth, 1.1)));
    int after = ds_min(quiet_after, (int)(0.9 * slot.clear_after * fmin(growth, 1.1)));

    if (!yielding) {
        before = ds_max(before, slot.least_before);
        after = ds_max(after, slot.least_after);
    }
    if (spare < before + after) {
        if (!yielding || spare < ds_min(before, quiet_before / 3) + ds_min(after, quiet_after / 3))
            return false;
        before = spare * before / ds_max(1, before + after);
        after = spare - before;
    } else if (spare >= ds_max(before, quiet_before) + ds_max(after, quiet_after) && growth != 1) {
        /* There is room for both in full, though perhaps not around the old middle. */
        before = ds_max(before, ds_min(quiet_before, slot.clear_before));
        after = ds_max(after, ds_min(quiet_after, slot.clear_after));
    }
    *start =
        ds_clamp(ds_round((slot.start + slot.end - size) / 2), first + before, end - after - size);
    return true;
}
