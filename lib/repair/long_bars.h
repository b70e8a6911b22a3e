/* long_bars.h - bars that a program has drawn longer than the rest, in the manner of an EAN's
 * guards, in a symbol that has none. */
#ifndef DS_REPAIR_LONG_BARS_H
#define DS_REPAIR_LONG_BARS_H

#include <stdbool.h>

#include "repair/patch.h"

/* Above the other bars [0], and below them [1]. Elements count from the left. */
typedef struct {
    ds_box rows[2];
    bool is_long[2][DS_MOST_ELEMENTS];
} ds_long_bars;

/* Takes their ends off the canvas. */
void ds_long_bars_lift(const ds_patch *patch, const ds_bars *bars, ds_long_bars *ends);

/* Puts those on the new bars, unless they would touch other ink. */
void ds_long_bars_put(const ds_patch *patch, const ds_bars *bars, const ds_long_bars *ends);

#endif
