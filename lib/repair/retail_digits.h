/* retail_digits.h - moves the digits and guard bars of an EAN/UPC symbol along with its repaired
 * bars. */
#ifndef DS_REPAIR_RETAIL_DIGITS_H
#define DS_REPAIR_RETAIL_DIGITS_H

#include <stdbool.h>

#include "repair/patch.h"

/* What must stretch with the bars of an EAN/UPC: its long guards, and the digits between them. */
typedef struct {
    ds_box guards; /* their rows beyond the other bars */
    bool is_long[DS_MOST_RETAIL_ELEMENTS];
    ds_box box;       /* around the digits and guards, on the canvas */
    ds_box source;    /* the same in the page's pixels */
    ds_bitmap pixels; /* the digits alone */
} ds_retail_digits;

/* Takes them off the canvas. */
bool ds_retail_digits_lift(const ds_patch *patch, const ds_bars *bars, ds_retail_digits *retail,
                           ds_error *err);

/* Puts the digits back, stretched as the bars were. */
bool ds_retail_digits_put(const ds_patch *patch, const ds_bars *bars,
                          const ds_retail_digits *retail, ds_error *err);

#endif
