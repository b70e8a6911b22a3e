/* modes.h - the commands that only set something. */
#ifndef DS_ESCPOS_MODES_H
#define DS_ESCPOS_MODES_H

#include "escpos/state.h"

/* As a printer starts. */
ds_escpos_modes ds_escpos_first_modes(void);

/* Obeys the command in hand if it sets one mode to its one parameter. */
void ds_escpos_set_mode(ds_escpos_state *s);

extern const ds_escpos_row ds_escpos_mode_commands[];

#endif
