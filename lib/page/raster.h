/* raster.h - the pages of a CUPS, PWG or Apple raster. */
#ifndef DS_PAGE_RASTER_H
#define DS_PAGE_RASTER_H

#include <stdbool.h>

#include "page/page.h"

/* A page's copies are those of its header. */
bool ds_raster_read(const ds_page_source *source, ds_error *err);

#endif
