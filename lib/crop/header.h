/* header.h - the lines that a browser writes above and below a page. */
#ifndef DS_CROP_HEADER_H
#define DS_CROP_HEADER_H

#include "page/page.h"

/* The rows of the page between a browser's header and footer, in pixels; all of it if it has not
 * both. Only the page's margins are looked at unless they have such lines. */
ds_box ds_between_header_and_footer(const ds_bitmap *fine, ds_pitch pitch);

#endif
