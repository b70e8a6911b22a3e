/* extent.h - how far the bars of a linear symbol run. */
#ifndef DS_SCAN_EXTENT_H
#define DS_SCAN_EXTENT_H

#include "scan/found.h"

/* A range of v; bottom is outside it. */
typedef struct {
    int top, bottom;
} ds_extent;

/* Follows the elements from `first` up to `end`, from the line on which they were read. Words
 * printed across them do not stop it. The long bars of an EAN/UPC are left out of account. */
ds_extent ds_extent_of(const ds_found *found, int first, int end);

/* Whether every row from `top` up to `bottom` has ink, and the bars show through on the whole. */
bool ds_extent_bars_show(const ds_found *found, int top, int bottom);

/* Whether the bars drift sideways within the symbol's box, which is then only a strip of them. */
bool ds_extent_leans(const ds_found *found);

#endif
