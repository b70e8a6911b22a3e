/* guides.h - the lines by which a page shows where its labels end: cut lines and frames. */
#ifndef DS_CROP_GUIDES_H
#define DS_CROP_GUIDES_H

#include <stdbool.h>

#include "crop/bands.h"

/* Starts as {0}. */
typedef struct {
    ds_bands cut_lines; /* the dashed ones */
    ds_boxes frames;    /* solid or dashed, of at most a large label's size, and in no other */
    ds_boxes dashed_frames;
} ds_guides;

/* Excludes cut lines and dashed frames, with the scissors and words on them. False if memory
 * ran out. */
bool ds_guides_find(ds_ink_map *map, ds_guides *guides);
void ds_guides_free(ds_guides *guides);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_guides, ds_guides_free)

#endif
