/* text.h - characters into their cells. */
#ifndef DS_ESCPOS_TEXT_H
#define DS_ESCPOS_TEXT_H

#include "escpos/state.h"

/* A cell of a font, about its baseline. */
ds_box ds_escpos_cell(int font, bool is_wide);

/* Adds the run of text in hand to the line, and wraps it. */
bool ds_escpos_add_text(ds_escpos_state *s, ds_error *err);

#endif
