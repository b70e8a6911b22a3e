/* sizes.h - the page sizes of a PPD. */
#ifndef DS_PPD_SIZES_H
#define DS_PPD_SIZES_H

#include <stdio.h>

#include "printer/model.h"

/* The name of a stock's media in the model's PPD; empty if that does not list it. */
ds_choice_name sizes_name(const ds_model *model, ds_media media);

enum { SIZES_MOST = 64 };

/* The media of the model's PPD, and how many those are. */
int sizes_list(const ds_model *model, ds_media media[SIZES_MOST]);

void sizes_write(FILE *out, const ds_model *model);

/* The PPD's name for a page that clients know, and that stands for whatever is loaded. */
#define SIZES_STAND_IN "Fitted"

/* Lists only a stock's media and that page, and gives the media's name. */
ds_choice_name sizes_write_shared(FILE *out, const ds_model *model, ds_media media);

#endif
