/* bands.h - where a straight cut can cross a part of a page. */
#ifndef DS_CROP_BANDS_H
#define DS_CROP_BANDS_H

#include <stdbool.h>

#include "base/cleanup.h"
#include "crop/ink_map.h"

/* A range of y; or of x, if it is vertical. */
typedef struct {
    bool vertical;
    int start, end;
    bool is_rule; /* else it is white paper */
} ds_band;

typedef DS_ARRAY(ds_band) ds_bands;
DS_DEFINE_ARRAY_CLEANUP(ds_bands)

/* Lists in order the white bands and the rules that cross a box. False if memory ran out. */
bool ds_bands_find(const ds_ink_map *map, ds_box box, bool vertical, ds_bands *bands);

/* Only the white bands of 1 mm or more. */
bool ds_bands_find_white(const ds_ink_map *map, ds_box box, bool vertical, ds_bands *bands);

static inline int ds_band_width(ds_band band)
{
    return band.end - band.start;
}

/* What is left of a box before (side 0) or after (side 1) a band. */
ds_box ds_band_side(ds_band band, ds_box box, int side);

#endif
