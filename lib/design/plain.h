/* plain.h - makes a stacked design a canvas for one size of label. */
#ifndef DS_DESIGN_PLAIN_H
#define DS_DESIGN_PLAIN_H

#include "design/sight.h"

/* Without `media`, the size is the one that the design's sample is drawn on. */
bool ds_draft_make_plain(ds_draft *design, const char *media, const ds_viewer *viewer,
                         ds_error *err);

#endif
