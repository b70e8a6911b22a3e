/* maxicode.h - the hexagons and rings of a MaxiCode. A unit is a dot of 203 dpi, in the head's. */
#ifndef DS_DOTS_MAXICODE_H
#define DS_DOTS_MAXICODE_H

#include "base/bitmap.h"
#include "base/length.h"
#include "symbol/symbol.h"

enum { DS_MAXICODE_WIDTH = 211, DS_MAXICODE_HEIGHT = 200 }; /* in units */

void ds_maxicode_draw(ds_bitmap *dots, const ds_symbol *symbol, double unit);

/* Tells of the symbol in a note, or warns if it is not of its fixed size. */
void ds_maxicode_describe(const char *data, double unit, ds_pitch pitch, const ds_report *report);

#endif
