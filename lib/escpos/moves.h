/* moves.h - the commands that move the pen or the paper, and those of page mode. */
#ifndef DS_ESCPOS_MOVES_H
#define DS_ESCPOS_MOVES_H

#include "escpos/state.h"

extern const ds_escpos_row ds_escpos_move_commands[];

/* GS ( Q */
ds_escpos_handler ds_escpos_draw_rule;

/* Forgets the page, and goes back to printing line by line. */
void ds_escpos_leave_page(ds_escpos_state *s);

#endif
