/* graphic_commands.h - the commands that carry, store and recall pictures. */
#ifndef DS_ZPL_GRAPHIC_COMMANDS_H
#define DS_ZPL_GRAPHIC_COMMANDS_H

#include "zpl/state.h"

extern const ds_zpl_action ds_zpl_graphic_actions[];

/* Counts more memory for stored things, and fails at the limits. */
bool ds_zpl_reserve_storage(ds_zpl_state *state, GHashTable *store, size_t bytes, ds_error *err);

/* Saves the format's fields under the name that ^IS gave, and adds their memory to `bytes`. */
bool ds_zpl_save_image(ds_zpl_state *state, size_t *bytes, ds_error *err);

#endif
