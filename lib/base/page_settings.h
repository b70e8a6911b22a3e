/* page_settings.h - what a user may say about pages from applications. */
#ifndef DS_BASE_PAGE_SETTINGS_H
#define DS_BASE_PAGE_SETTINGS_H

#include <stdbool.h>

#include "base/halftone.h"
#include "base/length.h"

typedef enum { DS_CROP_AUTO, DS_CROP_OFF, DS_CROP_BOX, DS_CROP_GRID } ds_crop_kind;
typedef enum { DS_SCALE_AUTO, DS_SCALE_FIT, DS_SCALE_FILL, DS_SCALE_NONE } ds_scaling;

enum { DS_MOST_CROP_BOXES = 1000 };

typedef struct {
    ds_length at[4]; /* x, y, width and height, from the top left of the page; unset for `none` */
    int page;        /* 0 for every page that has no box of its own */
    int file;        /* of a job of several; 0 for each of them */
} ds_crop_box;

typedef struct {
    bool repair;
    ds_halftone halftone;
    ds_scaling scaling;
    ds_crop_kind crop;
    ds_crop_box crop_boxes[DS_MOST_CROP_BOXES];
    int crop_box_count;
    int crop_columns, crop_rows;
} ds_page_settings;

#endif
