/* choose.h - the ways to take labels from a page, and which has most to be said for it. */
#ifndef DS_CROP_CHOOSE_H
#define DS_CROP_CHOOSE_H

#include <stdbool.h>

#include "crop/guides.h"
#include "crop/label_grid.h"

/* In dots. Starts as {0}; the owner frees the labels. */
typedef struct {
    ds_boxes labels; /* in reading order */
    double weight;
    ds_label_grid grid; /* if they repeat */
} ds_label_choice;

/* `earlier_cells` are those of the page before, if its grid cuts this one cleanly. There is at
 * least one label, unless the page is empty. False if memory ran out. */
bool ds_choose_labels(const ds_ink_map *map, const ds_guides *guides, const ds_boxes *earlier_cells,
                      ds_label_choice *choice);

#endif
