/* clock.h - the printer's three clocks, and the dates that ^FC puts into a field. */
#ifndef DS_ZPL_CLOCK_H
#define DS_ZPL_CLOCK_H

#include "zpl/state.h"

extern const ds_zpl_action ds_zpl_clock_actions[];

/* Replaces the marks in the data of the format's fields. */
bool ds_zpl_fill_in_dates(ds_zpl_state *state, ds_error *err);

#endif
