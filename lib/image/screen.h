/* screen.h - grey held in one bit, at four times the pitch.
 *
 * Under the screen, the number of black pixels in any 4 x 4 window is the shade there, from 0 to
 * 16, while black and white edges keep their full sharpness. Ghostscript renders this faster
 * than a coarser grey, and it takes an eighth of the memory. */
#ifndef DS_IMAGE_SCREEN_H
#define DS_IMAGE_SCREEN_H

#include <stdbool.h>
#include <stdint.h>

#include "image/grey.h"

enum { DS_GRAIN = 4 };

/* A pixel is black where the ink is above its threshold. */
extern const uint8_t ds_screen_thresholds[DS_GRAIN][DS_GRAIN];

/* Creates a screened bitmap of any size from the picture. If `smooth` is false, enlarged pixels
 * stay square. */
bool ds_screen(const ds_grey *grey, int width, int height, bool smooth, ds_bitmap *screened,
               ds_error *err);

#endif
