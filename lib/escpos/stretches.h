/* stretches.h - what lasts over several lines: upright rules, and a part that is upside down.
 *
 * ePOS-Print has both. They come as functions of GS ( Q that are dotsnap's own, and go on past a
 * cut. */
#ifndef DS_ESCPOS_STRETCHES_H
#define DS_ESCPOS_STRETCHES_H

#include "escpos/state.h"

/* `p` is at the function's letter. */
bool ds_escpos_obey_stretch(ds_escpos_state *s, const uint8_t *p, ds_error *err);

/* Draws those that are open, at the end of a receipt. */
bool ds_escpos_break_stretches(ds_escpos_state *s, ds_error *err);

#endif
