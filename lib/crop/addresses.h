/* addresses.h - an address that stands outside the frame or the block of its label. */
#ifndef DS_CROP_ADDRESSES_H
#define DS_CROP_ADDRESSES_H

#include <stdbool.h>

#include "crop/evidence.h"

/* Judges what the labels leave out of `within` block by block, so that prose speaks only for
 * itself. A label grows to take in an address beside it; *one_is_lost says that it could not.
 * False if memory ran out. */
bool ds_addresses_include(const ds_ink_map *map, ds_box within, ds_border border,
                          const ds_boxes *labels, bool *one_is_lost);

#endif
